//===- Scanner.h - Splitting .ssa text into words ---------------------------------------------===//
#pragma once

#include "jackc/Support/Context.h"

namespace jackc::ssa {

/// Words are names, numbers, punctuation marks and line ends. The first error ends the text.
class Scanner {
public:
  Scanner(llvm::StringRef Text, Context &Ctx) : Rest(Text), Ctx(Ctx) { advance(); }

  /// Empty at the end of the text.
  llvm::StringRef peek() const { return Word; }
  SourceLoc location() const { return startOf(Word); }
  bool atEnd() const { return Word.empty(); }
  bool atLineEnd() const { return atEnd() || Word == "\n"; }
  bool hasFailed() const { return Failed; }

  llvm::StringRef take();
  bool accept(llvm::StringRef Wanted);
  void expect(llvm::StringRef Wanted);
  /// Also skips the blank lines that follow.
  void expectLineEnd();
  int number(int Least, int Most);
  /// A word that begins with \p Sigil, as it is written.
  llvm::StringRef name(char Sigil);
  /// What such a word stands for, without its sigil and escapes.
  llvm::StringRef decode(llvm::StringRef Name);

  /// \p At is a word of the text.
  void fail(llvm::StringRef At, const llvm::Twine &Message);

private:
  void advance();

  llvm::StringRef Word, Rest;
  Context &Ctx;
  bool Failed = false;
};

} // namespace jackc::ssa
