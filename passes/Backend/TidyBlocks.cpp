//===- TidyBlocks.cpp - Clearing away what is left of the phis --------------------------------===//
#include "Backend.h"
#include "Liveness.h"

#include "llvm/ADT/STLExtras.h"

namespace jackc::backend {

static bool isNeedlessCopy(const Function &F, const Statement &S) {
  auto Source = F.asVariable(S.Value);
  return S.is(StatementKind::Assign) && Source &&
         F.Vars[*Source].Address == F.Vars[S.Result].Address;
}

/// Whether the assignments of \p Side may run before \p B branches, and are worth it.
static bool paysToHoist(const Function &F, const Block &B, unsigned Side,
                        llvm::ArrayRef<VarId> LiveOut) {
  unsigned Cycles = 0;
  for (const Statement &S : F.Blocks[B.Succs[Side]].Code) {
    if (!S.is(StatementKind::Assign) || F[S.Value].ReadsRam || F[S.Value].needsD() ||
        F.Vars[S.Result].isGlobal())
      return false;
    bool IsNeeded = false;
    auto Check = [&](VarId Var) { IsNeeded |= F.Vars[Var].Address == F.Vars[S.Result].Address; };
    llvm::for_each(LiveOut, Check);
    F.forEachRead(B.Value, Check);
    if (IsNeeded)
      return false;
    bool IsTiny = F[S.Value].is(NodeKind::Const) && std::abs(F[S.Value].Imm) <= 1;
    Cycles += IsTiny ? 2 : 4;
  }
  constexpr float JumpCycles = 2;
  float Rarer = std::min(B.edgeFrequency(0), B.edgeFrequency(1));
  return Cycles && (F.Source->PrefersSize || Cycles * B.edgeFrequency(!Side) <= JumpCycles * Rarer);
}

/// Before: if (c) { x = 0 } else { x = y + z }      After: x = 0; if (~c) { x = y + z }
static void hoistAssignments(Function &F, const Liveness &Needed) {
  auto Preds = F.predecessors();
  for (BlockId Id : F.reversePostOrder()) {
    Block &B = F.Blocks[Id];
    for (unsigned Side = 0; B.Succs.size() == 2 && Side < 2; ++Side) {
      Block &Arm = F.Blocks[B.Succs[Side]];
      const Block &Other = F.Blocks[B.Succs[!Side]];
      if (Arm.Succs.size() != 1 || Preds[B.Succs[Side]].size() != 1)
        continue;
      // Elsewhere the arm may well run on into its successor, and there is no jump to save.
      bool MayJump =
          F.Source->PrefersSize ? Arm.Succs[0] != B.Succs[!Side] : Arm.Succs == Other.Succs;
      if (!MayJump || !paysToHoist(F, B, Side, Needed.liveOut(Id)))
        continue;
      llvm::append_range(B.Code, std::exchange(Arm.Code, {}));
      break;
    }
  }
}

/// A phi's copy stands at the end of an arm, but at its start the tested value is still in D.
static void copyTestedValueFirst(const Function &F, const Block &Branch, Block &Arm) {
  auto Tested = F.asVariable(Branch.Value);
  auto IsPlain = [](const Statement &S) { return S.is(StatementKind::Assign); };
  auto Copy = llvm::find_if(
      Arm.Code, [&](const Statement &S) { return !IsPlain(S) || F.asVariable(S.Value) == Tested; });
  if (!Tested || Copy == Arm.Code.end() || !IsPlain(*Copy))
    return;
  uint16_t To = F.Vars[Copy->Result].Address;
  bool IsInTheWay = false;
  for (const Statement &S : llvm::make_range(Arm.Code.begin(), Copy)) {
    uint16_t Written = F.Vars[S.Result].Address;
    IsInTheWay |= Written == To || Written == F.Vars[*Tested].Address;
    F.forEachRead(S.Value, [&](VarId Var) { IsInTheWay |= F.Vars[Var].Address == To; });
  }
  if (!IsInTheWay)
    std::rotate(Arm.Code.begin(), Copy, Copy + 1);
}

static void skipEmptyBlocks(Function &F) {
  auto IsEmpty = [&](BlockId B) {
    return F.Blocks[B].Code.empty() && F.Blocks[B].Succs.size() == 1;
  };
  // In post-order, what follows a block has been shortened already. An empty loop stays a loop.
  std::vector<BlockId> Order = F.reversePostOrder();
  for (BlockId B : llvm::reverse(Order))
    for (BlockId &Succ : F.Blocks[B].Succs)
      if (IsEmpty(Succ))
        Succ = F.Blocks[Succ].Succs[0];
}

void tidyBlocks(Function &F) {
  Liveness Needed = findLiveVariables(F);
  for (Block &B : F.Blocks)
    llvm::erase_if(B.Code, [&](const Statement &S) { return isNeedlessCopy(F, S); });
  skipEmptyBlocks(F);
  hoistAssignments(F, Needed);
  skipEmptyBlocks(F);
  for (const Block &B : F.Blocks)
    for (BlockId Succ : B.Succs)
      copyTestedValueFirst(F, B, F.Blocks[Succ]);
}

} // namespace jackc::backend
