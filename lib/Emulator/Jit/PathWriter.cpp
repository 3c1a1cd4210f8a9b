//===- PathWriter.cpp - Adding operations to one path of a trace ------------------------------===//
// The ALU subtracts by inverting, as in !(!D + A). With !x written as -x - 1, a few rules of
// algebra turn all 64 of its codes into what a person would write.
#include "PathWriter.h"

using namespace jackc;
using namespace jackc::emu::jit;

Value PathWriter::emit(const Op &New) {
  Ops->push_back(New);
  return Ops->size() - 1;
}

const Op *PathWriter::madeBy(Opcode Does, Value V) const {
  return V != NoValue && (*Ops)[V].Does == Does ? &(*Ops)[V] : nullptr;
}

Term PathWriter::reuseOrEmit(Opcode Does, Term X, Term Y) {
  for (Value V : llvm::ArrayRef<Value>(Recent).take_front(RecentCount))
    if (const Op *Old = madeBy(Does, V); Old && Old->X == X && Old->Y == Y)
      return {V};
  return {Recent[RecentCount++ % Recent.size()] = emit({Does, X, Y})};
}

Term PathWriter::operand(Term T) {
  if (T.isConstant() || T.Offset == 0)
    return T;
  if (const Op *Negated = madeBy(Opcode::Neg, T.Base); Negated && T.Offset == UINT16_MAX)
    return reuseOrEmit(Opcode::Not, Negated->X);
  return reuseOrEmit(Opcode::Offset, T);
}

Term PathWriter::address(Term T, uint16_t Lowest) {
  // The host adds the offset without wrapping, so the base must not be negative.
  if (wrap(T.Offset) > Lowest || wrap(T.Offset) < -int(KeyboardAddress))
    T = operand(T);
  return madeBy(Opcode::Load, T.Base) ? T : reuseOrEmit(Opcode::Extend, {T.Base}).plus(T.Offset);
}

Term PathWriter::recompute(Term T) {
  if (T.isConstant() || !(*Ops)[T.Base].isArithmetic())
    return T;
  return {emit(Op((*Ops)[T.Base])), T.Offset};
}

Term PathWriter::negate(Term X) {
  Term Result;
  if (const Op *Negated = madeBy(Opcode::Neg, X.Base))
    Result = Negated->X;
  else if (const Op *Difference = madeBy(Opcode::Sub, X.Base))
    Result = subtractValues(Difference->Y.Base, Difference->X.Base);
  else if (!X.isConstant())
    Result = reuseOrEmit(Opcode::Neg, {X.Base});
  return Result.plus(-X.Offset);
}

Term PathWriter::subtractValues(Value X, Value Y) {
  if (X == Y)
    return Term::constant(0);
  // Hack code takes a sum apart again to store through a pointer without a temporary.
  if (const Op *Sum = madeBy(Opcode::Add, X); Sum && (Sum->X.Base == Y || Sum->Y.Base == Y))
    return Sum->X.Base == Y ? Sum->Y : Sum->X;
  if (const Op *Sum = madeBy(Opcode::Add, Y); Sum && (Sum->X.Base == X || Sum->Y.Base == X))
    return negate(Sum->X.Base == X ? Sum->Y : Sum->X);
  return reuseOrEmit(Opcode::Sub, {X}, {Y});
}

/// Hack has no shift, so it doubles again and again.
Term PathWriter::twice(Value X) {
  const Op *Earlier = madeBy(Opcode::Shift, X);
  if (!Earlier)
    return reuseOrEmit(Opcode::Shift, {X}, Term::constant(1));
  if (Earlier->Y.Offset == 15)
    return Term::constant(0);
  return reuseOrEmit(Opcode::Shift, Earlier->X, Earlier->Y.plus(1));
}

Term PathWriter::addValues(Value X, Value Y) {
  if (X == NoValue || Y == NoValue)
    return {X == NoValue ? Y : X};
  if (X == Y)
    return twice(X);
  if (const Op *Negated = madeBy(Opcode::Neg, X))
    return subtractValues(Y, Negated->X.Base);
  if (const Op *Negated = madeBy(Opcode::Neg, Y))
    return subtractValues(X, Negated->X.Base);
  return reuseOrEmit(Opcode::Add, {std::min(X, Y)}, {std::max(X, Y)});
}

Term PathWriter::add(Term X, Term Y) { return addValues(X.Base, Y.Base).plus(X.Offset + Y.Offset); }

Term PathWriter::bitwise(Opcode Does, Term X, Term Y) {
  if (X.isConstant())
    std::swap(X, Y);
  bool IsAnd = Does == Opcode::And;
  if (X.isConstant())
    return Term::constant(IsAnd ? X.Offset & Y.Offset : X.Offset | Y.Offset);
  if (X == Y || Y == Term::constant(IsAnd ? UINT16_MAX : 0))
    return X;
  if (Y == Term::constant(IsAnd ? 0 : UINT16_MAX))
    return Y;
  X = operand(X);
  return reuseOrEmit(Does, X, operand(Y));
}

Term PathWriter::compute(uint16_t Word, Term X, Term Y) {
  bool InvertsX = Word & 0x400, InvertsY = Word & 0x100, Adds = Word & 0x80, Inverts = Word & 0x40;
  X = Word & 0x800 ? Term::constant(0) : X;
  Y = Word & 0x200 ? Term::constant(0) : Y;
  // These three need fewer steps than the general case takes to find them.
  if (InvertsX && InvertsY && Inverts)
    return Adds ? add(X, Y).plus(1) : bitwise(Opcode::Or, X, Y);
  if (Adds && Inverts && InvertsX != InvertsY)
    return InvertsX ? add(X, negate(Y)) : add(Y, negate(X));

  X = InvertsX ? invert(X) : X;
  Y = InvertsY ? invert(Y) : Y;
  Term Out = Adds ? add(X, Y) : bitwise(Opcode::And, X, Y);
  return Inverts ? invert(Out) : Out;
}

Term PathWriter::select(Term Tested, Condition When, Term IfMet, Term Otherwise) {
  if (IfMet == Otherwise)
    return IfMet;
  auto InRegister = [&](Term T) {
    return T.isConstant() ? Term{emit({Opcode::Offset, T})} : operand(T);
  };
  return {emit({Opcode::Select, InRegister(IfMet), InRegister(Otherwise), operand(Tested), When})};
}

Value PathWriter::branch(Term Tested, Condition When) {
  bool TestsZero = When == Zero || When == NotZero;
  bool TestsSign = When == Negative || When == NotNegative;
  if (madeBy(Opcode::Neg, Tested.Base) && (TestsZero || TestsSign)) {
    Tested = TestsZero ? negate(Tested) : invert(Tested);
    When = TestsZero ? When : inverse(When);
  }
  Tested = TestsZero ? Tested : operand(Tested);
  return emit({Opcode::Branch, Tested, {}, {}, When});
}
