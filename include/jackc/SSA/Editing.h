//===- Editing.h - Reading and changing a function --------------------------------------------===//
// Values do not know their users. A pass collects its removals and replacements as it goes, and
// carries them out in one sweep, which keeps it linear however much it changes.
#pragma once

#include "jackc/SSA/Module.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"

#include <optional>

namespace jackc::ssa {

inline std::optional<int16_t> constantOf(const Function &F, ValueId V) {
  return F[V].is(Op::Const) ? std::optional<int16_t>(F[V].Imm) : std::nullopt;
}

inline bool isConstant(const Function &F, ValueId V, int16_t Value) {
  return F[V].is(Op::Const) && F[V].Imm == Value;
}

/// Add to Lt: it has no effect, cannot fail, and depends on its operands alone.
inline bool isArithmetic(Op Opcode) { return Opcode >= Op::Add && Opcode <= Op::Lt; }

/// The result of arithmetic on constants. Neg and Not ignore \p Right.
int16_t evaluate(Op Opcode, int16_t Left, int16_t Right);

/// The value of \p V, if a few steps of arithmetic lead to it from values that \p Known gives.
std::optional<int16_t> evaluateWith(const Function &F, ValueId V,
                                    llvm::function_ref<std::optional<int16_t>(ValueId)> Known,
                                    unsigned Depth = 3);

/// A value as `Base + Offset`. A constant has the base NoId.
struct OffsetValue {
  ValueId Base;
  int16_t Offset;
};
OffsetValue splitOffset(const Function &F, ValueId V);

inline Inst makeInst(Op Opcode, llvm::ArrayRef<ValueId> Operands, Origin From, int32_t Imm = 0) {
  return {Opcode, Imm, NoId, From, {Operands.begin(), Operands.end()}, {}};
}

/// The phis that open \p B. The result does not survive a change of that block.
llvm::ArrayRef<ValueId> phisOf(const Function &F, BlockId B);

/// How many instructions stand in the blocks of \p F.
size_t countInsts(const Function &F);

// Instructions. References into Function::Values do not survive an insertion.

/// At the very end of a block that is being built.
ValueId append(Function &F, BlockId B, Inst I);
ValueId insertAt(Function &F, BlockId B, size_t Index, Inst I);
ValueId insertBeforeTerminator(Function &F, BlockId B, Inst I);

/// Marks \p V as removed. It stays in its block's list until sweep().
inline void markRemoved(Function &F, ValueId V) { F[V].Parent = NoId; }
/// Drops from each block's list what was removed, or has moved to another block.
void sweep(Function &F);

/// Values that give way to others.
class Replacements {
public:
  explicit Replacements(Function &F) : F(F) {}

  /// Marks \p Old as removed, and has its users take \p New.
  void replace(ValueId Old, ValueId New);
  /// The same, but \p Old stays, for the sake of its effects.
  void replaceUses(ValueId Old, ValueId New);
  /// What stands for \p V by now.
  ValueId resolve(ValueId V);
  /// Brings the operands of \p User up to date ahead of apply().
  void resolveOperands(ValueId User);
  /// Rewrites all operands and sweeps. False if nothing was replaced.
  bool apply();

private:
  Function &F;
  std::vector<ValueId> Successors;
};

// Blocks and edges. References into Function::Blocks do not survive a new block.

BlockId addBlock(Function &F);
/// The caller gives the phis of \p To their new operands.
void addEdge(Function &F, BlockId From, BlockId To);
/// Which operand of the phis of \p To comes from \p From.
unsigned predIndex(const Function &F, BlockId From, BlockId To);
/// Removes one of the two edges of a branch, which becomes a jump.
void removeEdge(Function &F, BlockId From, BlockId To);
/// Makes the edge from \p From to \p Old lead to \p New, whose phis the caller completes.
void redirectEdge(Function &F, BlockId From, BlockId Old, BlockId New);
/// Gives the phis of \p To, for a new last edge, the operands that they have for \p Model.
void copyPhiOperands(Function &F, BlockId To, BlockId Model);
/// Puts a new block, which only jumps, on the edge.
BlockId splitEdge(Function &F, BlockId From, BlockId To);
/// Hands the outgoing edges of \p From to \p To, which has none.
void moveSuccessors(Function &F, BlockId From, BlockId To);
/// Removes the instructions of \p B from \p Index on, and its edges, and ends it in Unreachable.
void cutOff(Function &F, BlockId B, size_t Index);

/// Renumbers the blocks that stay, in their old order. False if all were reachable.
bool removeUnreachableBlocks(Function &F);
/// Renumbers the values, and forgets those that were removed.
void compactValues(Function &F);

/// Removes the functions that \p Keep does not name, which no other may call, and renumbers.
void keepFunctions(Module &M, const std::vector<bool> &Keep);

} // namespace jackc::ssa
