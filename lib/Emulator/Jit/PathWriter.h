//===- PathWriter.h - Adding operations to one path of a trace --------------------------------===//
#pragma once

#include "Trace.h"

namespace jackc::emu::jit {

/// Simplifies as it writes, and reuses what the path has just computed. A copy of a writer serves a
/// side path.
class PathWriter {
public:
  explicit PathWriter(Trace &Into) : Ops(&Into.Ops) {}

  Value emit(const Op &New);
  Op &operator[](Value V) const { return (*Ops)[V]; }

  /// What the ALU makes of \p X and \p Y for the C-instruction \p Word.
  Term compute(uint16_t Word, Term X, Term Y);
  Term select(Term Tested, Condition When, Term IfMet, Term Otherwise);
  /// Returns the branch, whose side path is yet to be filled in.
  Value branch(Term Tested, Condition When);

  /// \p T as a constant, or as a value with no offset.
  Term operand(Term T);
  /// \p T as an address that is right whenever \p T is \p Lowest or more.
  Term address(Term T, uint16_t Lowest);
  /// \p T with its last operation done anew, so that the first is dead if only rare paths need it.
  Term recompute(Term T);

private:
  Term add(Term X, Term Y);
  Term negate(Term X);
  Term invert(Term X) { return negate(X).plus(-1); }
  Term bitwise(Opcode Does, Term X, Term Y);
  Term twice(Value X);
  Term addValues(Value X, Value Y);
  Term subtractValues(Value X, Value Y);
  Term reuseOrEmit(Opcode Does, Term X, Term Y = {});
  /// Null unless \p V is the result of a \p Does.
  const Op *madeBy(Opcode Does, Value V) const;

  std::vector<Op> *Ops;
  /// The latest arithmetic, as a ring.
  std::array<Value, 16> Recent{};
  unsigned RecentCount = 0;
};

} // namespace jackc::emu::jit
