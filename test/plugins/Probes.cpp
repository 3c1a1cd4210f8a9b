//===- Probes.cpp - Passes for every IR, some of them faulty on purpose -----------------------===//
#include "jackc/Jack/AST.h"
#include "jackc/Pass/Plugin.h"
#include "jackc/SSA/Dominators.h"
#include "jackc/Support/Platform.h"

using namespace jackc;

static void countSubroutines(jack::Class &C, PassContext &Pass) {
  Pass.count("subroutines", C.Subroutines.size());
}

/// Uses an analysis that lives in the binary.
static void countLoops(ssa::Function &F, PassContext &Pass) {
  ssa::Dominators Tree(F);
  for (ssa::BlockId B = 0; B < F.Blocks.size(); ++B)
    for (ssa::BlockId Succ : F.Blocks[B].Succs)
      Pass.count("loops", Tree.dominates(Succ, B));
}

static void bloat(hack::Assembly &Asm, PassContext &Pass) {
  Pass.remark(Origin::None, "pressure " + llvm::Twine(Pass.sizePressure()));
  std::vector<hack::Inst> &Code = Asm.Routines.back().Code;
  if (Pass.sizePressure() < 2)
    Code.insert(Code.end(), RomWords, hack::Inst::number(0, Origin::None));
}

static void miscount(vm::Function &F, PassContext &) {
  for (vm::Inst &I : F.Code)
    I.Index += !F.IsBundled && I.isPush(vm::Segment::Constant);
}

static void breakVM(vm::Function &F, PassContext &) {
  F.Code.push_back(vm::Inst::flow(vm::Op::Goto, "nowhere", Origin::None));
}

static void breakSSA(ssa::Function &F, PassContext &) { F.Blocks[0].Insts.pop_back(); }

static void breakAssembly(hack::Routine &R, PassContext &) {
  R.Code.push_back(hack::Inst::label("twice", Origin::None));
}

static RegisterPass Passes[] = {
    {"count-subroutines", "Count the subroutines", countSubroutines},
    {"count-loops", "Count the loops", countLoops},
    {"bloat", "Overflow the ROM until the pressure is 2", bloat},
    {"miscount", "Add 1 to the user's constants", miscount},
    {"break-vm", "Jump to a missing label", breakVM},
    {"break-ssa", "Drop a terminator", breakSSA},
    {"break-asm", "Define a label twice", breakAssembly},
};
static JoinDefaultPipelines JoinAtEnd("count-subroutines");
static JoinDefaultPipelines JoinAfterLift("count-loops", "lift");
