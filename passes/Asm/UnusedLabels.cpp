//===- UnusedLabels.cpp - Remove labels that nothing names ------------------------------------===//
// A label costs no word, but it keeps its neighbours from merging. The one that starts a routine
// stays, for the reader and the debugger.
#include "Sweep.h"

using namespace jackc;
using namespace jackc::hack;

static void dropUnusedLabels(Assembly &Asm, PassContext &Pass) {
  sweep(Asm, Pass, "labels removed", /*Rounds=*/1, [](FlowGraph &Graph) {
    std::vector<bool> IsNamed(Graph.size());
    for (size_t At = 0; At < Graph.size(); ++At)
      if (std::optional<size_t> Label = Graph.labelNamedBy(At))
        IsNamed[*Label] = true;
    unsigned Labels = 0;
    for (size_t At = 0; At < Graph.size(); ++At)
      Labels += Graph[At].isLabel() && !IsNamed[At] && !Graph.startsRoutine(At) && Graph.erase(At);
    return Labels;
  });
}

static RegisterPass Reg("asm-unused-labels", "Drop labels that nothing names", dropUnusedLabels);
