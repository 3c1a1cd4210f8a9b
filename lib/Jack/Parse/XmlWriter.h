//===- XmlWriter.h - The XML of project 10 ----------------------------------------------------===//
#pragma once

#include "Lexer.h"

namespace jackc::jack {

class XmlWriter {
public:
  XmlWriter(llvm::raw_ostream &Out, unsigned IndentWidth) : Out(Out), IndentWidth(IndentWidth) {}

  void write(const Token &Tok);

  /// Open for as long as it lives. Does nothing without a writer.
  class Element {
  public:
    Element(XmlWriter *Writer, llvm::StringRef Name);
    Element(const Element &) = delete;
    ~Element();

  private:
    XmlWriter *Writer;
    llvm::StringRef Name;
  };

private:
  llvm::raw_ostream &startLine() { return Out.indent(Depth * IndentWidth); }

  llvm::raw_ostream &Out;
  unsigned IndentWidth;
  unsigned Depth = 0;
};

} // namespace jackc::jack
