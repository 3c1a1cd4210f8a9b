//===- PreferSize.cpp - Choose where words matter more than cycles ----------------------------===//
// No pass sees the level. Those that trade cycles for words look at Function::PrefersSize, which
// -Os sets everywhere, and -O2 only in as much cold code as it must to fit the ROM.
#include "jackc/Pass/Pass.h"
#include "jackc/SSA/Editing.h"
#include "jackc/SSA/Frequency.h"
#include "jackc/VM/Runtime.h"

#include <numeric>

using namespace jackc;
using namespace jackc::ssa;

static void answerTrue(Function &F) {
  ValueId True = F.constant(-1);
  for (const Block &B : F.Blocks)
    if (Inst &Last = F[B.terminator()]; Last.is(Op::Return) && F.HasResult)
      Last.Operands[0] = True;
}

static void preferSize(Module &M, PassContext &) {
  for (Function &F : M.Functions) {
    F.PrefersSize = true;
    if (F.IsBundled && F.Name == vm::runtime::PrefersSize)
      answerTrue(F);
  }
}

/// How often an average instruction of each function runs.
static std::vector<double> estimateHeat(const Module &M) {
  std::vector<double> Heat = estimateFunctionFrequencies(M, CallGraph(M));
  for (FunctionId Id = 0; Id < Heat.size(); ++Id) {
    const Function &F = M.Functions[Id];
    BlockFrequencies Frequency(F);
    double Runs = 0;
    for (BlockId B = 0; B < F.Blocks.size(); ++B)
      Runs += Frequency[B] * F.Blocks[B].Insts.size();
    Heat[Id] *= Runs / countInsts(F);
  }
  return Heat;
}

static void fitRom(Module &M, PassContext &Pass) {
  unsigned Pressure = Pass.sizePressure();
  if (Pressure == 0)
    return;
  if (Pressure == PassContext::MaxSizePressure)
    return preferSize(M, Pass);

  std::vector<double> Heat = estimateHeat(M);
  std::vector<FunctionId> ColdestFirst(Heat.size());
  std::iota(ColdestFirst.begin(), ColdestFirst.end(), 0);
  llvm::stable_sort(ColdestFirst, [&](FunctionId L, FunctionId R) { return Heat[L] < Heat[R]; });

  // Each further try halves the share of the code that may stay fast.
  double Size = 0;
  for (const Function &F : M.Functions)
    Size += countInsts(F);
  double MayStayFast = Size / (1U << Pressure);
  for (FunctionId Id : ColdestFirst) {
    Function &F = M.Functions[Id];
    if (Size <= MayStayFast)
      break;
    Size -= countInsts(F);
    if (!std::exchange(F.PrefersSize, true)) {
      Pass.count("functions made small");
      Pass.remark(F.From, F.Name + " is optimized for size, so that the program fits the ROM");
    }
  }
}

static RegisterPass Everywhere("prefer-size", "Have later passes save words rather than cycles",
                               preferSize);
static RegisterPass
    WhereNeeded("fit-rom", "Prefer size in the coldest functions, if the ROM is too small", fitRom);
