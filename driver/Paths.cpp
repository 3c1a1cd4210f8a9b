//===- Paths.cpp - What the inputs' paths say about a program ---------------------------------===//
#include "Driver.h"

#include "jackc/Support/InputFiles.h"

#include "llvm/Support/Path.h"

using namespace jackc;
using namespace llvm;

std::string driver::programName(StringRef Path) {
  return sys::path::filename(absolutePath(Path)).str();
}

std::vector<std::string> driver::filesOf(ArrayRef<std::string> Paths) {
  if (Paths.empty())
    return filesOf({"."});
  std::vector<std::string> Files = Paths;
  for (const std::string &Path : Paths)
    if (Expected<std::vector<std::string>> Sources = expandInputs(Path))
      append_range(Files, *Sources);
    else
      consumeError(Sources.takeError());
  return Files;
}
