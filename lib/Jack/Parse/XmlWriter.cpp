//===- XmlWriter.cpp - The XML of project 10 --------------------------------------------------===//
#include "XmlWriter.h"

using namespace jackc;
using namespace jackc::jack;
using llvm::StringRef;

static void writeEscaped(StringRef Text, llvm::raw_ostream &Out) {
  for (char C : Text) {
    if (C == '<')
      Out << "&lt;";
    else if (C == '>')
      Out << "&gt;";
    else if (C == '&')
      Out << "&amp;";
    else if (C == '"')
      Out << "&quot;";
    else if (static_cast<unsigned char>(C) < ' ' && C != '\t')
      Out << "\uFFFD"; // XML cannot hold these, even as references.
    else
      Out << C;
  }
}

void XmlWriter::write(const Token &Tok) {
  static constexpr const char *Tags[] = {"keyword", "symbol", "identifier", "integerConstant",
                                         "stringConstant"};
  if (Tok.is(TokenKind::Stray) || Tok.is(TokenKind::End))
    return;
  StringRef Tag = Tags[static_cast<unsigned>(Tok.Kind)];
  startLine() << '<' << Tag << "> ";
  if (Tok.is(TokenKind::Integer))
    Out << Tok.Value;
  else
    writeEscaped(Tok.is(TokenKind::String) ? Tok.Contents : Tok.Text, Out);
  Out << " </" << Tag << ">\n";
}

XmlWriter::Element::Element(XmlWriter *Writer, StringRef Name) : Writer(Writer), Name(Name) {
  if (!Writer)
    return;
  Writer->startLine() << '<' << Name << ">\n";
  ++Writer->Depth;
}

XmlWriter::Element::~Element() {
  if (!Writer)
    return;
  --Writer->Depth;
  Writer->startLine() << "</" << Name << ">\n";
}
