//===- Decode.cpp - Fuzzing the decoding of text files ----------------------------------------===//
#include "Fuzz.h"

#include "llvm/Support/ConvertUTF.h"

void jackc::fuzz(llvm::StringRef Bytes) {
  Input In("a.vm", Bytes);
  llvm::StringRef Text = In.File.Text;
  const llvm::UTF8 *Begin = Text.bytes_begin();
  require(llvm::isLegalUTF8String(&Begin, Text.bytes_end()), "the text is UTF-8");
  require(!Text.contains('\r') && !Text.contains('\0'), "it has neither CR nor NUL");
  require(Input("a.vm", Text).File.Text == Text, "clean text stays as it is");

  llvm::StringRef Rest = Text.drop_front(Text.size() / 2);
  In.Ctx.Diags.error(SourceLoc::getFromPointer(Rest.data()), "any place can be shown",
                     FixIt::replace(Rest, "x"));
}
