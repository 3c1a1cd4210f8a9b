//===- Loops.cpp - Natural loops --------------------------------------------------------------===//
#include "jackc/SSA/Loops.h"

#include "llvm/ADT/STLExtras.h"

namespace jackc::ssa {

Loops::Loops(const Function &F, const Dominators &Dom) : Innermost(F.Blocks.size(), NoId) {
  for (BlockId Header : llvm::reverse(Dom.order())) {
    Loop New;
    New.Header = Header;
    for (BlockId Pred : F.Blocks[Header].Preds)
      if (Dom.dominates(Header, Pred))
        New.Latches.push_back(Pred);
    if (New.Latches.empty())
      continue;
    All.push_back(std::move(New));
    claimBlocks(F, Dom, All.size() - 1);
  }
  for (Loop &L : llvm::reverse(All))
    if (L.Parent != NoId)
      L.Depth = All[L.Parent].Depth + 1;
  for (BlockId B : Dom.order())
    for (LoopId L = Innermost[B]; L != NoId; L = All[L].Parent)
      All[L].Blocks.push_back(B);
}

/// Walks back from the latches to the header, stepping over the loops that are known already.
void Loops::claimBlocks(const Function &F, const Dominators &Dom, LoopId L) {
  Innermost[All[L].Header] = L;
  llvm::SmallVector<BlockId, 16> Work(All[L].Latches.begin(), All[L].Latches.end());
  while (!Work.empty()) {
    BlockId B = Work.pop_back_val();
    if (Dom.position(B) == NoId)
      continue;
    if (Innermost[B] == NoId) {
      Innermost[B] = L;
      llvm::append_range(Work, F.Blocks[B].Preds);
      continue;
    }
    LoopId Outermost = Innermost[B];
    while (All[Outermost].Parent != NoId)
      Outermost = All[Outermost].Parent;
    if (Outermost != L) {
      All[Outermost].Parent = L;
      All[L].IsInnermost = false;
      llvm::append_range(Work, F.Blocks[All[Outermost].Header].Preds);
    }
  }
}

bool Loops::contains(LoopId L, BlockId B) const {
  LoopId Around = loopOf(B);
  while (Around < L)
    Around = All[Around].Parent;
  return Around == L;
}

std::vector<bool> findRepeatedBlocks(const Function &F) {
  Dominators Dom(F);
  Loops Nest(F, Dom);
  std::vector<bool> Repeated(F.Blocks.size());
  for (BlockId B : Dom.order()) {
    Repeated[B] = Nest.loopOf(B) != NoId;
    for (BlockId Pred : F.Blocks[B].Preds)
      if (Dom.position(Pred) > Dom.position(B) && !Dom.dominates(B, Pred))
        return std::vector<bool>(F.Blocks.size(), true);
  }
  return Repeated;
}

} // namespace jackc::ssa
