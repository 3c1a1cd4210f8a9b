//===- Lifetimes.cpp - Allocations whose blocks are never needed two at a time ----------------===//
// A game that can be played again makes a new Game, and forgets the old one. That is so if, at the
// allocation, nothing that leads to an old block is live: no value in any open call, and no global.
#include "Lifetimes.h"

#include "jackc/SSA/Editing.h"
#include "jackc/SSA/Loops.h"

#include "llvm/ADT/DenseSet.h"

namespace jackc::ssa {

/// How often the whole program may be walked, which keeps this linear.
static constexpr int64_t MaxWalks = 64;

Lifetimes::Lifetimes(const Module &M, const CallGraph &Calls, const PointsTo &Known)
    : M(M), Calls(Calls), Known(Known), RunsOnce(M.Functions.size()), Repeated(M.Functions.size()),
      Doms(M.Functions.size()) {
  for (const CallGraph::Component &Members : llvm::reverse(Calls.components())) {
    FunctionId Id = Members.front();
    llvm::ArrayRef<CallSite> Sites = Calls.sites(Id);
    RunsOnce[Id] = !Calls.isRecursive(Id) &&
                   (Id == M.Entry ? Sites.empty() : Sites.size() == 1 && runsOnce(Sites[0]));
  }
  for (const Function &F : M.Functions)
    Budget += MaxWalks * F.Values.size();
}

bool Lifetimes::runsOnce(CallSite Site) {
  const Function &F = M.Functions[Site.Caller];
  if (RunsOnce[Site.Caller] && Repeated[Site.Caller].empty())
    Repeated[Site.Caller] = findRepeatedBlocks(F);
  return RunsOnce[Site.Caller] && !Repeated[Site.Caller][F[Site.Call].Parent];
}

/// The site, and those from whose blocks a chain of pointers may lead to it.
SiteSet Lifetimes::findHolders(unsigned Site) const {
  SiteSet Holders, Before;
  Holders.set(Site);
  while (std::exchange(Before, Holders) != Holders)
    for (unsigned Other = 0; Other < Known.numSites(); ++Other)
      Holders[Other] = Holders[Other] || (Known.contentsOf(Other).Sites & Holders).any();
  return Holders;
}

Lifetimes::Fate Lifetimes::follow(CallSite After, llvm::function_ref<Use(ValueId)> UseBy) {
  const Function &F = M.Functions[After.Caller];
  llvm::ArrayRef<ValueId> Own = F.Blocks[F[After.Call].Parent].Insts;
  llvm::SmallVector<llvm::ArrayRef<ValueId>> Work{{llvm::find(Own, After.Call) + 1, Own.end()}};
  llvm::SmallDenseSet<BlockId, 16> Entered;
  Fate Result = Fate::Overwritten;
  while (!Work.empty()) {
    llvm::ArrayRef<ValueId> Insts = Work.pop_back_val();
    const ValueId *First = llvm::find_if(Insts, [&](ValueId V) { return UseBy(V) != Use::None; });
    Budget -= First - Insts.begin();
    if (Budget < 0 || (First != Insts.end() && UseBy(*First) == Use::Reads))
      return Fate::Read;
    if (First != Insts.end())
      continue;
    if (F[Insts.back()].is(Op::Return))
      Result = Fate::LeftToCaller;
    for (BlockId Succ : F.Blocks[F[Insts.back()].Parent].Succs)
      if (Entered.insert(Succ).second)
        Work.push_back(F.Blocks[Succ].Insts);
  }
  return Result;
}

/// Whether the jump that ends \p B hands \p V to a phi.
static bool feedsPhi(const Function &F, BlockId B, ValueId V) {
  return llvm::any_of(F.Blocks[B].Succs, [&](BlockId Succ) {
    return llvm::any_of(phisOf(F, Succ),
                        [&](ValueId Phi) { return F[Phi].Operands[predIndex(F, B, Succ)] == V; });
  });
}

bool Lifetimes::hasLiveValue(CallSite Across, const SiteSet &Holders) {
  const Function &F = M.Functions[Across.Caller];
  auto IsLive = [&](ValueId Old) {
    auto UseBy = [&](ValueId V) {
      bool Reads = (!F[V].is(Op::Phi) && llvm::is_contained(F[V].Operands, Old)) ||
                   (F[V].isTerminator() && feedsPhi(F, F[V].Parent, Old));
      return Reads ? Use::Reads : V == Old ? Use::Overwrites : Use::None;
    };
    return --Budget < 0 || ((Known.of(Across.Caller, Old).Sites & Holders).any() &&
                            follow(Across, UseBy) == Fate::Read);
  };

  // Only a value that is made on every way to the call can be live across it.
  std::optional<Dominators> &Dom = Doms[Across.Caller];
  if (!Dom)
    Dom.emplace(F);
  for (BlockId B = F[Across.Call].Parent; B != NoId; B = Dom->parent(B))
    if (const std::vector<ValueId> &Insts = F.Blocks[B].Insts;
        std::any_of(Insts.begin(), llvm::find(Insts, Across.Call), IsLive))
      return true;
  return llvm::any_of(F.Params, IsLive);
}

bool Lifetimes::isLive(GlobalId G, CallSite After) {
  if (Uses.empty())
    Uses = summarizeGlobalUses(M, Calls);
  llvm::SmallVector<CallSite> Work{After};
  llvm::SmallDenseSet<FunctionId> Left;
  while (!Work.empty()) {
    CallSite Site = Work.pop_back_val();
    Fate Outcome = follow(Site, [&](ValueId V) {
      const Inst &I = M.Functions[Site.Caller][V];
      if (I.is(Op::Call))
        return Uses[I.Imm].ReadFirst[G]       ? Use::Reads
               : Uses[I.Imm].SurelyWritten[G] ? Use::Overwrites
                                              : Use::None;
      bool Names = (isRead(I) || isWrite(I)) && placeOf(I) == placeOfGlobal(G);
      return !Names ? Use::None : isRead(I) ? Use::Reads : Use::Overwrites;
    });
    if (Outcome == Fate::Read)
      return true;
    if (Outcome == Fate::LeftToCaller && Left.insert(Site.Caller).second)
      llvm::append_range(Work, Calls.sites(Site.Caller));
  }
  return false;
}

bool Lifetimes::takeTurns(unsigned Site) {
  CallSite Allocation = Known.sites()[Site];
  SiteSet Holders = findHolders(Site);
  for (GlobalId G = 0; G < M.Globals.size(); ++G)
    if ((Known.ofGlobal(G).Sites & Holders).any() && isLive(G, Allocation))
      return false;

  llvm::SmallVector<CallSite> OpenCalls{Allocation};
  llvm::SmallDenseSet<FunctionId> Callers;
  while (!OpenCalls.empty()) {
    CallSite Call = OpenCalls.pop_back_val();
    if (hasLiveValue(Call, Holders))
      return false;
    if (Callers.insert(Call.Caller).second)
      llvm::append_range(OpenCalls, Calls.sites(Call.Caller));
  }
  return true;
}

} // namespace jackc::ssa
