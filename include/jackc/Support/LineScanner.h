//===- LineScanner.h - The words of a line-oriented language ----------------------------------===//
// VM code, assembly, text ROMs and test scripts all hold words, blanks and C-style comments.
#pragma once

#include "jackc/Support/Diagnostics.h"

#include "llvm/ADT/SmallVector.h"

namespace jackc {

/// \p Word in quotes, shortened and with unprintable bytes escaped, for a message.
std::string quoted(llvm::StringRef Word);

/// Reports \p Message at \p Word, and offers \p Replacement for it unless that is empty.
void reportWithFix(Diagnostics &Diags, llvm::StringRef Word, const llvm::Twine &Message,
                   llvm::StringRef Replacement);

class LineScanner {
public:
  /// Each character of \p Punctuation is a word by itself, but a `"` there starts a quoted text.
  LineScanner(llvm::StringRef Text, Diagnostics &Diags, llvm::StringRef Punctuation = {})
      : Rest(Text), Punctuation(Punctuation), Diags(Diags) {}

  /// The words of the next line that has any, as slices of the text; none at its end, or after too
  /// many errors.
  llvm::ArrayRef<llvm::StringRef> nextLine();

private:
  bool skipBlockComment();
  void skipColourCode();
  size_t stringLength();
  llvm::StringRef takeWord();

  llvm::StringRef Rest;
  llvm::StringRef Punctuation;
  Diagnostics &Diags;
  llvm::SmallVector<llvm::StringRef, 8> Words;
};

} // namespace jackc
