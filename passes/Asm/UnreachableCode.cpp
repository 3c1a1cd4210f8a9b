//===- UnreachableCode.cpp - Remove words that no path leads to -------------------------------===//
// A label is reached if reachable code names it, for a jump or as a return address. Every routine
// is taken to be reached: it is for the passes before this one to drop whole functions.
#include "Sweep.h"

using namespace jackc;
using namespace jackc::hack;

static std::vector<bool> findReachable(const FlowGraph &Graph) {
  std::vector<size_t> Starts;
  for (size_t At = 0; At < Graph.size(); ++At)
    if (Graph.startsRoutine(At) || Graph.isFrozen(At))
      Starts.push_back(At);

  std::vector<bool> IsReached(Graph.size());
  while (!Starts.empty()) {
    size_t At = Starts.back();
    Starts.pop_back();
    for (; At < Graph.size() && !IsReached[At]; ++At) {
      IsReached[At] = true;
      if (std::optional<size_t> Label = Graph.labelNamedBy(At))
        Starts.push_back(*Label);
      if (Graph[At].alwaysJumps())
        break;
    }
  }
  return IsReached;
}

static void dropUnreachableCode(Assembly &Asm, PassContext &Pass) {
  sweep(Asm, Pass, "words removed", /*Rounds=*/1, [](FlowGraph &Graph) {
    std::vector<bool> IsReached = findReachable(Graph);
    unsigned Words = 0;
    for (size_t At = 0; At < Graph.size(); ++At)
      Words += !IsReached[At] && Graph.erase(At) && !Graph[At].isLabel();
    return Words;
  });
}

static RegisterPass Reg("asm-unreachable", "Drop words that no path leads to", dropUnreachableCode);
