//===- UnreachableCode.cpp - Remove commands that no path leads to ----------------------------===//
// Before: return; push constant 0; return          After: return
#include "Peephole.h"

using namespace jackc;
using namespace jackc::vm;

static std::vector<bool> findReachable(const Body &Code) {
  auto Labels = findLabels(Code);
  std::vector<bool> IsReached(Code.size());
  std::vector<size_t> Starts{0};
  while (!Starts.empty()) {
    size_t At = Starts.back();
    Starts.pop_back();
    for (; At < Code.size() && !IsReached[At]; ++At) {
      IsReached[At] = true;
      if (isJump(Code[At]))
        Starts.push_back(Labels.lookup(Code[At].Name));
      if (!fallsThrough(Code[At]))
        break;
    }
  }
  return IsReached;
}

Body vm::withoutUnreachable(const Body &Code) {
  std::vector<bool> IsReached = findReachable(Code);
  Body Out;
  for (size_t At = 0; At < Code.size(); ++At)
    if (IsReached[At])
      Out.push_back(Code[At]);
  return Out;
}

static void dropUnreachableCode(Function &F, PassContext &Pass) {
  Body Out = withoutUnreachable(F.Code);
  Pass.count("commands removed", F.Code.size() - Out.size());
  F.Code = std::move(Out);
}

static RegisterPass Reg("vm-unreachable", "Drop commands that no path leads to",
                        dropUnreachableCode);
