//===- Select.cpp - From SSA to assembly ------------------------------------------------------===//
// Runs the steps of Backend/Backend.h, and adds the code that starts the machine.
#include "../Backend/Backend.h"
#include "../Backend/Labels.h"
#include "../Backend/Registers.h"

#include "jackc/Pass/Pass.h"
#include "jackc/VM/Runtime.h"

using namespace jackc;
using namespace jackc::backend;
using namespace jackc::hack;

static bool hasRecursion(llvm::ArrayRef<Function> Program) {
  return llvm::any_of(Program,
                      [](const Function &F) { return F.Layout.What == Frame::Kind::Stacked; });
}

/// Low RAM may hold noise after a reset.
static void clearGlobals(Path &Code, const ssa::Module &M) {
  constexpr Origin None = Origin::None;
  constexpr unsigned FewestForLoop = 4;
  llvm::BitVector Needed = ssa::findGlobalsReadAsZero(M, ssa::CallGraph(M));
  if (Needed.count() < FewestForLoop) {
    for (unsigned G : Needed.set_bits())
      Code.setA(StaticBase + G, None, M.Globals[G].Name).compute(Dest::M, Comp::Zero, None);
    return;
  }
  Code.setA(StaticBase + Needed.find_last() + 1, None).compute(Dest::D, Comp::A, None);
  Code.add(Inst::label("$clear", None)).compute(Dest::AD, Comp::DMinus1, None);
  Code.compute(Dest::M, Comp::Zero, None).jump("$clear", Comp::D, Jump::JGT, None);
}

/// Runs on into the entry function if that never returns.
static Routine emitStart(const ssa::Module &M, llvm::ArrayRef<Function> Program,
                         uint16_t StackStart, Context &Ctx) {
  constexpr Origin None = Origin::None;
  Path Code({});
  clearGlobals(Code, M);
  if (hasRecursion(Program)) {
    Code.setA(StackStart - 1, None).compute(Dest::D, Comp::A, None);
    Code.setA(StackPointer, None, "SP").compute(Dest::M, Comp::D, None);
  }
  if (Program[M.Entry].Layout.What != Frame::Kind::None) {
    Code.add(Inst::symbol("$halt", None)).compute(Dest::D, Comp::A, None);
    Code.jump(Labels(Ctx, M.Functions[M.Entry].Name).entry(), Comp::Zero, Jump::JMP, None,
              Role::Call);
    Code.add(Inst::label("$halt", None)).jump("$halt", Comp::Zero, Jump::JMP, None);
  }
  Routine Start;
  Start.Name = "$start";
  Start.Code = Code.instructions();
  return Start;
}

/// See vm::runtime::Spin.
static std::vector<Inst> emitSpin(const Function &F, Context &Ctx) {
  Origin From = F.Source->From;
  Labels Names(Ctx, F.Source->Name);
  Path Code({});
  Code.add(Inst::label(Names.entry(), From));
  Code.setA(F.Layout.ReturnSlot, From).compute(Dest::M, Comp::D, From);
  Code.setA(F.Layout.ArgumentSlots[0], From).compute(Dest::D, Comp::M, From);
  Code.add(Inst::label(Names.local("loop", 0), From));
  Code.setDAndJump(Names.local("loop", 0), Comp::DMinus1, Jump::JGT, From);
  Code.setA(F.Layout.ReturnSlot, From).compute(Dest::A, Comp::M, From);
  return Code.add(Inst::jump(Comp::Zero, Jump::JMP, From, Role::Return)).instructions();
}

static Routine emitFunction(Function &F, llvm::ArrayRef<Function> Program, Context &Ctx) {
  const ssa::Function &Source = *F.Source;
  bool IsSpin = Source.IsObserved && Source.Name == vm::runtime::Spin;
  tidyBlocks(F);
  return {Source.Name,
          IsSpin ? emitSpin(F, Ctx) : selectInstructions(F, layOutBlocks(F), Program, Ctx),
          F.Layout,
          Source.IsBundled,
          Source.IsObserved,
          Source.PrefersSize};
}

static llvm::BitVector findUsedTables(llvm::ArrayRef<Function> Program, unsigned NumTables) {
  llvm::BitVector IsUsed(NumTables);
  for (const Function &F : Program)
    for (const Node &N : F.Nodes)
      if (N.is(NodeKind::Table))
        IsUsed.set(N.Imm);
  return IsUsed;
}

static void selectProgram(Program &Prog, PassContext &Pass) {
  const ssa::Module &M = Prog.SSA;
  CallKinds Calls(M);
  std::vector<ssa::Effects> Effects = ssa::summarizeEffects(M, ssa::CallGraph(M));
  std::vector<Function> Functions;
  for (FunctionId Id = 0; Id < M.Functions.size(); ++Id)
    Functions.push_back(buildTrees(M, Id, Calls, Effects));
  unsigned NumGlobals = shareParams(Functions, Calls, Effects, M.Globals.size());
  for (Function &F : Functions) {
    lowerCalls(F, Calls);
    assignSlots(F, Effects);
  }

  // Recursion should be able to go about as deep as on the standard stack, whose frames are larger.
  constexpr unsigned SmallestStack = 1024;
  unsigned Used = placeFrames(Functions, Calls, NumGlobals);
  unsigned Available = HeapBase - (hasRecursion(Functions) ? SmallestStack : 0);
  if (Used > Available)
    return Pass.useStandardMapping(Origin::None, "statics and frames need " + llvm::Twine(Used) +
                                                     " words of low RAM, and there are " +
                                                     llvm::Twine(Available));
  Pass.count("words of RAM for statics and frames", Used - StaticBase);

  Assembly Asm;
  Asm.IsGenerated = true;
  Asm.StackStart = Used;
  Asm.Routines.push_back(emitStart(M, Functions, Used, Pass.Ctx));
  Asm.Routines.push_back(emitFunction(Functions[M.Entry], Functions, Pass.Ctx));
  for (Function &F : Functions)
    if (F.Id != M.Entry)
      Asm.Routines.push_back(emitFunction(F, Functions, Pass.Ctx));
  llvm::append_range(Asm.Routines,
                     emitTables(M.Tables, findUsedTables(Functions, M.Tables.size()), Pass.Ctx));
  Prog.Asm = std::move(Asm);
}

static RegisterLowering Reg("select", "Choose instructions and fixed frames for the whole program",
                            IR::SSA, IR::Asm, selectProgram);
