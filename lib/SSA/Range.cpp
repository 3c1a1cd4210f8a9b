//===- Range.cpp - Arithmetic on ranges -------------------------------------------------------===//
#include "jackc/SSA/Range.h"

#include "jackc/Support/Platform.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/MathExtras.h"

#include <algorithm>

namespace jackc::ssa {

static constexpr uint16_t SignBit = 0x8000;

/// The least 2^n - 1 that is at least \p Value, which is not negative.
static int maskUpTo(int Value) { return llvm::NextPowerOf2(Value) - 1; }
/// The lowest of \p Bits and all above it.
static uint16_t fromLowest(unsigned Bits) { return Bits | -Bits; }

/// Lets the bounds and the bits sharpen each other.
static Range sharpen(int Low, int High, uint16_t Bits) {
  if (!(Bits & SignBit))
    Low = std::max(Low, 0);
  High = std::min(High, Bits & ~SignBit);
  if (Low > High)
    return {};
  if (Low == High)
    return Range::of(Low);
  if (Low >= 0)
    Bits &= maskUpTo(High);
  return {wrap(Low), wrap(High), Bits};
}

Range Range::between(int Low, int High, uint16_t Bits) {
  if (Low > High)
    return {};
  if (High - Low > UINT16_MAX || wrap(Low) > wrap(High))
    return sharpen(INT16_MIN, INT16_MAX, Bits);
  return sharpen(wrap(Low), wrap(High), Bits);
}

Range join(Range A, Range B) {
  return {std::min(A.Low, B.Low), std::max(A.High, B.High), static_cast<uint16_t>(A.Bits | B.Bits)};
}

Range meet(Range A, Range B) {
  return sharpen(std::max(A.Low, B.Low), std::min(A.High, B.High), A.Bits & B.Bits);
}

Range widen(Range Old, Range New) {
  // Bounds that programs keep to, and bounds from which a step of one does not wrap.
  static constexpr int Lows[] = {1, 0, -1, -16384, -32767, -32768};
  static constexpr int Highs[] = {-1, 0, 1, 63, 511, 16383, 24576, 32766, 32767};
  int Low = New.Low, High = New.High;
  if (Low < Old.Low)
    Low = *llvm::find_if(Lows, [&](int Bound) { return Bound <= Low; });
  if (High > Old.High)
    High = *llvm::find_if(Highs, [&](int Bound) { return Bound >= High; });
  return join(New, sharpen(Low, High, New.Bits == Old.Bits ? New.Bits : fromLowest(New.Bits)));
}

static Range conjunction(Range A, Range B) {
  if (B.Low >= 0 && (A.Low < 0 || B.High < A.High))
    std::swap(A, B);
  if (A.Low >= 0)
    return sharpen(0, A.High, A.Bits & B.Bits);
  return sharpen(~maskUpTo(~std::min(A.Low, B.Low)), std::max(A.High, B.High), A.Bits & B.Bits);
}

static Range disjunction(Range A, Range B) {
  int Low = A.Low >= 0 && B.Low >= 0 ? std::max(A.Low, B.Low) : std::min(A.Low, B.Low);
  int High = A.High < 0 || B.High < 0 ? -1 : maskUpTo(std::max(A.High, B.High));
  return sharpen(Low, High, A.Bits | B.Bits);
}

static Range truth(bool MayHold, bool MayFail) {
  return Range::between(MayHold ? -1 : 0, MayFail ? 0 : -1);
}

Range evaluate(Op Opcode, Range A, Range B) {
  if (A.isEmpty() || B.isEmpty())
    return {};
  bool AreConstant = A.constant() && B.constant();
  switch (Opcode) {
  case Op::Add:
    return Range::between(A.Low + B.Low, A.High + B.High,
                          A.Bits & B.Bits ? fromLowest(A.Bits | B.Bits) : A.Bits | B.Bits);
  case Op::Sub:
    return differenceOfAtLeast(A, B, INT32_MIN);
  case Op::Neg:
    return differenceOfAtLeast(Range::of(0), A, INT32_MIN);
  case Op::Not:
    return Range::between(~A.High, ~A.Low);
  case Op::And:
    return AreConstant ? Range::of(A.Low & B.Low) : conjunction(A, B);
  case Op::Or:
    return AreConstant ? Range::of(A.Low | B.Low) : disjunction(A, B);
  case Op::Eq:
    return AreConstant ? truth(A.Low == B.Low, A.Low != B.Low) : truth(!meet(A, B).isEmpty(), true);
  case Op::Lt:
    return truth(A.Low < B.High, A.High >= B.Low);
  default:
    llvm_unreachable("not arithmetic");
  }
}

Range differenceOfAtLeast(Range A, Range B, int Least) {
  if (A.isEmpty() || B.isEmpty())
    return {};
  return Range::between(std::max(A.Low - B.High, Least), A.High - B.Low,
                        fromLowest(A.Bits | B.Bits));
}

Range product(Range A, Range B) {
  if (A.isEmpty() || B.isEmpty())
    return {};
  auto [Low, High] = std::minmax({A.Low * B.Low, A.Low * B.High, A.High * B.Low, A.High * B.High});
  auto Lowest = [](unsigned Bits) { return Bits & -Bits; };
  return Range::between(Low, High, fromLowest(Lowest(A.Bits) * Lowest(B.Bits)));
}

Range quotient(Range A, Range B) {
  if (A.isEmpty() || B.isEmpty())
    return {};
  // The extremes are at the corners. A division by zero gives 0, if the program's own Sys.error
  // returns.
  int Low = INT32_MAX, High = INT32_MIN;
  for (int Divisor : {+B.Low, -1, 0, 1, +B.High})
    for (int Dividend : {A.Low, A.High})
      if (Divisor >= B.Low && Divisor <= B.High) {
        int Corner = Divisor == 0 ? 0 : Dividend / Divisor;
        Low = std::min(Low, Corner);
        High = std::max(High, Corner);
      }
  return Range::between(Low, High);
}

Range constrain(Range A, Relation How, Range B) {
  if (A.isEmpty() || B.isEmpty())
    return {};
  switch (How) {
  case Relation::Less:
  case Relation::AtMost:
    return sharpen(A.Low, std::min<int>(A.High, B.High - (How == Relation::Less)), A.Bits);
  case Relation::Greater:
  case Relation::AtLeast:
    return sharpen(std::max<int>(A.Low, B.Low + (How == Relation::Greater)), A.High, A.Bits);
  case Relation::Equal:
    return meet(A, B);
  case Relation::Unequal:
    return sharpen(A.Low + (B.constant() == A.Low), A.High - (B.constant() == A.High), A.Bits);
  case Relation::BitsOf:
    return sharpen(A.Low, A.High, A.Bits & B.Bits);
  }
  llvm_unreachable("no such relation");
}

} // namespace jackc::ssa
