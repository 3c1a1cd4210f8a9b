//===- GlobalUses.cpp - Which globals are read before they are written ------------------------===//
#include "jackc/SSA/Dominators.h"
#include "jackc/SSA/Effects.h"

using llvm::BitVector;

namespace jackc::ssa {

/// Counts as written only what a dominating block writes.
static GlobalUses summarize(const Function &F, const std::vector<GlobalUses> &Known,
                            size_t NumGlobals) {
  GlobalUses Result{BitVector(NumGlobals), BitVector(NumGlobals, true)};
  Dominators Dom(F);
  std::vector<BitVector> WrittenAtDepth{BitVector(NumGlobals)};
  BitVector Unwritten;
  for (BlockId B : Dom.treeOrder()) {
    WrittenAtDepth.resize(Dom.depth(B) + 2);
    BitVector &Written = WrittenAtDepth.back() = WrittenAtDepth[Dom.depth(B)];
    for (ValueId V : F.Blocks[B].Insts) {
      const Inst &I = F[V];
      if (I.is(Op::LoadGlobal) && !Written[I.Imm]) {
        Result.ReadFirst.set(I.Imm);
      } else if (I.is(Op::StoreGlobal)) {
        Written.set(I.Imm);
      } else if (I.is(Op::Call)) {
        Unwritten = Known[I.Imm].ReadFirst;
        Result.ReadFirst |= Unwritten.reset(Written);
        Written |= Known[I.Imm].SurelyWritten;
      } else if (I.is(Op::Return)) {
        Result.SurelyWritten &= Written;
      }
    }
  }
  return Result;
}

std::vector<GlobalUses> summarizeGlobalUses(const Module &M, const CallGraph &Calls) {
  std::vector<GlobalUses> Known(M.Functions.size());
  for (const CallGraph::Component &Members : Calls.components()) {
    // Functions that call each other may read first whatever one of them does.
    BitVector ReadFirst;
    for (FunctionId Id : Members) {
      Known[Id] = summarize(M.Functions[Id], Known, M.Globals.size());
      ReadFirst |= Known[Id].ReadFirst;
    }
    for (FunctionId Id : Members)
      Known[Id].ReadFirst = ReadFirst;
  }
  return Known;
}

BitVector findGlobalsReadAsZero(const Module &M, const CallGraph &Calls) {
  return summarizeGlobalUses(M, Calls)[M.Entry].ReadFirst;
}

} // namespace jackc::ssa
