//===- BlockCopier.h - Duplicating blocks -----------------------------------------------------===//
// Threading a jump, rotating a loop and unrolling one all give some edges a private copy of the
// code that they lead to. A value that is used outside that code then has several definitions, so
// it passes through a variable until finish().
#pragma once

#include "jackc/SSA/Variables.h"

namespace jackc::ssa {

/// Blocks that can be entered only through the first.
using BlockGroup = llvm::SmallVector<BlockId, 1>;

class BlockCopier {
public:
  /// \p Groups, which share no block, are all that will be copied.
  BlockCopier(Function &F, llvm::ArrayRef<BlockGroup> Groups);

  /// Copies \p Group for the edges into it from \p Preds. Edges from the copy to the group's first
  /// block still lead to the original. Gives the new blocks, in the group's order.
  BlockGroup copy(const BlockGroup &Group, llvm::ArrayRef<BlockId> Preds);

  /// Restores SSA form, and removes unreachable blocks.
  void finish() { Vars.promote(F); }

private:
  Function &F;
  Variables Vars;
};

} // namespace jackc::ssa
