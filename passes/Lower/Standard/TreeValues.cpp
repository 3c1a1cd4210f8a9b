//===- TreeValues.cpp - Computing a tree in D, and the stack ----------------------------------===//
#include "TreeEmitter.h"

#include "jackc/Support/Platform.h"

using namespace jackc;
using namespace jackc::standard;
using hack::Comp;
using hack::Dest;
using vm::Op;
using Kind = Tree::Kind;

Comp standard::withM(Op Opcode, bool IsLeftInD) {
  if (Opcode == Op::Sub)
    return IsLeftInD ? Comp::DMinusM : Comp::MMinusD;
  return Opcode == Op::Add ? Comp::DPlusM : Opcode == Op::And ? Comp::DAndM : Comp::DOrM;
}

void TreeEmitter::settle() {
  if (std::exchange(IsLagging, false))
    E.emit("@SP M=M+1");
}

void TreeEmitter::unsettle() {
  if (!std::exchange(IsLagging, true))
    E.emit("@SP M=M-1");
}

/// Where the popped word still lies, until the next push.
Place TreeEmitter::pop() {
  unsettle();
  IsLagging = false;
  return Place::based("SP", 0);
}

/// Makes room for a word.
Place TreeEmitter::pushSlot() {
  settle();
  IsLagging = true;
  return Place::based("SP", 0);
}

void TreeEmitter::push(const Tree *T) {
  if (T->is(Kind::Stacked))
    return;
  std::optional<Comp> Small = T->is(Kind::Constant) ? aluConstant(T->Value) : std::nullopt;
  if (!Small)
    toD(T);
  E.From = T->From;
  E.store(pushSlot(), Small.value_or(Comp::D));
}

void TreeEmitter::discard(const Tree *T) {
  if (T->is(Kind::Stacked))
    pop();
  else if (T->UsesStack || T->HasLoad)
    toD(T);
}

/// Only a slot, which no tree changes, is ever read out of its turn.
TreeEmitter::Operands TreeEmitter::arrange(const Tree *Left, const Tree *Right) {
  if (Right->isNearSlot() && !(E.isInD(Right->Where) && Left->isNearSlot())) {
    toD(Left);
    return {Right->Where, true};
  }
  if (Left->isNearSlot()) {
    toD(Right);
    return {Left->Where, false};
  }
  static constexpr llvm::StringLiteral Scratch[] = {"R13", "R14"};
  if (Left->is(Kind::Stacked) || HeldOperands == std::size(Scratch)) {
    push(Left);
    toD(Right);
    return {pop(), false};
  }
  toD(Left);
  Place Held = Place::fixed(Scratch[HeldOperands++]);
  E.store(Held);
  toD(Right);
  --HeldOperands;
  return {Held, false};
}

/// An offset that costs no more as `A=A+1` steps than through D.
static bool isShortStep(const Tree *T) {
  return T->is(Op::Add) && T->Right->is(Kind::Constant) && std::abs(T->Right->Value) <= 3;
}

bool TreeEmitter::reachesAWithoutD(const Tree *T) const {
  const Tree *Base = isShortStep(T) ? T->Left : T;
  return Base->isNearSlot() || Base->is(Kind::Stacked) || Base->is(Kind::Constant);
}

void TreeEmitter::toA(const Tree *T) {
  if (!reachesAWithoutD(T)) {
    toD(T);
    return E.emit("A=D");
  }
  E.From = T->From;
  if (T->is(Kind::Constant))
    return E.constantToA(T->Value);
  if (isShortStep(T)) {
    toA(T->Left);
    for (int Step = 0; Step < std::abs(T->Right->Value); ++Step)
      E.emit(T->Right->Value > 0 ? "A=A+1" : "A=A-1");
    return;
  }
  Place Where = T->is(Kind::Stacked) ? pop() : T->Where;
  if (E.isInD(Where))
    return E.emit("A=D");
  E.address(Where);
  E.emit("A=M");
}

static uint16_t magnitude(int16_t Factor) { return std::abs(Factor); }

bool TreeEmitter::isCheapFactor(int16_t Factor) {
  constexpr unsigned MostWords = 20;
  return Factor != 0 &&
         llvm::Log2_32(magnitude(Factor)) + 2 * llvm::countPopulation(magnitude(Factor)) <=
             MostWords;
}

/// Horner's rule over the factor's bits. With a copy of D in A, one instruction doubles both.
void TreeEmitter::scaleD(int16_t Factor) {
  unsigned Bits = magnitude(Factor);
  E.emit(llvm::isPowerOf2_32(Bits) ? "A=D" : "@R15 AM=D");
  for (unsigned Bit = llvm::Log2_32(Bits); Bit-- > 0;)
    E.emit(Bits >> Bit & 1 ? "D=D+A @R15 AD=D+M" : "AD=D+A");
  if (Factor < 0)
    E.emit("D=-D");
}

void TreeEmitter::operationToD(const Tree *T) {
  if (T->isComparison() || (T->is(Op::Not) && T->Left->isComparison()))
    return conditionToD(T);
  if (T->Right && !T->Left->is(Kind::Constant) && !T->Right->is(Kind::Constant)) {
    Operands Ready = arrange(T->Left, T->Right);
    E.From = T->From;
    E.address(Ready.Other);
    return E.compute(Dest::D, withM(T->Opcode, Ready.IsLeftInD));
  }

  toD(T->is(Op::Sub) ? T->Right : T->Left);
  E.From = T->From;
  if (!T->Right)
    return E.emit(T->is(Op::Neg) ? "D=-D" : "D=!D");
  if (T->is(Op::Add))
    return E.addToD(T->Right->Value);
  E.constantToA((T->is(Op::Sub) ? T->Left : T->Right)->Value);
  E.emit(T->is(Op::Sub) ? "D=A-D" : T->is(Op::And) ? "D=D&A" : "D=D|A");
}

void TreeEmitter::toD(const Tree *T) {
  E.From = T->From;
  switch (T->What) {
  case Kind::Constant:
    return E.constantToD(T->Value);
  case Kind::Slot:
    return E.load(T->Where);
  case Kind::Stacked:
    return E.load(pop());
  case Kind::Load:
    toA(T->Left);
    E.From = T->From;
    return E.emit("D=M");
  case Kind::Scale:
    toD(T->Left);
    E.From = T->From;
    return scaleD(T->Value);
  case Kind::Operation:
    return operationToD(T);
  }
}
