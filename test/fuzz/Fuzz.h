//===- Fuzz.h - What the fuzz targets share ---------------------------------------------------===//
// Each target is one file that defines fuzz(). Besides surviving any bytes, a parser whose IR has a
// printer must read its own output back.
#pragma once

#include "jackc/Support/Context.h"

#include <optional>

namespace jackc {

void fuzz(llvm::StringRef Bytes);

/// Bytes as a source file, in a context whose messages are composed and thrown away.
struct Input {
  Input(llvm::StringRef Path, llvm::StringRef Bytes) : File(Ctx.Sources.add(Path, Bytes)) {}
  bool wasAccepted() const { return !Ctx.Diags.hasErrors(); }

  llvm::raw_null_ostream Nowhere;
  Context Ctx{Nowhere};
  SourceFile File;
};

inline void require(bool Holds, const char *What) {
  if (Holds)
    return;
  llvm::errs() << "this does not hold: " << What << '\n';
  std::abort();
}

template <typename Printer> std::string printed(Printer Print) {
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  Print(Out);
  return Text;
}

} // namespace jackc
