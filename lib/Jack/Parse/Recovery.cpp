//===- Recovery.cpp - Finding the way again after a syntax error ------------------------------===//
#include "Parser.h"

using namespace jackc;
using namespace jackc::jack;
using llvm::StringRef;

bool Parser::atEndOfStatements() const {
  return isLost() || at("}") || at(TokenKind::End) || atSubroutine();
}

void Parser::closeBlock(const Token &Open, Block &B) {
  B.Close = Tok.loc();
  if (!at("}"))
    return reportMissingBrace(Open);
  if (Tok.StartsLine && Tok.Indent < Open.Indent && !SuspectBrace.isValid())
    SuspectBrace = Open.loc();
  take();
}

/// A missing `}` shows only at the next subroutine, but the indentation tells which one it is.
void Parser::reportMissingBrace(const Token &Open) {
  if (isLost())
    return;
  // All the blocks that are open end here, and once is enough to say so.
  bool IsNew = std::exchange(LastMissingBrace, Tok.loc()) != Tok.loc();
  if (IsNew && !reportLexicalCause()) {
    SourceLoc Place = endOf(Previous.Text);
    error(Place, at(TokenKind::End) ? "expected '}' before the end of the file"
                                    : "expected '}' before the next subroutine");
    if (SuspectBrace.isValid())
      Ctx.Diags.note(SuspectBrace, "by the indentation, this '{' is the one left open");
    else
      Ctx.Diags.note(Open.loc(), "to match this '{'");
  }
  lose();
  resume();
}

/// Stops after a `;`, or before what starts or ends statements. Blocks on the way are parsed, which
/// keeps the braces paired and finds the mistakes in them.
void Parser::skipToStatement() {
  for (resume(); !atEndOfStatements(); resume()) {
    if (accept(";") || atAny({"let", "if", "while", "do", "return", "var"}))
      return;
    if (at("{")) {
      Block Skipped;
      parseBlock(Skipped, "");
      if (!at("else"))
        return;
    }
    take();
  }
}

void Parser::skipToMember() {
  for (resume(); !isLost() && !atSubroutine() && !atAny({"static", "field"}); resume())
    take();
}
