//===- OutputFiles.h - All-or-nothing output --------------------------------------------------===//
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

#include <string>

namespace jackc {

struct OutputFile {
  std::string Path; ///< "-" is stdout.
  std::string Bytes;
};

/// Writes every file, or leaves all as they were. Refuses to overwrite one of \p Inputs.
llvm::Error writeOutputs(llvm::ArrayRef<OutputFile> Files, llvm::ArrayRef<std::string> Inputs = {});

} // namespace jackc
