//===- OutputPlaces.h - Where outputs go ------------------------------------------------------===//
// Output is the value of -o, or empty; a folder that it names is made if it is missing. Suffix
// follows the stem in a file's name.
#pragma once

#include "jackc/Support/OutputFiles.h"

#include <vector>

namespace jackc::driver {

/// "Pong" for that folder or several files in it, and "Max" for Max.asm.
std::string titleOf(llvm::ArrayRef<std::string> Inputs);

/// For an output that holds the whole program. With no suffix, the default is stdout.
llvm::Expected<std::string> placeOfWhole(llvm::ArrayRef<std::string> Inputs, llvm::StringRef Output,
                                         llvm::StringRef Suffix);

/// The output for one class, which is named after its source.
struct ClassOutput {
  std::string SourcePath;
  std::string Bytes;
};

llvm::Expected<std::vector<OutputFile>>
placeClasses(std::vector<ClassOutput> Classes, llvm::StringRef Output, llvm::StringRef Suffix);

} // namespace jackc::driver
