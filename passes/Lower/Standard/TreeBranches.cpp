//===- TreeBranches.cpp - Exact comparisons, fused with their jumps ---------------------------===//
// The sign of x - y is wrong when the subtraction overflows. Once the sign of y is known, the sign
// of x mends that:
//
//   y >= 0:  x < y  is the sign of  (x - y) | x
//   y <  0:  x < y  is the sign of  (x - y) & x
//
// So a comparison with a constant needs no branch of its own, and any other needs one.
#include "TreeEmitter.h"

using namespace jackc;
using namespace jackc::standard;
using hack::Jump;
using llvm::StringRef;
using vm::Op;
using Kind = Tree::Kind;

/// Of D and \p Limit, which may be one past the largest word.
Jump TreeEmitter::testLessThan(int Limit) {
  if (Limit == 0 || Limit == 1)
    return Limit == 0 ? Jump::JLT : Jump::JLE;
  if (Limit == INT16_MIN || Limit > INT16_MAX) {
    E.constantToD(Limit == INT16_MIN ? 0 : -1);
    return Jump::JLT;
  }
  E.constantToA(std::abs(Limit));
  E.emit(Limit > 0 ? "A=D-A D=D|A" : "A=D+A D=D&A");
  return Jump::JLT;
}

Jump TreeEmitter::testOrder(const Tree *T) {
  const Tree *Left = T->Left, *Right = T->Right;
  bool IsLess = T->is(Op::Lt);
  // The operand in M is addressed on both paths, and each is a word shorter if it is the lesser.
  if (Left->isNearSlot() && Right->isNearSlot() &&
      Left->Where.reach() + (IsLess ? 0 : 2) <= Right->Where.reach() + (IsLess ? 2 : 0)) {
    std::swap(Left, Right);
    IsLess = !IsLess;
  }
  Operands Ready = arrange(Left, Right);
  bool IsLesserInD = IsLess == Ready.IsLeftInD;

  E.From = T->From;
  StringRef Positive = E.newLabel("positive"), Compared = E.newLabel("compared");
  E.jumpIf(Jump::JGE, Positive);
  E.address(Ready.Other);
  E.emit(IsLesserInD ? "D=D-M A=!M D=D|A" : "D=M-D D=D&M");
  E.jump(Compared);
  E.label(Positive);
  E.address(Ready.Other);
  E.emit(IsLesserInD ? "D=D-M A=!M D=D&A" : "D=M-D D=D|M");
  E.label(Compared);
  return Jump::JLT;
}

/// Returns the jump on D that is taken exactly if \p T is not 0.
Jump TreeEmitter::test(const Tree *T) {
  if (T->is(Op::Not) && T->IsBoolean)
    return hack::inverse(test(T->Left));
  if (!T->isComparison()) {
    toD(T);
    return Jump::JNE;
  }
  if (T->is(Op::Eq)) {
    toD(Build.binary(Op::Sub, T->Left, T->Right, T->From));
    return Jump::JEQ;
  }
  if (!T->Right->is(Kind::Constant))
    return testOrder(T);
  toD(T->Left);
  E.From = T->From;
  int Limit = T->Right->Value;
  return T->is(Op::Lt) ? testLessThan(Limit) : hack::inverse(testLessThan(Limit + 1));
}

void TreeEmitter::conditionToD(const Tree *T) {
  Jump When = test(T);
  E.From = T->From;
  StringRef Done = E.newLabel("done");
  if (When == Jump::JEQ || When == Jump::JNE) {
    E.jumpIf(Jump::JEQ, Done);
  } else {
    StringRef True = E.newLabel("true");
    E.jumpIf(When, True);
    E.emit("D=0");
    E.jump(Done);
    E.label(True);
  }
  E.emit("D=-1");
  E.label(Done);
  if (When == Jump::JEQ)
    E.emit("D=!D");
}

static bool canShortCircuit(const Tree *T) {
  return (T->is(Op::And) || T->is(Op::Or)) && T->IsBoolean && !T->Right->HasLoad &&
         !T->Right->UsesStack;
}

void TreeEmitter::branch(const Tree *T, bool Sense, StringRef Target) {
  if (T->is(Op::Not) && T->IsBoolean)
    return branch(T->Left, !Sense, Target);
  if (!canShortCircuit(T)) {
    Origin Jumper = E.From;
    Jump When = test(T);
    E.From = Jumper;
    settle();
    return E.jumpIf(Sense ? When : hack::inverse(When), Target);
  }

  // The left operand decides alone if it is true under `or`, or false under `and`.
  bool Deciding = T->is(Op::Or);
  StringRef Decided = Deciding == Sense ? Target : E.newLabel("skip");
  branch(T->Left, Deciding, Decided);
  branch(T->Right, Sense, Target);
  if (Deciding != Sense)
    E.label(Decided);
}
