//===- Generate.cpp - The step `generate` -----------------------------------------------------===//
// Jack classes and .vm files meet here, in one module and in the order of the inputs.
#include "jackc/Jack/AST.h"
#include "jackc/Pass/Pass.h"
#include "jackc/Support/InputFiles.h"
#include "jackc/VM/Text.h"

using namespace jackc;

static void addClass(const jack::Class &C, Program &Prog) {
  if (const vm::File *Earlier = Prog.VM.findFile(C.Name))
    Prog.Ctx.Diags.error(startOf(C.Name),
                         "class '" + C.Name + "' is also defined by '" + Earlier->Path + "'");
  jack::generate(C, Prog.Ctx, Prog.VM);
}

static void generateModule(Program &Prog, PassContext &) {
  auto NextClass = Prog.Classes.begin();
  for (const SourceFile &Source : Prog.Sources) {
    if (kindOf(Source.Path) == FileKind::Jack)
      addClass(**NextClass++, Prog);
    else
      vm::parse(Source, Prog.Ctx, Prog.VM);
  }
}

static RegisterLowering Reg("generate", "Generate the classes' VM code, and read the .vm files",
                            IR::AST, IR::VM, generateModule);
