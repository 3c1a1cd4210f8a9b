//===- Assemble.cpp - The step from assembly to a ROM -----------------------------------------===//
#include "jackc/Hack/Text.h"
#include "jackc/Pass/Pass.h"

using namespace jackc;

static void assemble(Program &Prog, PassContext &Pass) {
  Prog.ROM = hack::assemble(Prog.Asm, Pass.Ctx);
  Pass.count("words", Prog.ROM.Words.size());
}

static RegisterLowering Reg("assemble", "Place labels and variables, and encode the instructions",
                            IR::Asm, IR::ROM, assemble);
