//===- Dominators.h - Block order and the dominator tree --------------------------------------===//
// A block dominates another if every path from the entry to the other passes through it.
#pragma once

#include "jackc/SSA/Module.h"

#include "llvm/ADT/ArrayRef.h"

namespace jackc::ssa {

/// The reachable blocks, each before its successors except along the edges that close cycles.
std::vector<BlockId> reversePostOrder(const Function &F);

/// Knows only the blocks that are reachable.
class Dominators {
public:
  explicit Dominators(const Function &F);

  /// Reverse post-order.
  llvm::ArrayRef<BlockId> order() const { return Order; }
  /// Where \p B stands in order(); NoId if it is unreachable.
  unsigned position(BlockId B) const { return Nodes[B].Position; }
  /// Each block, followed at once by all that it dominates. This is a reverse post-order too.
  llvm::ArrayRef<BlockId> treeOrder() const { return TreeOrder; }

  /// The immediate dominator; NoId for the entry.
  BlockId parent(BlockId B) const { return Nodes[B].Parent; }
  /// 0 for the entry.
  unsigned depth(BlockId B) const { return Nodes[B].Depth; }
  /// A block dominates itself.
  bool dominates(BlockId A, BlockId B) const {
    return Nodes[B].TreePosition - Nodes[A].TreePosition < Nodes[A].TreeSize;
  }
  /// The nearest block that dominates both.
  BlockId commonDominator(BlockId A, BlockId B) const;

private:
  bool improveParents(const Function &F);
  void numberTree();

  struct Node {
    unsigned Position = NoId;
    BlockId Parent = NoId;
    unsigned Depth = 0;
    unsigned TreePosition = NoId;
    unsigned TreeSize = 1;
  };
  std::vector<BlockId> Order, TreeOrder;
  std::vector<Node> Nodes;
};

/// For each block, the joins where its dominance ends. All blocks must be reachable.
std::vector<llvm::SmallVector<BlockId, 2>> findFrontiers(const Function &F, const Dominators &Dom);

} // namespace jackc::ssa
