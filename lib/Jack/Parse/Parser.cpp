//===- Parser.cpp - The ways into the parser --------------------------------------------------===//
#include "Parser.h"

#include "jackc/Jack/Frontend.h"

using namespace jackc;
using namespace jackc::jack;

/// Keeps every recursive walk of the tree well within the stack.
static constexpr unsigned MaxNesting = 1024;

Parser::Nesting::Nesting(Parser &P) : P(P) {
  if (++P.Depth <= MaxNesting)
    return;
  P.error(P.Tok.loc(), "the nesting is deeper than the limit of " + llvm::Twine(MaxNesting));
  P.giveUp();
}

ClassPtr jack::parse(const SourceFile &Source, Context &Ctx, Extent Wanted) {
  auto C = std::make_shared<Class>();
  C->Source = Source;
  Parser P(Source, Ctx, nullptr);
  P.SkipsBodies = Wanted == Extent::Declarations;
  return P.parseClass(*C) ? C : nullptr;
}

void jack::printParseXml(const SourceFile &Source, Context &Ctx, llvm::raw_ostream &Out) {
  XmlWriter Xml(Out, /*IndentWidth=*/2);
  Class Unused;
  Parser(Source, Ctx, &Xml).parseClass(Unused);
}

void jack::printTokensXml(const SourceFile &Source, Context &Ctx, llvm::raw_ostream &Out) {
  XmlWriter Xml(Out, /*IndentWidth=*/0);
  XmlWriter::Element Tokens(&Xml, "tokens");
  Lexer Lex(Source.Text, Ctx.Diags);
  for (Token Tok = Lex.next(); !Tok.is(TokenKind::End); Tok = Lex.next()) {
    if (Tok.is(TokenKind::Stray))
      Ctx.Diags.error(Tok.loc(), describeStray(Tok));
    Xml.write(Tok);
  }
}
