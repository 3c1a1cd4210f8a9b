//===- ForeignStatements.cpp - Statements as other languages write them -----------------------===//
#include "Parser.h"

#include "llvm/ADT/StringSwitch.h"

using namespace jackc;
using namespace jackc::jack;
using llvm::StringRef;

/// The `+=` or `++` that starts with \p Tok, or "".
static StringRef compoundAssignmentAt(const Token &Tok) {
  if (Tok.Text.size() != 1)
    return {};
  StringRef Pair(Tok.Text.data(), 2);
  bool IsCompound =
      Pair == "++" || Pair == "--" || (Pair[1] == '=' && StringRef("+-*/&|").contains(Pair[0]));
  return IsCompound ? Pair : "";
}

static StringRef adviceFor(StringRef Word) {
  return llvm::StringSwitch<StringRef>(Word)
      .Case("for", "use 'while'")
      .Case("switch", "use 'if' and 'else'")
      .Cases("break", "continue", "let the loop's condition test a variable")
      .Cases("elif", "elseif", "elsif", "write 'else { if (...) { ... } }'")
      .Default("");
}

/// Whatever stands in a block and starts with no statement's keyword. Returns true if the keyword
/// that was meant has been supplied, and false if the text has been dealt with.
bool Parser::rejectStatement(Block &B) {
  if (at(";")) {
    error(Tok.loc(), "Jack has no empty statement", FixIt::replace(Tok.Text, ""));
    take();
  } else if (at("else")) {
    fail(Tok.loc(), "this 'else' does not follow the '}' of an 'if'");
  } else if (atAny({"static", "field"})) {
    fail(Tok.loc(), "'" + Tok.Text + "' declarations must come before the first subroutine");
  } else if (at("var")) {
    if (Depth > 0 || !B.Statements.empty())
      error(Tok.loc(), "'var' declarations must come before the subroutine's first statement");
    parseVarDec();
  } else if (!supplyStatementKeyword()) {
    failExpecting("a statement");
  } else if (at("var")) {
    parseVarDec();
  } else {
    return !isLost();
  }
  return false;
}

bool Parser::supplyStatementKeyword() {
  auto Insert = [&](StringRef Keyword, StringRef What) {
    error(Tok.loc(), What + " starts with '" + Keyword + "'",
          FixIt::insert(Tok.loc(), Keyword.str() + " "));
    supply(Keyword);
    return true;
  };
  bool AtName = at(TokenKind::Identifier);
  if (at("this") && peek().is("."))
    return peek(3).is("(") ? Insert("do", "a call") : Insert("let", "an assignment");
  if (AtName && (peek().is("=") || peek().is("[") || !compoundAssignmentAt(peek()).empty()))
    return Insert("let", "an assignment");
  if (AtName && peek().is("."))
    return peek(3).is("=") ? Insert("let", "an assignment") : Insert("do", "a call");
  if (StringRef Advice = adviceFor(Tok.Text); !Advice.empty()) {
    fail(Tok.loc(), "Jack has no '" + Tok.Text + "'; " + Advice);
    skipParentheses();
    return true;
  }
  if (AtName && peek().is("("))
    return rejectMisspelledKeyword({"if", "while", "return"}) || Insert("do", "a call");
  // `Car c;` is a declaration, however close to `var` its type is spelled.
  if (atTypeAndName() && (peek(2).is(";") || peek(2).is(",")))
    return rejectMisspelledKeyword({"return"}) || Insert("var", "a declaration");
  return rejectMisspelledKeyword({"let", "do", "return", "var"}) ||
         (atTypeAndName() && Insert("var", "a declaration"));
}

/// Skips a word and the parentheses after it, whose `;` would pass for the end of a statement.
void Parser::skipParentheses() {
  take();
  if (!Tok.is("("))
    return;
  while (!Tok.is("{") && !Tok.is("}") && !Tok.is(TokenKind::End) && !Tok.StartsLine)
    take();
}

/// What follows `if (...)`, `while (...)` or `else` in place of a `{`.
void Parser::rejectBareBody(Block &B, StringRef Owner) {
  if (at(";") && peek().is("{")) {
    error(Tok.loc(), "a ';' cannot stand before the body", FixIt::replace(Tok.Text, ""));
    take();
    return parseBlock(B, Owner);
  }
  if (Owner == "else" && at("if")) {
    error(Tok.loc(), "Jack has no 'else if'; write 'else { if (...) { ... } }'",
          FixIt::insert(Tok.loc(), "{ "));
    return parseStatement(B);
  }
  if (!atAny({"let", "if", "while", "do", "return"}))
    return failExpecting("'{' to start the body of '" + Owner + "'");

  SourceLoc Place = endOf(Previous.Text);
  error(Place, "the body of '" + Owner + "' needs braces", FixIt::insert(Place, " {"));
  // Only the opening one was forgotten if a closing one lines up with it.
  unsigned OwnerIndent = Previous.Indent;
  do
    parseStatement(B);
  while (!atEndOfStatements() && Tok.StartsLine && Tok.Indent > OwnerIndent);
  if (at("}") && Tok.StartsLine && Tok.Indent == OwnerIndent && OwnerIndent > 0)
    take();
}

/// `if (a) & (b) {`
void Parser::rejectSplitCondition(const Token &Open) {
  if (!operatorHere().empty())
    fail(Tok.loc(), "the whole condition needs parentheses around it",
         FixIt::insert(Open.loc(), "("));
}

void Parser::rejectLetOfCall(const Token &Let) {
  if (at(TokenKind::Identifier) && (peek().is("(") || (peek().is(".") && peek(3).is("("))))
    fail(Let.loc(), "a call starts with 'do', not 'let'", FixIt::replace(Let.Text, "do"));
}

/// `let x += 2`, `let x++` and `let x == 2`.
void Parser::rejectCompoundAssignment(const Expr &Target) {
  if (StringRef Operator = operatorHere(); Operator == "==")
    return fail(Tok.loc(), "an assignment has a single '='", FixIt::replace(Operator, "="));
  StringRef Operator = isLost() ? "" : compoundAssignmentAt(Tok);
  if (Operator.empty())
    return;
  std::string Longhand = "= " + abbreviate(Target.Text) + " " + Operator.front();
  if (Operator[1] != '=')
    Longhand += " 1";
  fail(Tok.loc(), "Jack has no '" + Operator + "'",
       FixIt::replace(Operator,
                      Previous.Text.end() == Operator.begin() ? " " + Longhand : Longhand));
}
