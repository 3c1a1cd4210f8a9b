//===- Commands.h - What each VM command takes and gives --------------------------------------===//
#pragma once

#include "jackc/Support/Platform.h"
#include "jackc/VM/Module.h"

namespace jackc::vm {

constexpr uint16_t highestIndex(Segment Seg) {
  return Seg == Segment::Pointer ? 1 : Seg == Segment::Temp ? 7 : INT16_MAX;
}

inline bool isComparison(const Inst &I) { return I.is(Op::Eq) || I.is(Op::Gt) || I.is(Op::Lt); }
inline bool isUnary(const Inst &I) { return I.is(Op::Neg) || I.is(Op::Not); }
inline bool isBinary(const Inst &I) {
  return I.is(Op::Add) || I.is(Op::Sub) || I.is(Op::And) || I.is(Op::Or) || isComparison(I);
}
inline bool isJump(const Inst &I) { return I.is(Op::Goto) || I.is(Op::IfGoto); }
inline bool fallsThrough(const Inst &I) { return !I.is(Op::Goto) && !I.is(Op::Return); }

/// The words that \p I takes off the stack.
inline unsigned pops(const Inst &I) {
  if (I.is(Op::Call))
    return I.Index;
  if (isBinary(I))
    return 2;
  return isUnary(I) || I.is(Op::Pop) || I.is(Op::IfGoto) || I.is(Op::Return);
}

/// The words that \p I puts on the stack.
inline unsigned pushes(const Inst &I) {
  return I.is(Op::Push) || I.is(Op::Call) || isUnary(I) || isBinary(I);
}

/// The result of an arithmetic or logical command; a unary one works on \p Y.
constexpr int16_t evaluate(Op Opcode, int16_t X, int16_t Y) {
  // clang-format off
  switch (Opcode) {
  case Op::Add: return wrap(X + Y);
  case Op::Sub: return wrap(X - Y);
  case Op::And: return wrap(X & Y);
  case Op::Or:  return wrap(X | Y);
  case Op::Eq:  return X == Y ? -1 : 0;
  case Op::Gt:  return X > Y ? -1 : 0;
  case Op::Lt:  return X < Y ? -1 : 0;
  case Op::Neg: return wrap(-Y);
  default:      return wrap(~Y);
  }
  // clang-format on
}

} // namespace jackc::vm
