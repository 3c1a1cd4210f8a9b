//===- Spelling.h - "Did you mean ...?" -------------------------------------------------------===//
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <string>

namespace jackc {

/// The candidate that \p Typo most likely misspells, or "" if none is close.
llvm::StringRef closestSpelling(llvm::StringRef Typo, llvm::ArrayRef<llvm::StringRef> Candidates);

/// The end of a message: "; did you mean 'NAME'?", or "" for an empty \p Name.
std::string didYouMean(llvm::StringRef Name);

} // namespace jackc
