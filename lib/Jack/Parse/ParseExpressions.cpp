//===- ParseExpressions.cpp - Expressions and terms -------------------------------------------===//
#include "Parser.h"

using namespace jackc;
using namespace jackc::jack;
using llvm::StringRef;

/// expression = term {("+" | "-" | "*" | "/" | "&" | "|" | "<" | ">" | "=") term}
Expr Parser::parseExpression() {
  XmlWriter::Element Rule(Xml, "expression");
  Expr First = parseTerm();
  if (operatorHere().empty())
    return First;

  Expr Chain;
  Chain.Kind = ExprKind::Chain;
  Chain.Operands.push_back(std::move(First));
  for (StringRef Operator = operatorHere(); !Operator.empty(); Operator = operatorHere()) {
    while (Tok.Text.begin() < Operator.end())
      take();
    Expr &Operand = Chain.Operands.emplace_back(parseTerm());
    Operand.Operator = Operator.front();
    Operand.OperatorLoc = startOf(Operator);
  }
  Chain.Text = textFrom(Chain.Operands[0].loc());
  rejectForeignOperators(Chain);
  return Chain;
}

StringRef Parser::operatorHere() const {
  return at(TokenKind::Symbol) || at(TokenKind::Stray) ? binaryOperatorAt(Tok.loc()) : "";
}

/// term = constant | name | name "[" expression "]" | call | "(" expression ")" | ("-" | "~") term
Expr Parser::parseTerm() {
  XmlWriter::Element Rule(Xml, "term");
  Nesting Level(*this);
  rejectBeforeTerm();
  Token First = Tok;
  Expr E;
  if (at(TokenKind::Identifier)) {
    if (peek().is("(") || peek().is("."))
      parseCall(E);
    else
      parseVariable(E);
  } else if (accept("(")) {
    E.Kind = ExprKind::Group;
    E.Operands.push_back(parseExpression());
    expectClosing(First);
  } else if (accept("-") || accept("~")) {
    E.Kind = First.is("-") ? ExprKind::Negate : ExprKind::Not;
    E.Operands.push_back(parseTerm());
  } else {
    parseConstant(E);
  }
  E.Text = textFrom(First.loc());
  rejectAfterTerm(E);
  return E;
}

/// constant = integer | string | "true" | "false" | "null" | "this"
void Parser::parseConstant(Expr &E) {
  if (at(TokenKind::Integer))
    E.Value = take().Value;
  else if (at(TokenKind::String))
    parseString(E);
  else if (accept("true"))
    E.Kind = ExprKind::True;
  else if (accept("false"))
    E.Kind = ExprKind::False;
  else if (accept("null"))
    E.Kind = ExprKind::Null;
  else if (accept("this"))
    E.Kind = ExprKind::This;
  else
    failExpecting("an expression");
}

void Parser::parseString(Expr &E) {
  Token String = take();
  E.Kind = ExprKind::String;
  E.Name = String.Contents;
  if (E.Name.contains('\\'))
    E.Name = Ctx.intern(resolveEscapes(E.Name));
  if (E.Name.size() > MaxInteger)
    error(String.loc(), "this string is longer than the limit of 32767 bytes");
  // The desktop compiler ends it with the line, which works if the statement goes on below.
  if (isUnclosedString(String) && atAny({")", ",", ";"}))
    Ctx.Diags.warning("unclosed", String.loc(), "this string is closed only by the end of the line",
                      FixIt::insert(endOf(String.Text), "\""));
}

/// name ["[" expression "]"]
void Parser::parseVariable(Expr &E) {
  E.Kind = ExprKind::Variable;
  E.Name = expectName("the name of a variable");
  if (at("[")) {
    E.Kind = ExprKind::Element;
    Token Open = take();
    E.Operands.push_back(parseExpression());
    expectClosing(Open);
  }
  E.Text = textFrom(startOf(E.Name));
}

/// call = [name "."] name "(" expressionList ")"
void Parser::parseCall(Expr &E) {
  SourceLoc Start = Tok.loc();
  E.Kind = ExprKind::Call;
  E.Name = expectName("a call");
  if (accept(".")) {
    E.Qualifier = E.Name;
    E.Name = expectName("the name of a subroutine");
  }
  Token Open = Tok;
  if (!accept("("))
    rejectMissingArguments(E);
  parseExpressionList(E);
  expectClosing(Open);
  E.Text = textFrom(Start);
}

/// expressionList = [expression {"," expression}]
void Parser::parseExpressionList(Expr &Call) {
  XmlWriter::Element Rule(Xml, "expressionList");
  if (isLost() || atAny({")", ";"}))
    return;
  do
    Call.Operands.push_back(parseExpression());
  while (acceptListComma());
  if (Call.Operands.size() >= MaxInteger)
    error(startOf(Call.Name), "more arguments than the limit of 32766");
}
