//===- VM.cpp - Fuzzing the VM parser ---------------------------------------------------------===//
#include "Fuzz.h"

#include "jackc/VM/Text.h"

using namespace jackc;

static std::optional<std::string> reprint(llvm::StringRef Bytes) {
  Input In("Main.vm", Bytes);
  vm::Module M;
  vm::parse(In.File, In.Ctx, M);
  if (!In.wasAccepted())
    return std::nullopt;
  llvm::cantFail(vm::verify(M));
  return printed([&](llvm::raw_ostream &Out) {
    for (const vm::Function &F : M.Functions)
      vm::print(F, Out);
  });
}

void jackc::fuzz(llvm::StringRef Bytes) {
  if (std::optional<std::string> Text = reprint(Bytes))
    require(reprint(*Text) == Text, "printed VM code reads back");
}
