//===- Checks.h - The parts of checking a class -----------------------------------------------===//
#pragma once

#include "Symbols.h"

namespace jackc::jack {

/// Sets Expr::Var and Expr::Callee, and reports the names and calls that are wrong.
void resolveNames(Class &C, const ClassTable &Classes, Diagnostics &Diags);

/// Reports what keeps \p Call from reaching its Callee, a member of \p Target, as it should.
void checkCall(const Expr &Call, const Subroutine &Caller, const ClassInfo &Target,
               Diagnostics &Diags);

/// Reports wrong and missing `return` statements, and code that is never reached.
void checkReturns(const Class &C, const Subroutine &Sub, Diagnostics &Diags);

// Warnings, for a class that has been resolved without error.
void warnOfPrecedence(const Class &C, Diagnostics &Diags);
void warnOfNumericConditions(const Class &C, Diagnostics &Diags);
void warnOfStringLeaks(const Class &C, Diagnostics &Diags);
void warnOfIdleVariables(const Class &C, Diagnostics &Diags);
void warnOfOfficialRefusals(const Class &C, Diagnostics &Diags);

} // namespace jackc::jack
