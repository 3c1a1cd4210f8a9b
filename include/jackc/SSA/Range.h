//===- Range.h - What is known of a 16-bit value ----------------------------------------------===//
#pragma once

#include "jackc/SSA/Module.h"

#include <optional>

namespace jackc::ssa {

/// The numbers from Low to High that have no bit outside Bits. The default is empty.
struct Range {
  int16_t Low = INT16_MAX;
  int16_t High = INT16_MIN;
  uint16_t Bits = 0;

  static Range all() { return {INT16_MIN, INT16_MAX, UINT16_MAX}; }
  static Range of(int16_t Value) { return {Value, Value, static_cast<uint16_t>(Value)}; }
  /// What the true results from \p Low to \p High become when they wrap.
  static Range between(int Low, int High, uint16_t Bits = UINT16_MAX);

  bool isEmpty() const { return Low > High; }
  bool isWithin(int Least, int Most) const { return !isEmpty() && Low >= Least && High <= Most; }
  bool isNonNegative() const { return isWithin(0, INT16_MAX); }
  bool isBoolean() const { return isWithin(-1, 0); }
  std::optional<int16_t> constant() const {
    return Low == High ? std::optional<int16_t>(Low) : std::nullopt;
  }

  bool operator==(Range Other) const {
    return Low == Other.Low && High == Other.High && Bits == Other.Bits;
  }
};

Range join(Range A, Range B);
Range meet(Range A, Range B);
/// A range around \p New, which has grown from \p Old, that cannot grow many more times.
Range widen(Range Old, Range New);

/// The results of arithmetic. Neg and Not ignore \p B.
Range evaluate(Op Opcode, Range A, Range B);
Range product(Range A, Range B);
Range quotient(Range A, Range B);
/// A - B, given that the true difference is at least \p Least.
Range differenceOfAtLeast(Range A, Range B, int Least);

enum class Relation : uint8_t { Less, AtMost, Greater, AtLeast, Equal, Unequal, BitsOf };

/// The values of \p A that stand in the relation to some value of \p B.
Range constrain(Range A, Relation How, Range B);

} // namespace jackc::ssa
