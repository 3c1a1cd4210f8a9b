//===- Embedding.cpp - Putting our files and users' text into a page --------------------------===//
#include "Embedding.h"

#include "llvm/ADT/StringExtras.h"

using namespace jackc;
using namespace llvm;

static StringRef webFile(StringRef Name) {
  static constexpr std::pair<StringLiteral, StringLiteral> Files[] = {
#include "Web.inc"
  };
  for (auto [FileName, Text] : Files)
    if (FileName == Name)
      return Text;
  return {};
}

void report::printTemplate(StringRef Name, raw_ostream &Out, function_ref<void(StringRef)> Fill) {
  StringRef Rest = webFile(Name);
  while (Rest.contains("{{")) {
    auto [Before, From] = Rest.split("{{");
    auto [Slot, After] = From.split("}}");
    Out << Before;
    if (StringRef File = webFile(Slot); !File.empty())
      Out << File;
    else
      Fill(Slot);
    Rest = After;
  }
  Out << Rest;
}

std::string report::asUnicode(StringRef Bytes) {
  return json::isUTF8(Bytes) ? Bytes.str() : json::fixUTF8(Bytes);
}

std::string report::asHtml(StringRef Text) {
  std::string Escaped;
  raw_string_ostream Out(Escaped);
  printHTMLEscaped(asUnicode(Text), Out);
  return Escaped;
}
