//===- MergeChecks.cpp - One test for two that lead to the same place -------------------------===//
// x < 0, x > 511   becomes   x & ~511
// x < 9, x > 30    becomes   (t | 21 - t) < 0, with t = x - 9
// x < 0, y < 0     becomes   (x | y) < 0
#include "../Simplify.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/Dominators.h"
#include "jackc/SSA/Frequency.h"
#include "jackc/SSA/Uses.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/MathExtras.h"

using namespace jackc;
using namespace jackc::ssa;

namespace {

/// A branch that goes on only if Value is from Low to High.
struct Check {
  ValueId Value;
  int Low = INT16_MIN, High = INT16_MAX;

  bool isSignTest() const { return Low == 0 && High == INT16_MAX; }
};

class Merger {
public:
  Merger(Function &F, PassContext &Pass)
      : F(F), Pass(Pass), Doomed(findDoomedBlocks(F)), Uses(countUses(F)) {}

  bool run() {
    bool Changed = false;
    // Two bounds of one value gain more than two signs, so they go first.
    for (bool OfSigns : {false, true})
      for (BlockId B : reversePostOrder(F))
        Changed |= mergeWithPredecessor(B, OfSigns);
    return Changed;
  }

private:
  std::optional<Check> checkOf(BlockId B, BlockId Failure) const {
    const Inst &Test = F[F[F.Blocks[B].terminator()].Operands[0]];
    if (!Test.is(Op::Lt))
      return std::nullopt;
    bool GoesOnIfLess = F.Blocks[B].Succs[1] == Failure;
    if (std::optional<int16_t> Bound = constantOf(F, Test.Operands[1]))
      return GoesOnIfLess ? Check{Test.Operands[0], INT16_MIN, *Bound - 1}
                          : Check{Test.Operands[0], *Bound};
    if (std::optional<int16_t> Bound = constantOf(F, Test.Operands[0]))
      return GoesOnIfLess ? Check{Test.Operands[1], *Bound + 1}
                          : Check{Test.Operands[1], INT16_MIN, *Bound};
    return std::nullopt;
  }

  /// The successor that \p First and \p Second share and enter alike, or NoId.
  BlockId findFailure(BlockId First, BlockId Second) const {
    BlockId Failure = F.Blocks[First].Succs[F.Blocks[First].Succs[0] == Second];
    if (!llvm::is_contained(F.Blocks[Second].Succs, Failure))
      return NoId;
    bool IsAlike = llvm::all_of(phisOf(F, Failure), [&](ValueId Phi) {
      return F[Phi].Operands[predIndex(F, First, Failure)] ==
             F[Phi].Operands[predIndex(F, Second, Failure)];
    });
    return IsAlike ? Failure : NoId;
  }

  bool mergeWithPredecessor(BlockId B, bool OfSigns) {
    const Block &Second = F.Blocks[B];
    if (Second.Preds.size() != 1 || Second.Succs.size() != 2 ||
        F.Blocks[Second.Preds[0]].Succs.size() != 2 || !onlyComputes(B))
      return false;
    BlockId First = Second.Preds[0], Failure = findFailure(First, B);
    std::optional<Check> X = checkOf(First, Failure), Y = checkOf(B, Failure);
    if (Failure == NoId || !X || !Y)
      return false;
    Current = B;
    ValueId Fails = NoId;
    if (!OfSigns && X->Value == Y->Value)
      Fails = testBounds({X->Value, std::max(X->Low, Y->Low), std::min(X->High, Y->High)});
    else if (OfSigns && X->isSignTest() && Y->isSignTest() && (Doomed[Failure] || F.PrefersSize) &&
             (isStored(X->Value) || isStored(Y->Value)))
      Fails = emit(Op::Lt, emit(Op::Or, X->Value, Y->Value), F.constant(0));
    if (Fails == NoId)
      return false;

    Inst &Branch = F[F.Blocks[B].terminator()];
    Branch.Operands[0] = Fails;
    if (F.Blocks[B].Succs[0] != Failure)
      std::swap(F.Blocks[B].Succs[0], F.Blocks[B].Succs[1]);
    removeEdge(F, First, Failure);
    Pass.count("tests merged");
    Pass.remark(Branch.From, "this test is made together with the one before it");
    return true;
  }

  bool onlyComputes(BlockId B) const {
    llvm::ArrayRef<ValueId> Insts = F.Blocks[B].Insts;
    return Insts.size() <= 5 && llvm::all_of(Insts.drop_back(), [&](ValueId V) {
             return isArithmetic(F[V].Opcode) || F[V].is(Op::LoadGlobal);
           });
  }

  /// Whether \p V rests in a variable anyway, so that it can be the second operand.
  bool isStored(ValueId V) const {
    return V < Uses.size() && (Uses[V] > 1 || !(isArithmetic(F[V].Opcode) || F[V].is(Op::Load)));
  }

  ValueId emit(Op Opcode, ValueId X, ValueId Y) {
    Origin From = F[F.Blocks[Current].terminator()].From;
    return insertBeforeTerminator(F, Current, makeInst(Opcode, {X, Y}, From));
  }

  /// A value that is not zero just if the check fails, or NoId.
  ValueId testBounds(Check Both) {
    int Width = Both.High - Both.Low;
    if (Width < 0 || Width >= INT16_MAX || Both.Low == INT16_MIN || Both.High == INT16_MAX)
      return NoId;
    ValueId Shifted = Both.Low == 0 ? Both.Value : emit(Op::Add, Both.Value, F.constant(-Both.Low));
    if (llvm::isPowerOf2_32(Width + 1))
      return emit(Op::And, Shifted, F.constant(~Width));
    ValueId Room = emit(Op::Sub, F.constant(Width), Shifted);
    return emit(Op::Lt, emit(Op::Or, Room, Shifted), F.constant(0));
  }

  Function &F;
  PassContext &Pass;
  std::vector<bool> Doomed;
  std::vector<unsigned> Uses;
  BlockId Current = NoId;
};

} // namespace

static void mergeChecks(Function &F, PassContext &Pass) {
  if (F.Blocks.size() < 3 || !Merger(F, Pass).run())
    return;
  // Not simplify(), whose identities would take the new tests apart.
  removeDeadValues(F);
  simplifyBlocks(F);
}

static RegisterPass Reg("merge-checks", "Make one test of a lower and an upper bound", mergeChecks);
