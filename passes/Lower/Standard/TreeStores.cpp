//===- TreeStores.cpp - Storing a tree in a slot or through a pointer -------------------------===//
#include "TreeEmitter.h"

#include "jackc/Support/Platform.h"

using namespace jackc;
using namespace jackc::standard;
using hack::Comp;
using hack::Dest;
using vm::Op;
using Kind = Tree::Kind;

static std::optional<Comp> asAluConstant(const Tree *T) {
  return T->is(Kind::Constant) ? aluConstant(T->Value) : std::nullopt;
}

/// What \p T makes of its left operand, as M, if it needs no other.
static std::optional<Comp> asUpdateOfM(const Tree *T) {
  if (!T->Right)
    return T->is(Op::Neg) ? Comp::NegM : Comp::NotM;
  if (T->is(Op::Add) && asAluConstant(T->Right))
    return T->Right->Value == 1 ? Comp::MPlus1 : Comp::MMinus1;
  return std::nullopt;
}

/// `let x = x + y` finds x only once.
bool TreeEmitter::updateInPlace(const Place &Where, const Tree *Value, Origin From) {
  if (!Value->is(Kind::Operation) || Value->isComparison())
    return false;
  bool IsLeft = Value->Left->isSlot(Where);
  if (std::optional<Comp> Update = asUpdateOfM(Value); Update && IsLeft) {
    E.addressFreely(Where);
    E.store(Where, *Update);
    return true;
  }
  if (!Where.isNear() || !(IsLeft || (Value->Right && Value->Right->isSlot(Where))))
    return false;
  toD(IsLeft ? Value->Right : Value->Left);
  E.From = From;
  E.store(Where, withM(Value->Opcode, /*IsLeftInD=*/!IsLeft));
  return true;
}

void TreeEmitter::store(const Place &Where, const Tree *Value, Origin From) {
  E.From = From;
  if (std::optional<Comp> Small = asAluConstant(Value)) {
    E.addressFreely(Where);
    return E.store(Where, *Small);
  }
  if (updateInPlace(Where, Value, From))
    return;
  if (!Where.isNear()) {
    const Tree *Base = Build.slot(Place::fixed(Where.Symbol), From);
    return storeThrough(Build.offset(Base, Where.Index, From), Value, From);
  }
  toD(Value);
  E.From = From;
  E.store(Where);
}

/// With the address in D, a value in A or M needs no third register: D becomes their sum, from
/// which each gives back the other.
void TreeEmitter::storeThrough(const Tree *Address, const Tree *Value, Origin From) {
  std::optional<Comp> Small = asAluConstant(Value);
  if (Small || reachesAWithoutD(Address)) {
    if (!Small)
      toD(Value);
    toA(Address);
    E.From = From;
    return E.compute(Dest::M, Small.value_or(Comp::D));
  }

  if (Value->is(Kind::Constant) && Value->Value != INT16_MIN) {
    toD(Build.offset(Address, Value->Value, From));
    E.From = From;
    E.constantToA(std::abs(Value->Value));
    return E.emit(Value->Value > 0 ? "A=D-A M=D-A" : "A=D+A M=D-A");
  }

  // A call's result goes to a far slot without waiting for the address.
  bool IsValueFirst = Value->UsesStack && !Address->UsesStack;
  Operands Ready = IsValueFirst ? arrange(Value, Address) : arrange(Address, Value);
  E.From = From;
  E.address(Ready.Other);
  if (Ready.IsLeftInD == IsValueFirst)
    return E.emit("A=M M=D");
  // A field may be the keyboard, which could change between two reads.
  bool IsField = Ready.Other.IsBased && Ready.Other.Symbol == "THIS";
  E.emit(IsField ? "A=M D=D+A A=D-A M=D-A" : "D=D+M A=D-M M=D-A");
}
