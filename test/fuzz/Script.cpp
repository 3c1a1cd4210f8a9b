//===- Script.cpp - Fuzzing the parser of test scripts ----------------------------------------===//
#include "Fuzz.h"

#include "jackc/Script/Runner.h"

void jackc::fuzz(llvm::StringRef Bytes) {
  Input In("a.tst", Bytes);
  script::check(In.File, In.Ctx.Diags);
}
