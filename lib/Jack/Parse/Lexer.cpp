//===- Lexer.cpp - From characters to tokens --------------------------------------------------===//
#include "Lexer.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/ConvertUTF.h"

using namespace jackc;
using namespace jackc::jack;
using llvm::StringRef;

/// Control characters are blanks, but these two start a colour in text copied from a terminal.
static constexpr llvm::StringLiteral ColourCode = "\x1B[";

static bool isKeyword(StringRef Word) {
  return llvm::StringSwitch<bool>(Word)
      .Cases("class", "constructor", "function", "method", "field", "static", "var", true)
      .Cases("int", "char", "boolean", "void", "true", "false", "null", "this", true)
      .Cases("let", "do", "if", "else", "while", "return", true)
      .Default(false);
}

static bool isSymbol(char32_t Code) {
  return Code < 0x80 && StringRef("{}()[].,;+-*/&|<>=~").contains(static_cast<char>(Code));
}

/// The blanks that come with text pasted from a web page or a PDF.
static bool isWideBlank(char32_t Code) {
  return Code == 0xA0 || (Code >= 0x2000 && Code <= 0x200B) || Code == 0x202F || Code == 0x3000;
}

/// The desktop compiler takes letters of any script. Punctuation is better reported.
static bool isLetter(char32_t Code) {
  if (Code < 0xC0)
    return Code == '_' || Code == U'µ' || (Code < 0x80 && llvm::isAlpha(static_cast<char>(Code)));
  bool IsPunctuation = Code == U'×' || Code == U'÷' || (Code >= 0x2000 && Code <= 0x303F);
  return !IsPunctuation && Code < 0xFE00;
}

static size_t firstCharacterSize(StringRef Text) { return llvm::getNumBytesForUTF8(Text.front()); }

char32_t jack::firstCharacter(StringRef Text) {
  const llvm::UTF8 *Start = Text.bytes_begin();
  llvm::UTF32 Code = *Start;
  if (Code >= 0x80)
    llvm::convertUTF8Sequence(&Start, Text.bytes_end(), &Code, llvm::lenientConversion);
  return Code;
}

std::string jack::describeStray(const Token &Stray) {
  char32_t Code = firstCharacter(Stray.Text);
  if (Stray.is(ColourCode.take_front()))
    return "this is a terminal's colour code; save the file as plain text";
  if (Code < 0x7F)
    return "Jack has no '" + Stray.Text.str() + "'";
  std::string Hex = llvm::utohexstr(Code);
  Hex.insert(0, 4 - std::min<size_t>(4, Hex.size()), '0');
  bool IsDash = (Code >= 0x2010 && Code <= 0x2015) || Code == 0x2212;
  return "stray character U+" + Hex + (IsDash ? ", a typographic dash; type a plain '-'" : "");
}

Token Lexer::next() {
  StringRef Gap = skipBlanksAndComments();
  Token Tok = lexToken();
  Tok.StartsLine = Gap.contains('\n');
  if (Tok.StartsLine) {
    constexpr unsigned UsualTabWidth = 4;
    StringRef Margin = Gap.rsplit('\n').second;
    Indent = Margin.size() + Margin.count('\t') * (UsualTabWidth - 1);
  }
  Tok.Indent = Indent;
  return Tok;
}

/// Returns what it skipped.
StringRef Lexer::skipBlanksAndComments() {
  const char *Start = Rest.data();
  while (!Rest.empty()) {
    if (static_cast<unsigned char>(Rest.front()) <= ' ' && !Rest.startswith(ColourCode)) {
      Rest = Rest.drop_front();
    } else if (Rest.startswith("//")) {
      Rest = Rest.substr(Rest.find('\n'));
    } else if (Rest.startswith("/*")) {
      size_t Close = Rest.find("*/", 2);
      if (Close == StringRef::npos)
        OpenComment = startOf(Rest);
      Rest = Rest.substr(Close).substr(2);
    } else if (!skipWideBlank()) {
      break;
    }
  }
  return StringRef(Start, Rest.data() - Start);
}

bool Lexer::skipWideBlank() {
  if (!isWideBlank(firstCharacter(Rest)))
    return false;
  StringRef Blank = Rest.take_front(firstCharacterSize(Rest));
  if (!std::exchange(SawWideBlank, true))
    Diags.warning("portability", startOf(Blank),
                  "the official compiler refuses a no-break space or other typographic blank");
  Rest = Rest.drop_front(Blank.size());
  return true;
}

Token Lexer::lexToken() {
  if (Rest.empty())
    return take(TokenKind::End, 0);
  char32_t First = firstCharacter(Rest);
  if (isLetter(First))
    return lexWord();
  if (isSymbol(First))
    return take(TokenKind::Symbol, 1);
  if (llvm::isDigit(Rest.front()))
    return lexNumber();
  if (First == '"')
    return lexString();
  if (First == '\'' || First == U'‘' || First == U'’' || First == U'“' || First == U'”')
    return lexMisquoted();
  return take(TokenKind::Stray, firstCharacterSize(Rest));
}

Token Lexer::lexWord() {
  StringRef After = Rest;
  while (!After.empty() && (llvm::isDigit(After.front()) || isLetter(firstCharacter(After))))
    After = After.substr(firstCharacterSize(After));
  StringRef Word = Rest.drop_back(After.size());
  return take(isKeyword(Word) ? TokenKind::Keyword : TokenKind::Identifier, Word.size());
}

Token Lexer::take(TokenKind Kind, size_t Length) {
  Token Tok;
  Tok.Kind = Kind;
  Tok.Text = Tok.Spelling = Rest.take_front(Length);
  Rest = Rest.substr(Length);
  return Tok;
}
