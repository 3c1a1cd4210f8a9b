//===- LexLiterals.cpp - Numbers and strings --------------------------------------------------===//
// A literal from another language is reported, and then passed on as the Jack literal it meant.
#include "Lexer.h"

#include "jackc/Support/Platform.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

using namespace jackc;
using namespace jackc::jack;
using llvm::StringRef;
using llvm::Twine;

/// A Jack term for a 16-bit word.
static std::string spellWord(uint16_t Word) {
  return Word == MaxInteger + 1 ? "(-32767 - 1)" : std::to_string(wrap(Word));
}

Token Lexer::lexNumber() {
  StringRef Word = Rest.take_while([](char C) { return llvm::isAlnum(C) || C == '_'; });
  StringRef Digits = Word.take_while(llvm::isDigit);
  uint16_t Value = 0;
  if (Word != Digits) {
    if (Word.getAsInteger(/*Radix=*/0, Value))
      Diags.error(startOf(Word), "a name cannot start with a digit");
    else
      Diags.error(startOf(Word), "Jack's numbers are decimal; write " + spellWord(Value),
                  FixIt::replace(Word, spellWord(Value)));
    return take(TokenKind::Integer, Word.size());
  }
  if (Digits.getAsInteger(10, Value) || Value > MaxInteger)
    reportTooLarge(Digits);

  StringRef Fraction;
  if (StringRef After = Rest.drop_front(Digits.size()); After.startswith(".")) {
    Fraction = After.take_front(1 + After.drop_front().take_while(llvm::isDigit).size());
    Diags.warning("fraction", startOf(Fraction),
                  "Jack has only whole numbers, so this is " + Twine(Value),
                  FixIt::replace(Fraction, ""));
  }
  Token Tok = take(TokenKind::Integer, Digits.size() + Fraction.size());
  Tok.Value = Value;
  return Tok;
}

void Lexer::reportTooLarge(StringRef Digits) {
  const char *Message = "this number is too large: Jack's go up to 32767";
  uint16_t Word = 0;
  if (Digits.getAsInteger(10, Word))
    return Diags.error(startOf(Digits), Message);

  // The sign of `= -32768` belongs to the number.
  StringRef Before = Source.take_front(Digits.data() - Source.data());
  if (Before.consume_back("-") && Before.rtrim().take_back().find_first_of("=<>(,[") == 0) {
    Digits = StringRef(Digits.data() - 1, Digits.size() + 1);
    Word = -Word;
  }
  Diags.error(startOf(Digits), Twine(Message) + "; for these 16 bits, write " + spellWord(Word),
              FixIt::replace(Digits, spellWord(Word)));
}

Token Lexer::lexString() {
  size_t End = 1;
  while (End < Rest.size() && Rest[End] != '"' && Rest[End] != '\n') {
    bool IsEscape = Rest[End] == '\\' && End + 1 < Rest.size() && Rest[End + 1] != '\n';
    End += IsEscape ? 2 : 1;
  }
  StringRef Contents = Rest.slice(1, End);
  bool IsClosed = Rest.substr(End).startswith("\"");
  if (IsClosed)
    warnOfUnportableText(Contents);
  Token Tok = take(TokenKind::String, End + IsClosed);
  Tok.Contents = Contents;
  return Tok;
}

void Lexer::warnOfUnportableText(StringRef Contents) {
  StringRef Escape = Contents.substr(Contents.find('\\'));
  if (!Escape.empty())
    Diags.warning("portability", startOf(Escape),
                  "a backslash starts an escape, as in the desktop compiler, but is a plain "
                  "character in the book and the web IDE");
  StringRef Foreign = Contents.drop_while([](char C) { return llvm::isASCII(C); });
  if (!Foreign.empty())
    Diags.warning("portability", startOf(Foreign),
                  "the Hack character set lacks this character, so it prints as a box");
}

/// Text in single or curly quotes.
Token Lexer::lexMisquoted() {
  bool IsCurly = Rest.front() != '\'';
  bool IsSingle = firstCharacter(Rest) < U'“';
  auto IsClosing = [&](char32_t Code) {
    return IsSingle ? Code == '\'' || Code == U'‘' || Code == U'’'
                    : Code == '"' || Code == U'“' || Code == U'”';
  };
  size_t Open = llvm::getNumBytesForUTF8(Rest.front()), Close = Open;
  while (Close < Rest.size() && Rest[Close] != '\n' &&
         !IsClosing(firstCharacter(Rest.substr(Close))))
    Close += llvm::getNumBytesForUTF8(Rest[Close]);
  if (Close >= Rest.size() || Rest[Close] == '\n')
    return take(TokenKind::Stray, Open);

  StringRef Contents = Rest.slice(Open, Close);
  Token Tok = take(TokenKind::String, Close + llvm::getNumBytesForUTF8(Rest[Close]));
  Tok.Contents = Contents;
  if (IsSingle && (Contents.size() == 1 || Contents == "\\n")) {
    constexpr int NewLine = 128;
    std::string Code = std::to_string(Contents.size() == 1 ? Contents.front() : NewLine);
    Diags.error(Tok.loc(), "Jack has no character literals; write the code, " + Code,
                FixIt::replace(Tok.Text, Code));
  } else {
    Diags.error(Tok.loc(),
                Twine("a string needs plain double quotes, not ") +
                    (IsCurly ? "curly quotes" : "single ones"),
                FixIt::replace(Tok.Text, "\"" + Contents.str() + "\""));
  }
  return Tok;
}

/// Takes up to three octal digits, as long as they stay within a byte.
static unsigned takeOctal(StringRef &Text) {
  unsigned Code = 0;
  for (int Digits = 0; Digits < 3 && Code < 32 && Text.find_first_of("01234567") == 0; ++Digits) {
    Code = Code * 8 + (Text.front() - '0');
    Text = Text.drop_front();
  }
  return Code;
}

std::string jack::resolveEscapes(StringRef Contents) {
  std::string Text;
  while (!Contents.empty()) {
    bool IsEscaped = Contents.size() > 1 && Contents.consume_front("\\");
    char Next = Contents.front();
    if (IsEscaped && Next >= '0' && Next <= '7') {
      char Bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
      char *End = Bytes;
      llvm::ConvertCodePointToUTF8(takeOctal(Contents), End);
      Text.append(Bytes, End);
      continue;
    }
    size_t Named = IsEscaped ? StringRef("abtnvfr").find(Next) : StringRef::npos;
    Text += Named == StringRef::npos ? Next : "\a\b\t\n\v\f\r"[Named];
    Contents = Contents.drop_front();
  }
  return Text;
}
