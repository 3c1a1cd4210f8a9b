//===- ForeignDeclarations.cpp - Declarations as other languages write them -------------------===//
#include "Parser.h"

#include "jackc/Support/Spelling.h"

using namespace jackc;
using namespace jackc::jack;
using llvm::StringRef;

bool Parser::atTypeAndName() {
  return (at(TokenKind::Identifier) || atAny({"int", "char", "boolean", "void"})) &&
         peek().is(TokenKind::Identifier);
}

/// Reports that the word here misspells one of \p Keywords, and goes on with that keyword.
bool Parser::rejectMisspelledKeyword(llvm::ArrayRef<StringRef> Keywords) {
  StringRef Meant = at(TokenKind::Identifier) ? closestSpelling(Tok.Text, Keywords) : "";
  if (Meant.empty())
    return false;
  error(Tok.loc(), "unknown keyword '" + Tok.Text + "'" + didYouMean(Meant),
        FixIt::replace(Tok.Text, Meant));
  take();
  supply(Meant);
  return true;
}

void Parser::rejectModifiers() {
  while (atAny({"public", "private", "protected", "final", "const"})) {
    error(Tok.loc(), "Jack has no '" + Tok.Text + "'", FixIt::replace(Tok.Text, ""));
    take();
  }
  if (at("static") && (peek().is("void") || peek(3).is("(")) && !peek().is("function")) {
    error(Tok.loc(), "a subroutine that needs no object is a 'function'",
          FixIt::replace(Tok.Text, "function"));
    take();
    supply("function");
  }
}

/// Whatever stands in a class and starts with none of its keywords.
void Parser::rejectMember() {
  if (rejectMisspelledKeyword({"static", "field", "constructor", "function", "method"}))
    return;
  if (at("var")) {
    error(Tok.loc(), "a variable of a class is a 'field' or a 'static'",
          FixIt::replace(Tok.Text, "field"));
    take();
    supply("field");
  } else if (atTypeAndName() && peek(2).is("(")) {
    fail(Tok.loc(), "a subroutine starts with 'function', 'method' or 'constructor'",
         FixIt::insert(Tok.loc(), "function "));
  } else if (atTypeAndName()) {
    error(Tok.loc(), "a variable of a class is a 'field' or a 'static'",
          FixIt::insert(Tok.loc(), "field "));
    supply("field");
  } else if (atAny({"let", "do", "if", "while", "return"})) {
    fail(Tok.loc(), "this statement is outside any subroutine");
    if (Previous.is("}"))
      Ctx.Diags.note(Previous.loc(), "the subroutine ends here; is there a '}' too many?");
  } else {
    failExpecting("a field, a static or a subroutine");
  }
}

void Parser::rejectTextAfterClass(const Class &C) {
  if (at(TokenKind::End))
    return;
  if (at("class"))
    return error(Tok.loc(), "a file holds one class; move this one to a file of its own");
  fail(Tok.loc(), "there is text after the end of class '" + C.Name + "'");
  Ctx.Diags.note(Previous.loc(), "the class ends here");
}

/// `var int x = 1` and `var int a[10]`.
void Parser::rejectAfterDeclaredName(Storage Kind, StringRef Name) {
  if (at("["))
    return fail(Tok.loc(), "an array is declared as 'Array " + Name + "', and made with 'let " +
                               Name + " = Array.new(size);'");
  if (!at("="))
    return;
  SourceLoc Equals = take().loc();
  StringRef Value = parseExpression().Text;
  error(Equals,
        "a declaration cannot give a value; write 'let " + Name + " = " + abbreviate(Value) +
            ";' " + (Kind == Storage::Local ? "after the declarations" : "in a subroutine"),
        FixIt::replace(textFrom(Equals), ""));
}

/// Takes a comma between the items of a list, and rejects one at its end.
bool Parser::acceptListComma() {
  if (!accept(","))
    return false;
  if (!atAny({")", ";"}))
    return true;
  error(Previous.loc(), "a list cannot end with ','", FixIt::replace(Previous.Text, ""));
  return false;
}
