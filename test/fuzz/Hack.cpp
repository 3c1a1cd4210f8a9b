//===- Hack.cpp - Fuzzing the reader of .hack files, and the disassembler ---------------------===//
#include "Fuzz.h"

#include "jackc/Hack/Text.h"

void jackc::fuzz(llvm::StringRef Bytes) {
  Input In("a.hack", Bytes);
  hack::Rom Rom = hack::parseRom(In.File, In.Ctx);
  if (!In.wasAccepted())
    return;
  Input Again("a.hack", printed([&](llvm::raw_ostream &Out) { hack::printRom(Rom, Out); }));
  require(hack::parseRom(Again.File, Again.Ctx).Words == Rom.Words, "a printed ROM reads back");

  hack::Assembly Asm = hack::disassemble(Rom, In.Ctx);
  if (In.wasAccepted())
    require(hack::assemble(Asm, In.Ctx).Words.size() == Rom.Words.size(),
            "a disassembled ROM assembles to as many words");
}
