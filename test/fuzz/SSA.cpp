//===- SSA.cpp - Fuzzing the SSA parser -------------------------------------------------------===//
#include "Fuzz.h"

#include "jackc/SSA/Text.h"

using namespace jackc;

static std::optional<std::string> reprint(llvm::StringRef Bytes) {
  Input In("a.ssa", Bytes);
  ssa::Module M = ssa::parse(In.File, In.Ctx);
  if (!In.wasAccepted())
    return std::nullopt;
  return printed([&](llvm::raw_ostream &Out) { ssa::print(M, Out); });
}

void jackc::fuzz(llvm::StringRef Bytes) {
  if (std::optional<std::string> Text = reprint(Bytes))
    require(reprint(*Text).has_value(), "printed SSA reads back");
}
