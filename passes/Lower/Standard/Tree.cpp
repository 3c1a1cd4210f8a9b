//===- Tree.cpp - Values that have been pushed but not yet computed ---------------------------===//
#include "Tree.h"

#include "jackc/VM/Commands.h"

using namespace jackc;
using namespace jackc::standard;
using vm::Op;
using Kind = Tree::Kind;

Tree *TreeBuilder::make(Kind What, Origin From, const Tree *Left, const Tree *Right) {
  Tree *T = new (Arena) Tree;
  T->What = What;
  T->From = From;
  T->Left = Left;
  T->Right = Right;
  T->UsesStack = What == Kind::Stacked;
  T->HasLoad = What == Kind::Load;
  for (const Tree *Operand : {Left, Right})
    if (Operand) {
      T->Height = std::max(T->Height, Operand->Height + 1);
      T->UsesStack |= Operand->UsesStack;
      T->HasLoad |= Operand->HasLoad;
    }
  return T;
}

const Tree *TreeBuilder::constant(int16_t Value, Origin From) {
  Tree *T = make(Kind::Constant, From);
  T->Value = Value;
  return T;
}

const Tree *TreeBuilder::slot(const Place &Where, Origin From) {
  Tree *T = make(Kind::Slot, From);
  T->Where = Where;
  return T;
}

const Tree *TreeBuilder::stacked(Origin From) { return make(Kind::Stacked, From); }

const Tree *TreeBuilder::load(const Tree *Address, Origin From) {
  return make(Kind::Load, From, Address);
}

const Tree *TreeBuilder::scale(const Tree *Operand, int16_t Factor, Origin From) {
  if (Operand->is(Kind::Constant))
    return constant(wrap(Operand->Value * Factor), From);
  Tree *T = make(Kind::Scale, From, Operand);
  T->Value = Factor;
  return T;
}

const Tree *TreeBuilder::offset(const Tree *Operand, int16_t Amount, Origin From) {
  if (Operand->is(Kind::Constant))
    return constant(wrap(Operand->Value + Amount), From);
  if (Operand->is(Op::Add) && Operand->Right->is(Kind::Constant))
    return offset(Operand->Left, wrap(Operand->Right->Value + Amount), From);
  return Amount == 0 ? Operand : make(Kind::Operation, From, Operand, constant(Amount, From));
}

const Tree *TreeBuilder::unary(Op Opcode, const Tree *Operand, Origin From) {
  if (Operand->is(Kind::Constant))
    return constant(vm::evaluate(Opcode, 0, Operand->Value), From);
  Tree *T = make(Kind::Operation, From, Operand);
  T->Opcode = Opcode;
  T->IsBoolean = Opcode == Op::Not && Operand->IsBoolean;
  return T;
}

const Tree *TreeBuilder::binary(Op Opcode, const Tree *Left, const Tree *Right, Origin From) {
  if (Left->is(Kind::Constant) && Right->is(Kind::Constant))
    return constant(vm::evaluate(Opcode, Left->Value, Right->Value), From);
  if (Left->is(Kind::Constant) && Opcode != Op::Sub) {
    std::swap(Left, Right);
    Opcode = Opcode == Op::Lt ? Op::Gt : Opcode == Op::Gt ? Op::Lt : Opcode;
  }
  if (Right->is(Kind::Constant) && (Opcode == Op::Add || Opcode == Op::Sub))
    return offset(Left, vm::evaluate(Opcode, 0, Right->Value), From);

  Tree *T = make(Kind::Operation, From, Left, Right);
  T->Opcode = Opcode;
  bool IsLogic = Opcode == Op::And || Opcode == Op::Or;
  T->IsBoolean = T->isComparison() || (IsLogic && Left->IsBoolean && Right->IsBoolean);
  return T;
}
