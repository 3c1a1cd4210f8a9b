//===- Sweep.cpp - The frame of an assembly peephole ------------------------------------------===//
#include "Sweep.h"

using namespace jackc;
using namespace jackc::hack;

static const Inst *findJumpToNumber(const FlowGraph &Graph) {
  for (size_t At = 1; At < Graph.size(); ++At)
    if (Graph[At].isJump() && Graph[At - 1].isAddress() && !Graph.targetOf(At))
      return &Graph[At - 1];
  return nullptr;
}

void hack::sweep(Assembly &Asm, PassContext &Pass, llvm::StringRef What, unsigned Rounds,
                 llvm::function_ref<unsigned(FlowGraph &)> Sweep) {
  for (unsigned Changes = 1; Changes > 0 && Rounds > 0; --Rounds) {
    FlowGraph Graph(Asm);
    if (const Inst *Address = Asm.IsGenerated ? nullptr : findJumpToNumber(Graph))
      return Pass.missed(Address->From, "this jump has no label, so no code may move");
    Changes = Sweep(Graph);
    Graph.commit();
    Pass.count(What, Changes);
  }
}
