//===- Tree.h - Values that have been pushed but not yet computed -----------------------------===//
#pragma once

#include "Emitter.h"

#include "jackc/VM/Module.h"

namespace jackc::standard {

struct Tree {
  enum class Kind : uint8_t {
    Constant,  ///< Value
    Slot,      ///< The word at Where
    Stacked,   ///< The top of the stack in RAM, which is popped when it is read
    Load,      ///< RAM[Left]
    Scale,     ///< Left * Value
    Operation, ///< Opcode of Left, and of Right unless it is unary
  };

  Kind What = Kind::Constant;
  vm::Op Opcode = vm::Op::Add;
  int16_t Value = 0;
  Place Where;
  const Tree *Left = nullptr, *Right = nullptr;
  Origin From = Origin::None;

  unsigned Height = 0;
  bool UsesStack = false;
  /// It reads through a pointer, perhaps the keyboard, so it cannot be skipped.
  bool HasLoad = false;
  /// It is 0 or -1.
  bool IsBoolean = false;

  bool is(Kind Other) const { return What == Other; }
  bool is(vm::Op Other) const { return What == Kind::Operation && Opcode == Other; }
  bool isComparison() const { return is(vm::Op::Eq) || is(vm::Op::Gt) || is(vm::Op::Lt); }
  bool isSlot(const Place &Other) const { return What == Kind::Slot && Where == Other; }
  /// It can be the M of an instruction while D holds something else.
  bool isNearSlot() const { return What == Kind::Slot && Where.isNear(); }
};

/// Makes trees and owns them. Constants are folded, and stand on the right wherever they can.
class TreeBuilder {
public:
  const Tree *constant(int16_t Value, Origin From);
  const Tree *slot(const Place &Where, Origin From);
  const Tree *stacked(Origin From);
  const Tree *load(const Tree *Address, Origin From);
  const Tree *scale(const Tree *Operand, int16_t Factor, Origin From);
  const Tree *offset(const Tree *Operand, int16_t Amount, Origin From);
  const Tree *unary(vm::Op Opcode, const Tree *Operand, Origin From);
  const Tree *binary(vm::Op Opcode, const Tree *Left, const Tree *Right, Origin From);

private:
  Tree *make(Tree::Kind What, Origin From, const Tree *Left = nullptr, const Tree *Right = nullptr);

  llvm::BumpPtrAllocator Arena;
};

} // namespace jackc::standard
