//===- Scanner.cpp - Splitting .ssa text into words -------------------------------------------===//
#include "Scanner.h"

#include "Spelling.h"

using llvm::StringRef;

namespace jackc::ssa {

void Scanner::advance() {
  Rest = Rest.ltrim(" \t");
  if (Rest.startswith("//"))
    Rest = Rest.drop_until([](char C) { return C == '\n'; });
  size_t Sigil = Rest.startswith("%") || Rest.startswith("@");
  // Without a sigil, a colon ends a label.
  StringRef Name = Rest.drop_front(Sigil).take_while(
      [&](char C) { return C == ':' ? Sigil != 0 : isNameCharacter(C) || C == '\\'; });
  Word = Rest.take_front(std::max<size_t>(Sigil + Name.size(), 1));
  Rest = Rest.drop_front(Word.size());
}

StringRef Scanner::take() {
  StringRef Taken = Word;
  advance();
  return Taken;
}

bool Scanner::accept(StringRef Wanted) {
  if (Word != Wanted)
    return false;
  advance();
  return true;
}

void Scanner::expect(StringRef Wanted) {
  if (!accept(Wanted))
    fail(Word, "expected '" + Wanted + "'");
}

void Scanner::expectLineEnd() {
  if (!atLineEnd())
    fail(Word, "expected the end of the line");
  while (accept("\n")) {
  }
}

int Scanner::number(int Least, int Most) {
  int Value = 0;
  if (Word.getAsInteger(10, Value) || Value < Least || Value > Most) {
    fail(Word, "expected a number from " + llvm::Twine(Least) + " to " + llvm::Twine(Most));
    return Least;
  }
  advance();
  return Value;
}

StringRef Scanner::name(char Sigil) {
  if (Word.size() < 2 || Word.front() != Sigil)
    fail(Word, "expected a name that begins with '" + llvm::Twine(Sigil) + "'");
  return take();
}

StringRef Scanner::decode(StringRef Name) {
  std::string Text;
  for (size_t I = 1; I < Name.size(); ++I) {
    auto Character = static_cast<uint8_t>(Name[I]);
    if (Character == '\\') {
      if (I + 2 >= Name.size() || Name.substr(I + 1, 2).getAsInteger(16, Character))
        fail(Name, "expected two hexadecimal digits after '\\'");
      I += 2;
    }
    Text += static_cast<char>(Character);
  }
  return Ctx.intern(Text);
}

void Scanner::fail(StringRef At, const llvm::Twine &Message) {
  if (!Failed)
    Ctx.Diags.error(startOf(At), Message);
  Failed = true;
  Word = Rest = Rest.drop_front(Rest.size());
}

} // namespace jackc::ssa
