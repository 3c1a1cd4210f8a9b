//===- RangeTest.cpp - A range holds every result that its operands can give ------------------===//
#include "jackc/SSA/Range.h"

#include "jackc/SSA/Editing.h"
#include "jackc/Support/Platform.h"

#include <catch2/catch.hpp>

#include <random>

using namespace jackc;
using namespace jackc::ssa;

namespace {

bool holds(Range R, int Value) {
  return R.Low <= Value && Value <= R.High && (Value & 0xFFFF & ~R.Bits) == 0;
}

/// A number, most often near an edge, and a range around it.
struct Sample {
  int16_t Value;
  Range Around;
};

Sample draw(std::mt19937 &Random) {
  auto Number = [&] {
    int Near = static_cast<int>(Random() % 4) * 16384;
    return wrap(Near + static_cast<int>(Random() % (1U << Random() % 17)) - 4);
  };
  int16_t Value = Number();
  Range Around = Range::of(Value);
  for (unsigned Others = Random() % 3; Others > 0; --Others)
    Around = join(Around, Range::of(Number()));
  return {Value, Around};
}

bool isArithmeticSound(Sample A, Sample B) {
  for (Op Opcode : {Op::Add, Op::Sub, Op::And, Op::Or, Op::Neg, Op::Not, Op::Eq, Op::Lt})
    if (!holds(evaluate(Opcode, A.Around, B.Around), evaluate(Opcode, A.Value, B.Value)))
      return false;
  return holds(product(A.Around, B.Around), wrap(A.Value * B.Value)) &&
         holds(quotient(A.Around, B.Around), B.Value == 0 ? 0 : wrap(A.Value / B.Value)) &&
         holds(widen(B.Around, join(A.Around, B.Around)), A.Value);
}

bool isNarrowingSound(Sample A, Sample B) {
  auto Keeps = [&](bool IsSo, Relation How) {
    return !IsSo || holds(constrain(A.Around, How, B.Around), A.Value);
  };
  return Keeps(A.Value < B.Value, Relation::Less) && Keeps(A.Value <= B.Value, Relation::AtMost) &&
         Keeps(A.Value > B.Value, Relation::Greater) &&
         Keeps(A.Value >= B.Value, Relation::AtLeast) &&
         Keeps(A.Value == B.Value, Relation::Equal) &&
         Keeps(A.Value != B.Value, Relation::Unequal) &&
         Keeps((A.Value & ~B.Value) == 0, Relation::BitsOf) &&
         (A.Value <= B.Value ||
          holds(differenceOfAtLeast(A.Around, B.Around, 1), wrap(A.Value - B.Value)));
}

} // namespace

TEST_CASE("a range holds every result") {
  std::mt19937 Random(1);
  for (int Round = 0; Round < 300000; ++Round) {
    Sample A = draw(Random), B = draw(Random);
    if (!isArithmeticSound(A, B) || !isNarrowingSound(A, B))
      FAIL("round " << Round << ", with " << A.Value << " and " << B.Value);
  }
}

TEST_CASE("ranges are as narrow as the OS's checks need") {
  CHECK(evaluate(Op::And, Range::all(), Range::of(511)) == Range::between(0, 511));
  CHECK(quotient(Range::between(0, 511), Range::of(16)) == Range::between(0, 31));
  // -32768 / -1 wraps, which must not hide the quotients on the way there.
  CHECK(holds(quotient(Range::of(INT16_MIN), Range::between(-9, -1)), 16384));
  CHECK(product(Range::between(0, 255), Range::of(32)).Bits == 255 * 32);
  CHECK(evaluate(Op::Add, Range::between(0, INT16_MAX), Range::of(1)) == Range::all());
}
