//===- TokenStream.cpp - The parser's view of the tokens --------------------------------------===//
#include "TokenStream.h"

using namespace jackc;
using namespace jackc::jack;
using llvm::StringRef;
using llvm::Twine;

bool jack::isUnclosedString(const Token &Tok) {
  return Tok.is(TokenKind::String) && Tok.Contents.end() == Tok.Text.end();
}

TokenStream::TokenStream(const SourceFile &Source, Context &Ctx, XmlWriter *Xml)
    : Ctx(Ctx), Xml(Xml), Lex(Source.Text, Ctx.Diags) {
  Previous.Text = Source.Text.take_front(0);
  Tok = Lex.next();
}

const Token &TokenStream::peek(unsigned Distance) {
  while (Ahead.size() < Distance)
    Ahead.push_back(Lex.next());
  return Ahead[Distance - 1];
}

bool TokenStream::atAny(std::initializer_list<StringRef> Spellings) const {
  return !IsLost && llvm::is_contained(Spellings, Tok.Spelling);
}

Token TokenStream::take() {
  if (Xml)
    Xml->write(Tok);
  Previous = Tok;
  Tok = peek();
  Ahead.erase(Ahead.begin());
  return Previous;
}

bool TokenStream::accept(StringRef Spelling) {
  if (!at(Spelling))
    return false;
  take();
  return true;
}

void TokenStream::supply(StringRef Spelling) {
  Ahead.insert(Ahead.begin(), Tok);
  Tok.Kind = TokenKind::Keyword;
  Tok.Spelling = Spelling;
  Tok.Text = Tok.Text.take_front(0);
}

void TokenStream::expect(StringRef Symbol, const Twine &Where) {
  if (accept(Symbol) || IsLost || reportLexicalCause())
    return;
  // What follows shows whether the symbol was merely left out.
  bool StartsAnew = atAny({"let", "do", "if", "while", "return", "var", "}"}) ||
                    (Tok.StartsLine && (at(TokenKind::Keyword) || at(TokenKind::Identifier)));
  bool IsLeftOut = Symbol == ";" || Symbol == "{" ? StartsAnew : Symbol == ")" && atAny({";", "{"});
  SourceLoc Place = endOf(Previous.Text);
  std::string Message = ("expected '" + Symbol + "' " + Where).str();
  if (IsLeftOut)
    error(Place, Message, FixIt::insert(Place, Symbol));
  else if (Tok.StartsLine || at(TokenKind::End) || Symbol == "]")
    fail(Place, Message, FixIt::insert(Place, Symbol));
  else
    fail(Tok.loc(), Message);
}

void TokenStream::expectClosing(const Token &Open) {
  StringRef Close = Open.is("(") ? ")" : "]";
  if (accept(Close) || IsLost || reportLexicalCause())
    return;
  expect(Close, Close == ")" ? "to close the parenthesis" : "after the index");
  Ctx.Diags.note(Open.loc(), "to match this '" + Open.Text + "'");
  // Any brackets around this one would be reported as well.
  if (!IsLost && !at("{"))
    lose();
}

StringRef TokenStream::expectName(const Twine &What) {
  if (at(TokenKind::Identifier))
    return take().Text;
  if (at(TokenKind::Keyword) && !Tok.StartsLine)
    fail(Tok.loc(), "expected " + What + ", but '" + Tok.Text + "' is a keyword");
  else
    failExpecting(What);
  return Tok.Text.take_front(0);
}

void TokenStream::error(SourceLoc Loc, const Twine &Message, llvm::ArrayRef<FixIt> Fixes) {
  if (!IsLost)
    Ctx.Diags.error(Loc, Message, Fixes);
}

void TokenStream::fail(SourceLoc Loc, const Twine &Message, llvm::ArrayRef<FixIt> Fixes) {
  error(Loc, Message, Fixes);
  lose();
}

void TokenStream::lose() {
  IsLost = true;
  ++Losses;
}

void TokenStream::failExpecting(const Twine &What) {
  if (IsLost || reportLexicalCause())
    return;
  if (at(TokenKind::End))
    fail(endOf(Previous.Text), "expected " + What + ", but the file ends");
  else
    fail(Tok.loc(), "expected " + What);
}

bool TokenStream::reportLexicalCause() {
  if (isUnclosedString(Previous))
    fail(Previous.loc(), Previous.Contents.contains("\\\"")
                             ? "this string is never closed: a backslash escapes its quote"
                             : "this string is never closed");
  else if (at(TokenKind::Stray))
    fail(Tok.loc(), describeStray(Tok));
  else if (at(TokenKind::End) && Lex.openComment().isValid())
    fail(Lex.openComment(), "this comment is never closed");
  return IsLost;
}

void TokenStream::resume() {
  if (Ctx.Diags.hasTooManyErrors() || Tok.is(TokenKind::End))
    giveUp();
  IsLost = HasGivenUp;
}

StringRef TokenStream::textFrom(SourceLoc Start) const {
  const char *Begin = Start.getPointer();
  return StringRef(Begin, std::max(Begin, Previous.Text.end()) - Begin);
}

void TokenStream::warnOfOpenComment() {
  if (!IsLost && Lex.openComment().isValid())
    Ctx.Diags.warning("unclosed", Lex.openComment(), "this comment is never closed");
}
