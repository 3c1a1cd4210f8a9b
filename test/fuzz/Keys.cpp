//===- Keys.cpp - Fuzzing the parser of key files ---------------------------------------------===//
#include "Fuzz.h"

#include "jackc/Display/KeyFile.h"

void jackc::fuzz(llvm::StringRef Bytes) {
  Input In("a.keys", Bytes);
  auto Events = display::parseKeyFile(In.File.Text, std::nullopt, In.Ctx.Diags);
  if (!Events)
    return require(!In.wasAccepted(), "a refusal has a message");
  Input Again("a.keys", display::printKeyFile(*Events));
  auto Reread = display::parseKeyFile(Again.File.Text, std::nullopt, Again.Ctx.Diags);
  auto Same = [](emu::KeyEvent A, emu::KeyEvent B) { return A.Cycle == B.Cycle && A.Key == B.Key; };
  require(Reread &&
              std::equal(Events->begin(), Events->end(), Reread->begin(), Reread->end(), Same),
          "printed keys read back");
}
