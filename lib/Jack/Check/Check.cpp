//===- Check.cpp - The order of the checks ----------------------------------------------------===//
// The rule for all of them: what the desktop compiler accepts, and then runs correctly, gets a
// warning at most.
#include "Checks.h"

using namespace jackc;
using namespace jackc::jack;

void jack::check(llvm::ArrayRef<ClassPtr> Classes, llvm::ArrayRef<ClassPtr> Library,
                 llvm::ArrayRef<vm::File> VMFiles, Context &Ctx) {
  ClassTable Table(Classes, Library, VMFiles, Ctx.Diags);
  for (const ClassPtr &C : Classes) {
    if (C->IsDamaged)
      continue;
    resolveNames(*C, Table, Ctx.Diags);
    for (const Subroutine &Sub : C->Subroutines)
      if (!Sub.IsDamaged)
        checkReturns(*C, Sub, Ctx.Diags);
  }

  // Beside an error, these would be its echoes: a misspelled variable is also an unused one.
  if (Ctx.Diags.hasErrors())
    return;
  for (const ClassPtr &C : Classes) {
    if (C->Source.IsBundled)
      continue;
    warnOfOfficialRefusals(*C, Ctx.Diags);
    warnOfIdleVariables(*C, Ctx.Diags);
    warnOfPrecedence(*C, Ctx.Diags);
    warnOfNumericConditions(*C, Ctx.Diags);
    warnOfStringLeaks(*C, Ctx.Diags);
  }
}
