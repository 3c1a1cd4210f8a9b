//===- TokenStream.h - The parser's view of the tokens ----------------------------------------===//
// A syntax error is met in one of two ways. Where the intent is plain, as with a missing `;`, it is
// reported and parsing goes on as if it had been mended. Otherwise the stream is *lost*: it matches
// nothing and reports nothing, so that all rules return, up to one that skips to a safe place and
// resumes. One mistake thus gives one message.
#pragma once

#include "Lexer.h"
#include "XmlWriter.h"

namespace jackc::jack {

class TokenStream {
public:
  /// Each token that is taken goes to \p Xml, if there is one.
  TokenStream(const SourceFile &Source, Context &Ctx, XmlWriter *Xml);

protected:
  const Token &peek(unsigned Distance = 1);
  bool at(llvm::StringRef Spelling) const { return !IsLost && Tok.is(Spelling); }
  bool at(TokenKind Kind) const { return !IsLost && Tok.is(Kind); }
  bool atAny(std::initializer_list<llvm::StringRef> Spellings) const;
  Token take();
  bool accept(llvm::StringRef Spelling);
  /// Puts a token that the source lacks, or has misspelled, before the next one.
  void supply(llvm::StringRef Spelling);

  /// \p Where completes the message: "after the condition".
  void expect(llvm::StringRef Symbol, const llvm::Twine &Where);
  /// Expects the `)` or `]` that matches \p Open.
  void expectClosing(const Token &Open);
  llvm::StringRef expectName(const llvm::Twine &What);

  /// Reports a mistake that parsing can go on from.
  void error(SourceLoc Loc, const llvm::Twine &Message, llvm::ArrayRef<FixIt> Fixes = {});
  /// Reports a mistake, and loses the stream.
  void fail(SourceLoc Loc, const llvm::Twine &Message, llvm::ArrayRef<FixIt> Fixes = {});
  void failExpecting(const llvm::Twine &What);
  /// Fails if the token here is unexpected because of how the text was cut into tokens.
  bool reportLexicalCause();
  void lose();
  bool isLost() const { return IsLost; }
  /// Has no effect at the end of the file, or after giving up.
  void resume();
  /// Loses the stream for good.
  void giveUp() {
    lose();
    HasGivenUp = true;
  }
  /// How often the stream has been lost.
  unsigned losses() const { return Losses; }

  /// The source from \p Start to the end of the last token taken.
  llvm::StringRef textFrom(SourceLoc Start) const;
  void warnOfOpenComment();

  Context &Ctx;
  XmlWriter *Xml;
  Token Tok;      ///< The next to be taken.
  Token Previous; ///< The last that was.

private:
  Lexer Lex;
  llvm::SmallVector<Token, 4> Ahead;
  bool IsLost = false;
  bool HasGivenUp = false;
  unsigned Losses = 0;
};

bool isUnclosedString(const Token &Tok);

} // namespace jackc::jack
