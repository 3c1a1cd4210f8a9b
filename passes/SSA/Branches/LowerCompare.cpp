//===- LowerCompare.cpp - Comparisons as tests of a sign --------------------------------------===//
// Hack can only test the sign of a value, and a - b has the wrong sign when it overflows. An exact
// comparison of two unknown numbers is therefore long; the more their ranges show, the shorter.
#include "../Simplify.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/Ranges.h"

using namespace jackc;
using namespace jackc::ssa;

namespace {

class Lowerer {
public:
  Lowerer(Function &F, FunctionId Id, const Ranges &Known, PassContext &Pass)
      : F(F), Id(Id), Known(Known), Pass(Pass) {}

  void run() {
    for (Current = 0; Current < F.Blocks.size(); ++Current)
      for (ValueId V : std::exchange(F.Blocks[Current].Insts, {})) {
        if (F[V].is(Op::Lt))
          lower(V);
        else if (F[V].is(Op::Branch))
          skipNegation(V);
        F.Blocks[Current].Insts.push_back(V);
      }
    removeDeadValues(F);
  }

private:
  ValueId emit(Op Opcode, llvm::ArrayRef<ValueId> Operands) {
    return append(F, Current, makeInst(Opcode, Operands, From));
  }

  ValueId difference(ValueId A, ValueId B) {
    if (std::optional<int16_t> Amount = constantOf(F, B))
      return *Amount == 0 ? A : emit(Op::Add, {A, F.constant(evaluate(Op::Neg, *Amount, 0))});
    return emit(Op::Sub, {A, B});
  }

  /// a - b - 1, which is negative just if a <= b.
  ValueId differenceLessOne(ValueId A, ValueId B) {
    if (std::optional<int16_t> Amount = constantOf(F, B))
      return difference(A, F.constant(evaluate(Op::Add, *Amount, 1)));
    return emit(Op::Add, {emit(Op::Not, B), A});
  }

  void testNegative(ValueId V, ValueId Sign) {
    ValueId Zero = F.constant(0);
    F[V].Operands = {Sign, Zero};
  }
  void testPositive(ValueId V, ValueId Sign) {
    ValueId Zero = F.constant(0);
    F[V].Operands = {Zero, Sign};
  }
  void testNotNegative(ValueId V, ValueId Sign) { negate(V, emit(Op::Lt, {Sign, F.constant(0)})); }
  void negate(ValueId V, ValueId Opposite) {
    F[V].Opcode = Op::Not;
    F[V].Operands = {Opposite};
  }

  void lower(ValueId V) {
    ValueId A = F[V].Operands[0], B = F[V].Operands[1];
    Range X = Known.ofOperand(Id, V, 0), Y = Known.ofOperand(Id, V, 1);
    From = F[V].From;
    if (isConstant(F, A, 0) || isConstant(F, B, 0))
      return;
    if (isConstant(F, B, 1))
      return negate(V, emit(Op::Lt, {F.constant(0), A}));
    if (isConstant(F, A, -1))
      return testNotNegative(V, B);

    bool FitsForward = X.Low - Y.High >= INT16_MIN && X.High - Y.Low <= INT16_MAX;
    bool FitsBackward = Y.Low - X.High >= INT16_MIN && Y.High - X.Low <= INT16_MAX;
    // Best is to start from the newer value, which may still be in D.
    if (FitsBackward && (!FitsForward || F[A].is(Op::Const) || isNewer(B, A)))
      testPositive(V, difference(B, A));
    else if (FitsForward)
      testNegative(V, difference(A, B));
    else if (!lowerBySign(V, A, B, X, Y))
      return Pass.missed(From, "either side may have either sign, so this takes the long way");
    Pass.count(FitsForward || FitsBackward ? "by one subtraction" : "by a subtraction and a sign");
  }

  bool isNewer(ValueId A, ValueId B) const {
    const std::vector<ValueId> &Insts = F.Blocks[Current].Insts;
    for (size_t Back = 1; Back <= std::min<size_t>(Insts.size(), 4); ++Back)
      if (ValueId V = Insts[Insts.size() - Back]; (V == A || V == B) && !F[V].is(Op::LoadGlobal))
        return V == A;
    return false;
  }

  /// With the sign of one side known, the difference can only overflow where the sign of the other
  /// side settles the matter.
  bool lowerBySign(ValueId V, ValueId A, ValueId B, Range X, Range Y) {
    if (Y.Low >= 0)
      testNegative(V, emit(Op::Or, {difference(A, B), A}));
    else if (Y.High <= 0)
      testNegative(V, emit(Op::And, {difference(A, B), A}));
    else if (X.Low >= -1)
      testNotNegative(V, emit(Op::Or, {differenceLessOne(B, A), B}));
    else if (X.High < 0)
      testNotNegative(V, emit(Op::And, {differenceLessOne(B, A), B}));
    else
      return false;
    return true;
  }

  void skipNegation(ValueId Branch) {
    const Inst &Test = F[F[Branch].Operands[0]];
    if (!Test.is(Op::Not) || !F[Test.Operands[0]].is(Op::Lt))
      return;
    F[Branch].Operands[0] = Test.Operands[0];
    std::swap(F.Blocks[Current].Succs[0], F.Blocks[Current].Succs[1]);
  }

  Function &F;
  FunctionId Id;
  const Ranges &Known;
  PassContext &Pass;
  BlockId Current = 0;
  Origin From = Origin::None;
};

} // namespace

static void lowerComparisons(Module &M, PassContext &Pass) {
  Ranges Known(M);
  for (FunctionId Id = 0; Id < M.Functions.size(); ++Id)
    Lowerer(M.Functions[Id], Id, Known, Pass).run();
}

static RegisterPass Reg("lower-compare", "Turn comparisons into tests of a sign, as ranges allow",
                        lowerComparisons);
