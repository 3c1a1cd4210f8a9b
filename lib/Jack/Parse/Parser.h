//===- Parser.h - From tokens to a class ------------------------------------------------------===//
// Recursive descent, with a function for each rule of the book's grammar. The functions named
// `reject...` know the habits that people bring from other languages.
#pragma once

#include "../Operators.h"
#include "TokenStream.h"

namespace jackc::jack {

class Parser : TokenStream {
public:
  using TokenStream::TokenStream;

  /// False if not even the class's name could be read.
  bool parseClass(Class &C);

  bool SkipsBodies = false;

private:
  /// One level of blocks or terms, for as long as it lives. Past the limit, parsing is given up.
  class Nesting {
  public:
    explicit Nesting(Parser &P);
    Nesting(const Nesting &) = delete;
    ~Nesting() { --P.Depth; }

  private:
    Parser &P;
  };

  // ParseDeclarations.cpp
  void parseMember(Class &C);
  void parseClassVarDec(Class &C);
  void parseSubroutineDec(Class &C);
  void parseParameterList(Subroutine &Sub);
  void parseSubroutineBody(Subroutine &Sub);
  void skipSubroutineBody();
  void parseVarDec();
  void parseVariables(Storage Kind, std::vector<Variable> &Into);
  llvm::StringRef parseType();
  void declare(Variable Var, std::vector<Variable> &Into, unsigned FirstIndex = 0);

  // ParseStatements.cpp
  void parseBlock(Block &B, llvm::StringRef Owner);
  void parseStatements(Block &B);
  void parseStatement(Block &B);
  void parseLet(Stmt &S);
  void parseIf(Stmt &S);
  void parseWhile(Stmt &S);
  void parseDo(Stmt &S);
  void parseReturn(Stmt &S);
  void parseCondition(Stmt &S);

  // ParseExpressions.cpp
  Expr parseExpression();
  llvm::StringRef operatorHere() const;
  Expr parseTerm();
  void parseConstant(Expr &E);
  void parseString(Expr &E);
  void parseVariable(Expr &E);
  void parseCall(Expr &E);
  void parseExpressionList(Expr &Call);

  // Recovery.cpp
  bool atSubroutine() const { return atAny({"constructor", "function", "method"}); }
  bool atEndOfStatements() const;
  void closeBlock(const Token &Open, Block &B);
  void reportMissingBrace(const Token &Open);
  void skipToStatement();
  void skipToMember();

  // ForeignDeclarations.cpp
  bool atTypeAndName();
  bool rejectMisspelledKeyword(llvm::ArrayRef<llvm::StringRef> Keywords);
  void rejectModifiers();
  void rejectMember();
  void rejectTextAfterClass(const Class &C);
  void rejectAfterDeclaredName(Storage Kind, llvm::StringRef Name);
  bool acceptListComma();

  // ForeignStatements.cpp
  bool rejectStatement(Block &B);
  bool supplyStatementKeyword();
  void skipParentheses();
  void rejectBareBody(Block &B, llvm::StringRef Owner);
  void rejectSplitCondition(const Token &Open);
  void rejectLetOfCall(const Token &Let);
  void rejectCompoundAssignment(const Expr &Target);

  // ForeignExpressions.cpp
  void rejectForeignOperators(const Expr &Chain);
  void rejectBeforeTerm();
  void rejectThisDot();
  void rejectAfterTerm(const Expr &Term);
  void rejectMissingArguments(const Expr &Call);

  Subroutine *Current = nullptr;
  unsigned Depth = 0;
  /// The first `{` of this subroutine whose `}` is indented less than its own line.
  SourceLoc SuspectBrace;
  SourceLoc LastMissingBrace;
};

/// \p Text, if it is short enough to quote in a message, or "...".
std::string abbreviate(llvm::StringRef Text);

} // namespace jackc::jack
