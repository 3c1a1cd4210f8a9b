//===- Loops.h - Natural loops ----------------------------------------------------------------===//
// A loop is a header and the blocks that it dominates and that lead back to it. A cycle with two
// ways in, which only hand-written VM code has, is no loop here.
#pragma once

#include "jackc/SSA/Dominators.h"

namespace jackc::ssa {

using LoopId = uint32_t;

struct Loop {
  BlockId Header = NoId;
  LoopId Parent = NoId;
  unsigned Depth = 1;
  bool IsInnermost = true;
  /// The blocks that jump back to the header.
  llvm::SmallVector<BlockId, 2> Latches;
  /// In reverse post-order, with those of inner loops.
  std::vector<BlockId> Blocks;
};

class Loops {
public:
  Loops(const Function &F, const Dominators &Dom);

  /// Loops are numbered from 0, each before the loops around it.
  LoopId size() const { return All.size(); }
  const Loop &operator[](LoopId L) const { return All[L]; }

  /// The innermost loop around \p B. NoId if there is none, or the block is newer than this.
  LoopId loopOf(BlockId B) const { return B < Innermost.size() ? Innermost[B] : NoId; }
  /// How many loops are around \p B.
  unsigned depth(BlockId B) const { return loopOf(B) == NoId ? 0 : All[loopOf(B)].Depth; }
  bool isHeader(BlockId B) const { return loopOf(B) != NoId && All[loopOf(B)].Header == B; }
  /// False for NoId, which is the block of a leaf.
  bool contains(LoopId L, BlockId B) const;

private:
  void claimBlocks(const Function &F, const Dominators &Dom, LoopId L);

  std::vector<Loop> All;
  std::vector<LoopId> Innermost;
};

/// For each block, whether it may run more than once in a call. In a function with a cycle that is
/// no loop, all may.
std::vector<bool> findRepeatedBlocks(const Function &F);

} // namespace jackc::ssa
