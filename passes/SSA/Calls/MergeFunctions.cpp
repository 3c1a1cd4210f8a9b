//===- MergeFunctions.cpp - One copy of functions that have the same code ---------------------===//
// Backtraces and profiles then name the copy that stays, so this is only done for size.
#include "Inliner.h"

#include "jackc/SSA/Builtins.h"
#include "jackc/SSA/Dominators.h"
#include "jackc/SSA/Effects.h"

#include <map>

using namespace jackc;
using namespace jackc::ssa;

/// The code of a function as numbers, without names, origins and regions.
static std::vector<uint32_t> encode(const Function &F, FunctionId Id) {
  std::vector<uint32_t> ValueNumbers(F.Values.size());
  uint32_t Count = 0;
  for (const Block &B : F.Blocks)
    for (ValueId V : B.Insts)
      ValueNumbers[V] = Count++;

  std::vector<uint32_t> Code{static_cast<uint32_t>(F.Params.size()), F.HasResult};
  auto Add = [&](auto... Numbers) { (Code.push_back(static_cast<uint32_t>(Numbers)), ...); };
  for (const Block &B : F.Blocks) {
    Add(B.Insts.size(), B.Preds.size(), B.Succs.size());
    llvm::append_range(Code, B.Preds);
    llvm::append_range(Code, B.Succs);
    for (ValueId V : B.Insts) {
      const Inst &I = F[V];
      bool IsOwnCall = I.is(Op::Call) && I.Imm == static_cast<int32_t>(Id);
      Add(I.Opcode, accessesRam(I) || IsOwnCall ? -1 : I.Imm, I.Operands.size());
      for (ValueId Operand : I.Operands)
        Add(F[Operand].Opcode, F[Operand].isLeaf() ? F[Operand].Imm : ValueNumbers[Operand]);
    }
  }
  return Code;
}

static void mergeFunctions(Module &M, PassContext &Pass) {
  CallGraph Calls(M);
  std::map<std::vector<uint32_t>, FunctionId> Seen;
  // Callees first, as merging them can make their callers equal.
  for (const CallGraph::Component &Members : Calls.components())
    for (FunctionId Id : Members) {
      const Function &F = M.Functions[Id];
      if (!F.PrefersSize || hasFixedInterface(F) || Id == M.Entry)
        continue;
      FunctionId First = Seen.try_emplace(encode(F, Id), Id).first->second;
      if (First == Id)
        continue;
      Function &Kept = M.Functions[First];
      Pass.count("functions merged");
      Pass.remark(F.From, F.Name + " has the same code as " + Kept.Name);
      Kept.IsBundled &= F.IsBundled;
      for (auto [KeptBlock, OwnBlock] : llvm::zip(Kept.Blocks, F.Blocks))
        for (auto [KeptValue, OwnValue] : llvm::zip(KeptBlock.Insts, OwnBlock.Insts))
          if (accessesRam(F[OwnValue]) && Kept[KeptValue].Imm != F[OwnValue].Imm)
            Kept[KeptValue].Imm = region::Anywhere;
      for (CallSite Site : Calls.sites(Id))
        M.Functions[Site.Caller][Site.Call].Imm = First;
    }
  removeUncalledFunctions(M);
}

static RegisterPass Reg("merge-functions", "Keep one copy of functions that have the same code",
                        mergeFunctions);
