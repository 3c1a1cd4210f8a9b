//===- Registers.h - Code under construction, and what it leaves in A and D -------------------===//
#pragma once

#include "Trees.h"

#include "jackc/Support/Platform.h"

#include <array>
#include <optional>

namespace jackc::backend {

/// The constant Offset, or RAM[Base] + Offset.
struct Linear {
  static constexpr int16_t Constant = -1;
  static constexpr int16_t Unknown = -2;

  int16_t Base = Unknown;
  int16_t Offset = 0;

  static Linear constant(int Value) { return {Constant, wrap(Value)}; }
  static Linear contentsOf(uint16_t Address) { return {static_cast<int16_t>(Address), 0}; }

  bool isKnown() const { return Base != Unknown; }
  bool isConstant() const { return Base == Constant; }
  Linear plus(int Amount) const { return isKnown() ? Linear{Base, wrap(Offset + Amount)} : *this; }
  /// What must be added to this to make \p Other, if the two differ by a constant.
  std::optional<int16_t> distanceTo(Linear Other) const {
    if (!isKnown() || Base != Other.Base)
      return std::nullopt;
    return wrap(Other.Offset - Offset);
  }
  bool operator==(Linear Other) const { return Base == Other.Base && Offset == Other.Offset; }
};

/// What is known of A and D. No pointer reaches low RAM, so only a store that names its address can
/// change a Linear's base.
struct Registers {
  Linear A;
  /// D may equal several things, as after `x = y`. The newest comes first.
  std::array<Linear, 2> D;

  /// The word of low RAM that M stands for, if that is known.
  std::optional<uint16_t> slot() const;
  void apply(const hack::Inst &I);
  /// Keeps what also holds in \p Other.
  void meet(const Registers &Other);

  bool operator==(const Registers &Other) const { return A == Other.A && D == Other.D; }
};

struct Step {
  hack::Inst Inst;
  /// The word of low RAM that the instruction's M stands for, if any.
  std::optional<uint16_t> Slot;
};

/// One way to do something, to be compared with others.
struct Path {
  explicit Path(Registers Start) : Regs(Start) {}

  llvm::SmallVector<Step, 8> Steps;
  Registers Regs;
  unsigned Words = 0;
  /// The Var or Load node that M stands for, until A changes.
  NodeId Addressed = NoId;

  Path &add(const hack::Inst &I);
  /// `@Value`, unless A holds it already. A value below zero takes a second instruction.
  Path &setA(int16_t Value, Origin From, llvm::StringRef Meaning = {});
  /// `To=Computes`, unless that is `D=D` or `A=A`.
  Path &compute(hack::Dest To, hack::Comp Computes, Origin From);
  Path &jump(llvm::StringRef Label, hack::Comp Tests, hack::Jump When, Origin From,
             hack::Role Acts = hack::Role::None);
  /// `@Label  D=Computes;When`.
  Path &setDAndJump(llvm::StringRef Label, hack::Comp Computes, hack::Jump When, Origin From);

  std::vector<hack::Inst> instructions() const;
};

using Paths = std::vector<Path>;

} // namespace jackc::backend
