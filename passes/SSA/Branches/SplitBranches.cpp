//===- SplitBranches.cpp - A branch for each part of a condition ------------------------------===//
// Before: %c = or %a, %b; branch %c, yes, no
// After:  branch %a, yes, next;  next: branch %b, yes, no
//
// Jack has no short-circuit operators, but Hack can only compare by jumping, so that a -1 or 0 is
// dear to make. Both parts are still computed first; `sink` moves the second if it has no effect.
#include "../Simplify.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/Uses.h"

using namespace jackc;
using namespace jackc::ssa;

/// Whether a comparison lies under the logic at the top of \p V.
static bool involvesComparison(const Function &F, ValueId V, unsigned Depth = 4) {
  const Inst &I = F[V];
  if (I.is(Op::Eq) || I.is(Op::Lt))
    return true;
  if (I.is(Op::Phi))
    return isBoolean(F, V);
  return (I.is(Op::And) || I.is(Op::Or) || I.is(Op::Not)) && Depth > 0 &&
         (involvesComparison(F, I.Operands.back(), Depth - 1) ||
          involvesComparison(F, I.Operands.front(), Depth - 1));
}

/// Splits the branch that ends \p B once, if it can. The second part goes to a new last block.
static bool splitBranch(Function &F, BlockId B, const std::vector<unsigned> &Uses) {
  ValueId Branch = F.Blocks[B].terminator();
  if (!F[Branch].is(Op::Branch))
    return false;
  ValueId Logic = F[Branch].Operands[0];
  bool IsNegated = F[Logic].is(Op::Not);
  if (IsNegated)
    Logic = F[Logic].Operands[0];
  if (!(F[Logic].is(Op::And) || F[Logic].is(Op::Or)) || Uses[Logic] > 1 ||
      !involvesComparison(F, Logic))
    return false;
  ValueId Parts[] = {F[Logic].Operands[0], F[Logic].Operands[1]};
  // a | b is not zero just if a or b is not. The same for a & b takes one of them to be a boolean.
  bool EitherSuffices = F[Logic].is(Op::Or) != IsNegated;
  if (!EitherSuffices && !isBoolean(F, Parts[0]) && !isBoolean(F, Parts[1]))
    return false;

  Origin From = F[Branch].From;
  BlockId Decided = F.Blocks[B].Succs[!EitherSuffices], Open = F.Blocks[B].Succs[EitherSuffices];
  BlockId Next = splitEdge(F, B, Open);
  copyPhiOperands(F, Decided, B);
  addEdge(F, Next, Decided);
  if (EitherSuffices)
    std::swap(F.Blocks[Next].Succs[0], F.Blocks[Next].Succs[1]);
  for (auto [Block, Part] : {std::pair(B, Parts[0]), std::pair(Next, Parts[1])}) {
    if (IsNegated)
      Part = F[Part].is(Op::Not) ? F[Part].Operands[0]
                                 : insertBeforeTerminator(F, Block, makeInst(Op::Not, Part, From));
    Inst &Last = F[F.Blocks[Block].terminator()];
    Last.Opcode = Op::Branch;
    Last.Operands = {Part};
  }
  return true;
}

static void splitBranches(Function &F, PassContext &Pass) {
  std::vector<unsigned> Uses = countUses(F);
  size_t Before = F.Blocks.size();
  for (BlockId B = 0; B < F.Blocks.size(); ++B)
    while (splitBranch(F, B, Uses))
      Pass.remark(F[F.Blocks[B].terminator()].From, "this condition is tested part by part");
  if (F.Blocks.size() == Before)
    return;
  Pass.count("branches split", F.Blocks.size() - Before);
  simplify(F);
}

static RegisterPass Reg("split-branches", "Test the parts of a condition one by one",
                        splitBranches);
