//===- Lexer.h - From characters to tokens ----------------------------------------------------===//
#pragma once

#include "jackc/Jack/AST.h"
#include "jackc/Support/Context.h"

namespace jackc::jack {

constexpr unsigned MaxInteger = 32767;

enum class TokenKind : uint8_t {
  Keyword,
  Symbol,
  Identifier,
  Integer,
  String,
  Stray, ///< A character that Jack has no use for. The parser may know what was meant.
  End,
};

struct Token {
  TokenKind Kind = TokenKind::End;
  bool StartsLine = false;
  uint16_t Value = 0;       ///< Of an integer.
  uint32_t Indent = 0;      ///< Of its line.
  llvm::StringRef Text;     ///< In the source.
  llvm::StringRef Spelling; ///< The same, unless the parser has supplied the token.
  llvm::StringRef Contents; ///< Of a string: what stands between its quotes.

  bool is(TokenKind Other) const { return Kind == Other; }
  /// A string's text has its quotes, so it never passes for a keyword or a symbol.
  bool is(llvm::StringRef Other) const { return Spelling == Other; }
  SourceLoc loc() const { return startOf(Text); }
};

class Lexer {
public:
  Lexer(llvm::StringRef Source, Diagnostics &Diags) : Source(Source), Rest(Source), Diags(Diags) {}

  Token next();

  /// Where a comment opens that runs to the end of the file, once that has been reached.
  SourceLoc openComment() const { return OpenComment; }

private:
  llvm::StringRef skipBlanksAndComments();
  bool skipWideBlank();
  Token lexToken();
  Token lexWord();
  Token take(TokenKind Kind, size_t Length);

  // LexLiterals.cpp
  Token lexNumber();
  void reportTooLarge(llvm::StringRef Digits);
  Token lexString();
  void warnOfUnportableText(llvm::StringRef Contents);
  Token lexMisquoted();

  llvm::StringRef Source, Rest;
  Diagnostics &Diags;
  SourceLoc OpenComment;
  uint32_t Indent = 0;
  bool SawWideBlank = false;
};

/// The first character of \p Text, which is valid UTF-8 and not empty.
char32_t firstCharacter(llvm::StringRef Text);

/// What to tell the user of a Stray token.
std::string describeStray(const Token &Stray);

/// The characters that the \p Contents of a string stand for, in UTF-8.
std::string resolveEscapes(llvm::StringRef Contents);

} // namespace jackc::jack
