//===- SymbolChecks.h - Mistakes with the symbols of hand-written assembly --------------------===//
#pragma once

#include "jackc/Hack/Assembly.h"
#include "jackc/Support/Context.h"

namespace jackc::hack {

/// Reports labels that clash, and variables that were probably meant to be something else.
void checkSymbols(llvm::ArrayRef<Inst> Code, Context &Ctx);

} // namespace jackc::hack
