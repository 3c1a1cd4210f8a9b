//===- Identities.cpp - Drop operations that change nothing -----------------------------------===//
// Before: push local 0; push constant 0; add; not; not          After: push local 0
#include "Peephole.h"

using namespace jackc;
using namespace jackc::vm;

/// Whether `x I Value` is x, or `Value I x` if \p IsOnLeft.
static bool isNeutral(int16_t Value, const Inst &I, bool IsOnLeft, const Module &M) {
  if (Value == 0)
    return I.is(Op::Add) || I.is(Op::Or) || (I.is(Op::Sub) && !IsOnLeft);
  if (Value == 1)
    return callsBundled(I, "Math.multiply", 2, M) ||
           (!IsOnLeft && callsBundled(I, "Math.divide", 2, M));
  return Value == -1 && I.is(Op::And);
}

static bool dropNeutralOperand(Body &Code, const Module &M) {
  llvm::ArrayRef<Inst> Before = llvm::ArrayRef<Inst>(Code).drop_back();
  llvm::ArrayRef<Inst> Rest = Before;
  if (auto Right = takeConstant(Rest); Right && isNeutral(*Right, Code.back(), false, M)) {
    Code.resize(Rest.size());
    return true;
  }
  Inst Operand = Before.back();
  Rest = Before.drop_back();
  std::optional<int16_t> Left = takeConstant(Rest);
  if (!Operand.is(Op::Push) || !Left || !isNeutral(*Left, Code.back(), true, M))
    return false;
  Code.resize(Rest.size());
  Code.push_back(Operand);
  return true;
}

/// `not; not` and `neg; neg` go, and `neg; add` is `sub`.
static bool absorbUnary(Body &Code) {
  Inst Last = Code.back(), Unary = Code[Code.size() - 2];
  bool FlipsSign = Unary.is(Op::Neg) && (Last.is(Op::Add) || Last.is(Op::Sub));
  if (!FlipsSign && !(isUnary(Unary) && Last.is(Unary.Opcode)))
    return false;
  Code.resize(Code.size() - 2);
  if (FlipsSign)
    Code.push_back(Inst::plain(Last.is(Op::Add) ? Op::Sub : Op::Add, Last.From));
  return true;
}

/// `push constant 0; eq; not; if-goto` asks what `if-goto` asks anyway.
static bool dropZeroTest(Body &Code) {
  llvm::ArrayRef<Inst> End = llvm::ArrayRef<Inst>(Code).take_back(4);
  if (End.size() < 4 || !End[0].isPush(Segment::Constant) || End[0].Index != 0 ||
      !End[1].is(Op::Eq) || !End[2].is(Op::Not) || !End[3].is(Op::IfGoto))
    return false;
  Code.erase(Code.end() - 4, Code.end() - 1);
  return true;
}

static void applyIdentities(Function &F, PassContext &Pass) {
  Pass.count("identities applied", rewriteEnds(F, [&](Body &Code) {
               return Code.size() >= 2 && (dropNeutralOperand(Code, Pass.Prog.VM) ||
                                           absorbUnary(Code) || dropZeroTest(Code));
             }));
}

static RegisterPass Reg("vm-identities", "Drop x + 0, x * 1, ~~x and the like", applyIdentities);
