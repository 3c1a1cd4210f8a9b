//===- Jack.cpp - Fuzzing the Jack front end --------------------------------------------------===//
#include "Fuzz.h"

#include "jackc/Jack/Frontend.h"
#include "jackc/VM/Text.h"

void jackc::fuzz(llvm::StringRef Bytes) {
  Input In("Main.jack", Bytes);
  jack::ClassPtr C = jack::parse(In.File, In.Ctx);
  if (!C)
    return require(!In.wasAccepted(), "a refusal has a message");
  jack::ClassPtr Library = jack::parse(
      In.Ctx.Sources.add("Output.jack",
                         "class Output { function void printString(String s) { return; }"
                         "  method int length() { return 0; } }",
                         /*IsBundled=*/true),
      In.Ctx);
  jack::check(C, Library, {}, In.Ctx);
  if (!In.wasAccepted())
    return;

  auto Ignore = [](llvm::StringRef, SourceLoc, llvm::StringRef) {};
  jack::printTree(*C, Ignore);
  jack::printSymbols(*C, Ignore);
  jack::printTokensXml(In.File, In.Ctx, In.Nowhere);
  jack::printParseXml(In.File, In.Ctx, In.Nowhere);
  vm::Module M;
  jack::generate(*C, In.Ctx, M);
  llvm::cantFail(vm::verify(M));

  Input Again("Main.vm", printed([&](llvm::raw_ostream &Out) {
                for (const vm::Function &F : M.Functions)
                  vm::print(F, Out);
              }));
  vm::Module Reread;
  vm::parse(Again.File, Again.Ctx, Reread);
  require(In.wasAccepted() && Again.wasAccepted(), "every output of a valid class is valid");
}
