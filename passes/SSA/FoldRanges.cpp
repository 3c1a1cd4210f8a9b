//===- FoldRanges.cpp - Using what ranges show ------------------------------------------------===//
// A value whose range is one number is that constant, which propagates constants through calls and
// globals, and decides comparisons: the OS's argument checks go where its callers keep to them.
#include "Simplify.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/Effects.h"
#include "jackc/SSA/Ranges.h"
#include "jackc/Support/Platform.h"

using namespace jackc;
using namespace jackc::ssa;

namespace {

class RangeFolder {
public:
  RangeFolder(Function &F, FunctionId Id, const Ranges &Known, PassContext &Pass)
      : F(F), Id(Id), Known(Known), Pass(Pass), Replaced(F) {}

  void run() {
    for (ValueId Param : F.Params)
      foldToConstant(Param);
    for (BlockId B = 0; B < F.Blocks.size(); ++B)
      for (ValueId V : F.Blocks[B].Insts)
        if (!foldToConstant(V) && !F[V].is(Op::Phi) && !F[V].Operands.empty())
          foldOperands(V);
    if (Replaced.apply() || Changed)
      simplify(F);
  }

private:
  Range operand(ValueId V, unsigned Index) const { return Known.ofOperand(Id, V, Index); }

  bool foldToConstant(ValueId V) {
    std::optional<int16_t> Value = Known.of(Id, V).constant();
    if (!Value)
      return false;
    Pass.count("values made constant");
    if (F[V].is(Op::Lt) || F[V].is(Op::Eq))
      Pass.remark(F[V].From,
                  llvm::Twine("this comparison is always ") + (*Value ? "true" : "false"));
    Replaced.replaceUses(V, F.constant(*Value));
    return !F[V].is(Op::Call);
  }

  void foldOperands(ValueId V) {
    Range First = operand(V, 0);
    switch (F[V].Opcode) {
    case Op::And:
      return foldMask(V);
    case Op::Eq:
      if (First.isBoolean() && isConstant(F, F[V].Operands[1], -1))
        Replaced.replace(V, F[V].Operands[0]);
      return;
    case Op::Branch:
      return foldBranch(V);
    case Op::Load:
    case Op::Store:
      if (F[V].Imm == region::Raw && First.isWithin(0, ScreenBase - 1))
        F[V].Imm = region::RawHeap;
      return;
    default:
      return;
    }
  }

  void foldMask(ValueId V) {
    std::optional<int16_t> Mask = constantOf(F, F[V].Operands[1]);
    if (!Mask || operand(V, 0).isEmpty() || (operand(V, 0).Bits & ~*Mask))
      return;
    Pass.count("masks removed");
    Replaced.replace(V, F[V].Operands[0]);
  }

  void foldBranch(ValueId Branch) {
    Range Test = operand(Branch, 0);
    ValueId Condition = F[Branch].Operands[0];
    if (Test.isEmpty())
      return;
    if (Test.Low > 0 || Test.High < 0 || Test.constant()) {
      Condition = F.constant(Test.Low);
    } else if (F[Condition].is(Op::Not) && operand(Condition, 0).isBoolean()) {
      Condition = F[Condition].Operands[0];
      auto &Succs = F.Blocks[F[Branch].Parent].Succs;
      std::swap(Succs[0], Succs[1]);
    } else {
      return;
    }
    F[Branch].Operands[0] = Condition;
    Changed = true;
  }

  Function &F;
  FunctionId Id;
  const Ranges &Known;
  PassContext &Pass;
  Replacements Replaced;
  bool Changed = false;
};

} // namespace

static void foldRanges(Module &M, PassContext &Pass) {
  Ranges Known(M);
  for (FunctionId Id = 0; Id < M.Functions.size(); ++Id)
    RangeFolder(M.Functions[Id], Id, Known, Pass).run();
}

static RegisterPass Reg("fold-ranges",
                        "Propagate constants and ranges through the program, and decide tests",
                        foldRanges);
