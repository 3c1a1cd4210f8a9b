//===- Snippet.h - A source line with a caret under it ----------------------------------------===//
#pragma once

#include "jackc/Support/Diagnostics.h"

namespace jackc {

/// Prints \p Line, a caret at \p Loc, and the fixes that start on that line.
void printSnippet(llvm::StringRef Line, SourceLoc Loc, llvm::ArrayRef<FixIt> Fixes,
                  llvm::raw_ostream &Out);

} // namespace jackc
