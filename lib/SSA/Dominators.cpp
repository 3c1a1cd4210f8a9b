//===- Dominators.cpp - Block order and the dominator tree ------------------------------------===//
// The iterative method of Cooper, Harvey and Kennedy.
#include "jackc/SSA/Dominators.h"

#include "llvm/ADT/STLExtras.h"

namespace jackc::ssa {

std::vector<BlockId> reversePostOrder(const Function &F) {
  std::vector<BlockId> Order;
  Order.reserve(F.Blocks.size());
  std::vector<uint8_t> Seen(F.Blocks.size());
  // Successors are taken last to first, so that the first comes first in the result.
  llvm::SmallVector<std::pair<BlockId, unsigned>, 32> Path{{0, F.Blocks[0].Succs.size()}};
  Seen[0] = true;
  while (!Path.empty()) {
    auto &[B, Remaining] = Path.back();
    if (Remaining == 0) {
      Order.push_back(B);
      Path.pop_back();
    } else if (BlockId Next = F.Blocks[B].Succs[--Remaining]; !Seen[Next]) {
      Seen[Next] = true;
      Path.emplace_back(Next, F.Blocks[Next].Succs.size());
    }
  }
  std::reverse(Order.begin(), Order.end());
  return Order;
}

Dominators::Dominators(const Function &F) : Order(reversePostOrder(F)), Nodes(F.Blocks.size()) {
  for (unsigned I = 0; I < Order.size(); ++I)
    Nodes[Order[I]].Position = I;
  while (improveParents(F)) {
  }
  numberTree();
}

BlockId Dominators::commonDominator(BlockId A, BlockId B) const {
  while (A != B) {
    BlockId &Later = position(A) > position(B) ? A : B;
    Later = parent(Later);
  }
  return A;
}

bool Dominators::improveParents(const Function &F) {
  bool Changed = false;
  llvm::SmallVector<BlockId, 8> Known;
  for (BlockId B : llvm::drop_begin(Order)) {
    Known.clear();
    for (BlockId Pred : F.Blocks[B].Preds)
      if (Pred == 0 || parent(Pred) != NoId)
        Known.push_back(Pred);
    // Latest first, so that the join of a long else-if chain climbs that chain only once.
    if (Known.size() > 2)
      llvm::sort(Known, [&](BlockId X, BlockId Y) { return position(X) > position(Y); });
    BlockId Parent = Known.front();
    for (BlockId Pred : llvm::drop_begin(Known))
      Parent = commonDominator(Parent, Pred);
    Changed |= std::exchange(Nodes[B].Parent, Parent) != Parent;
  }
  return Changed;
}

void Dominators::numberTree() {
  for (BlockId B : llvm::reverse(llvm::drop_begin(Order)))
    Nodes[parent(B)].TreeSize += Nodes[B].TreeSize;
  std::vector<unsigned> NextFree(Nodes.size());
  TreeOrder.resize(Order.size());
  for (BlockId B : Order) {
    Node &N = Nodes[B];
    N.TreePosition = 0;
    if (N.Parent != NoId) {
      N.Depth = depth(N.Parent) + 1;
      N.TreePosition = NextFree[N.Parent];
      NextFree[N.Parent] += N.TreeSize;
    }
    NextFree[B] = N.TreePosition + 1;
    TreeOrder[N.TreePosition] = B;
  }
}

std::vector<llvm::SmallVector<BlockId, 2>> findFrontiers(const Function &F, const Dominators &Dom) {
  std::vector<llvm::SmallVector<BlockId, 2>> Frontiers(F.Blocks.size());
  for (BlockId Join = 0; Join < F.Blocks.size(); ++Join)
    for (BlockId Pred : F.Blocks[Join].Preds)
      for (BlockId B = Pred; B != Dom.parent(Join); B = Dom.parent(B)) {
        if (!Frontiers[B].empty() && Frontiers[B].back() == Join)
          break;
        Frontiers[B].push_back(Join);
      }
  return Frontiers;
}

} // namespace jackc::ssa
