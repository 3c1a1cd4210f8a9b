//===- Asm.cpp - Fuzzing the assembler --------------------------------------------------------===//
#include "Fuzz.h"

#include "jackc/Hack/Text.h"

using namespace jackc;

static std::optional<hack::Rom> assemble(Input &In, std::string &Listing) {
  hack::Assembly Asm = hack::parseAssembly(In.File, In.Ctx);
  if (!In.wasAccepted())
    return std::nullopt;
  Listing = printed([&](llvm::raw_ostream &Out) {
    for (const hack::Routine &R : Asm.Routines)
      for (const hack::Inst &I : R.Code)
        Out << I << '\n';
  });
  hack::Rom Rom = hack::assemble(Asm, In.Ctx);
  return In.wasAccepted() ? std::optional(std::move(Rom)) : std::nullopt;
}

void jackc::fuzz(llvm::StringRef Bytes) {
  std::string Listing;
  Input In("a.asm", Bytes);
  std::optional<hack::Rom> First = assemble(In, Listing);
  if (!First)
    return;
  Input Again("a.asm", Listing);
  std::optional<hack::Rom> Second = assemble(Again, Listing);
  require(Second && Second->Words == First->Words, "printed assembly makes the same ROM");
}
