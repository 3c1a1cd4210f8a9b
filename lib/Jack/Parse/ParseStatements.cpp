//===- ParseStatements.cpp - Jack's five statements -------------------------------------------===//
#include "Parser.h"

using namespace jackc;
using namespace jackc::jack;
using llvm::StringRef;

/// "{" statements "}", after the keyword \p Owner.
void Parser::parseBlock(Block &B, StringRef Owner) {
  Nesting Level(*this);
  Token Open = Tok;
  if (accept("{")) {
    parseStatements(B);
    closeBlock(Open, B);
  } else if (!isLost()) {
    rejectBareBody(B, Owner);
  }
}

/// statements = {letStatement | ifStatement | whileStatement | doStatement | returnStatement}
void Parser::parseStatements(Block &B) {
  XmlWriter::Element Rule(Xml, "statements");
  while (!atEndOfStatements()) {
    parseStatement(B);
    if (isLost())
      skipToStatement();
  }
}

void Parser::parseStatement(Block &B) {
  SourceLoc Start = Tok.loc();
  if (!atAny({"let", "if", "while", "do", "return"}) && !rejectStatement(B))
    return;
  Stmt &S = B.Statements.emplace_back();
  S.Loc = Start;
  if (at("let"))
    parseLet(S);
  else if (at("if"))
    parseIf(S);
  else if (at("while"))
    parseWhile(S);
  else if (at("do"))
    parseDo(S);
  else
    parseReturn(S);
}

/// letStatement = "let" name ["[" expression "]"] "=" expression ";"
void Parser::parseLet(Stmt &S) {
  XmlWriter::Element Rule(Xml, "letStatement");
  S.Kind = StmtKind::Let;
  rejectLetOfCall(take());
  rejectThisDot();
  parseVariable(S.Target.emplace());
  rejectAfterTerm(*S.Target);
  rejectCompoundAssignment(*S.Target);
  expect("=", "after the variable");
  S.Value = parseExpression();
  expect(";", "after the statement");
}

/// ifStatement = "if" "(" expression ")" "{" statements "}" ["else" "{" statements "}"]
void Parser::parseIf(Stmt &S) {
  XmlWriter::Element Rule(Xml, "ifStatement");
  S.Kind = StmtKind::If;
  parseCondition(S);
  parseBlock(S.Body, "if");
  if (accept("else"))
    parseBlock(S.Else.emplace(), "else");
}

/// whileStatement = "while" "(" expression ")" "{" statements "}"
void Parser::parseWhile(Stmt &S) {
  XmlWriter::Element Rule(Xml, "whileStatement");
  S.Kind = StmtKind::While;
  parseCondition(S);
  parseBlock(S.Body, "while");
}

/// The keyword, and "(" expression ")".
void Parser::parseCondition(Stmt &S) {
  StringRef Keyword = take().Spelling;
  Token Open = Tok;
  expect("(", "after '" + Keyword + "'");
  S.Value = parseExpression();
  expectClosing(Open);
  if (!isLost() && !at("{"))
    rejectSplitCondition(Open);
}

/// doStatement = "do" call ";"
void Parser::parseDo(Stmt &S) {
  XmlWriter::Element Rule(Xml, "doStatement");
  S.Kind = StmtKind::Do;
  Token Keyword = take();
  if (at("{"))
    fail(Keyword.loc(), "Jack has no 'do ... while' loop; 'do' calls a subroutine");
  rejectThisDot();
  parseCall(S.Value.emplace());
  rejectAfterTerm(*S.Value);
  expect(";", "after the statement");
}

/// returnStatement = "return" [expression] ";"
void Parser::parseReturn(Stmt &S) {
  XmlWriter::Element Rule(Xml, "returnStatement");
  S.Kind = StmtKind::Return;
  take();
  if (!at(";") && !atEndOfStatements() && !atAny({"let", "if", "while", "do"}))
    S.Value = parseExpression();
  expect(";", "after the statement");
}
