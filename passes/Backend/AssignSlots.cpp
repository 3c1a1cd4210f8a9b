//===- AssignSlots.cpp - Letting variables share words of RAM ---------------------------------===//
// RAM is plentiful; the point of sharing is that a copy between two variables in one word costs
// nothing, and that `x = y + 1` becomes `M=M+1`. This is Chaitin's coalescing, busiest copy first.
// Globals take part, so that the value loaded from one can stay where it is.
#include "Backend.h"
#include "Liveness.h"

#include "llvm/ADT/IntEqClasses.h"
#include "llvm/ADT/STLExtras.h"

#include <numeric>

namespace jackc::backend {
namespace {

struct Affinity {
  VarId First, Second;
  float Gain;
};

class SlotAssigner {
public:
  SlotAssigner(Function &F, EffectTable Effects)
      : F(F), Effects(Effects), Related(F.Vars.size()), Conflicts(F.Vars.size()),
        Leader(F.Vars.size()), HoldsParam(F.Vars.size()) {
    std::iota(Leader.begin(), Leader.end(), 0);
    for (VarId Param : F.Params)
      HoldsParam[Param] = true;
  }

  void run() {
    findAffinities();
    findConflicts();
    for (Affinity A : Affinities)
      tryToMerge(find(A.First), find(A.Second));
    colour();
  }

private:
  bool isGlobal(VarId Var) const { return F.Vars[Var].isGlobal(); }

  void addAffinity(VarId First, VarId Second, float Gain) {
    Affinities.push_back({First, Second, Gain});
    Related.join(First, Second);
    for (VarId Var : {First, Second})
      if (isGlobal(Var) && !llvm::is_contained(CopiedGlobals, Var))
        CopiedGlobals.push_back(Var);
  }

  void findAffinities() {
    for (const Block &B : F.Blocks) {
      float Weight = F.Source->PrefersSize ? 1 + std::min(B.Frequency, 1000.F) / 1000 : B.Frequency;
      for (const Statement &S : B.Code) {
        if (!S.is(StatementKind::Assign))
          continue;
        if (auto Source = F.asVariable(S.Value))
          addAffinity(S.Result, *Source, 4 * Weight);
        else if (!F[S.Value].is(NodeKind::Load) && !isGlobal(S.Result))
          for (Term T : F[S.Value].Terms)
            if (auto Operand = F.asVariable(T.Id); Operand && !isGlobal(*Operand))
              addAffinity(S.Result, *Operand, Weight / 64);
      }
    }
    llvm::stable_sort(Affinities, [](Affinity L, Affinity R) { return L.Gain > R.Gain; });
    Related.compress();
  }

  /// The copied globals that a statement's callee reads, or for null, that our own caller may.
  llvm::ArrayRef<VarId> globalsReadBy(const Statement *S) {
    Read.clear();
    if (!S || S->is(StatementKind::Call))
      llvm::copy_if(CopiedGlobals, std::back_inserter(Read), [&](VarId Var) {
        return S ? Effects[S->Callee].Reads.hasGlobal(F.Vars[Var].Global) : !F.Vars[Var].IsScratch;
      });
    return Read;
  }

  void addConflict(VarId First, VarId Second) {
    // A global matters only to the variables that might move into it.
    if ((isGlobal(First) || isGlobal(Second)) && Related[First] != Related[Second])
      return;
    Conflicts[First].push_back(Second);
    Conflicts[Second].push_back(First);
  }

  /// Writing \p Var destroys whatever shares its word, unless that is what it copies.
  void addWrite(VarId Var, const LiveSet &Live, std::optional<VarId> CopyOf = std::nullopt) {
    for (VarId Other : Live)
      if (Other != Var && Other != CopyOf)
        addConflict(Var, Other);
  }

  void findConflicts() {
    Liveness Needed = findLiveVariables(F, [&](const Statement *S) { return globalsReadBy(S); });
    LiveSet Live;
    auto NoteRead = [&](VarId Var) { Live.insert(Var); };
    for (BlockId Id = 0; Id < F.Blocks.size(); ++Id) {
      const Block &B = F.Blocks[Id];
      Needed.startAtEnd(Id, Live);
      F.forEachRead(B.Value, NoteRead);
      if (B.Returns)
        llvm::for_each(globalsReadBy(nullptr), NoteRead);

      for (const Statement &S : llvm::reverse(B.Code)) {
        if (S.Result != NoId) {
          addWrite(S.Result, Live,
                   S.is(StatementKind::Assign) ? F.asVariable(S.Value) : std::nullopt);
          Live.erase(S.Result);
        }
        if (S.is(StatementKind::Call))
          for (VarId Global : CopiedGlobals)
            if (Effects[S.Callee].Writes.hasGlobal(F.Vars[Global].Global))
              addWrite(Global, Live);
        llvm::for_each(globalsReadBy(&S), NoteRead);
        F.forEachRead(S, NoteRead);
      }
    }
    // The caller writes every parameter, used or not.
    for (unsigned I = 0; I < F.Params.size(); ++I)
      for (unsigned J = 0; J < I; ++J)
        addConflict(F.Params[I], F.Params[J]);
  }

  VarId find(VarId Var) {
    while (Leader[Var] != Var)
      Var = Leader[Var] = Leader[Leader[Var]];
    return Var;
  }

  void tryToMerge(VarId Kept, VarId Merged) {
    if (isGlobal(Merged))
      std::swap(Kept, Merged);
    if (Kept == Merged || isGlobal(Merged) || (isGlobal(Kept) && HoldsParam[Merged]))
      return;
    auto &Few = Conflicts[Merged], &Many = Conflicts[Kept];
    bool Swaps = Few.size() > Many.size();
    VarId Other = Swaps ? Merged : Kept;
    if (llvm::any_of(Swaps ? Many : Few, [&](VarId Var) { return find(Var) == Other; }))
      return;
    if (Swaps)
      Few.swap(Many);
    llvm::append_range(Many, std::exchange(Few, {}));
    Leader[Merged] = Kept;
    HoldsParam[Kept] = HoldsParam[Kept] || HoldsParam[Merged];
  }

  void colour() {
    std::vector<VarId> TakenFor(F.Vars.size() + 1, NoId);
    for (VarId Var = 0; Var < F.Vars.size(); ++Var) {
      VarId Class = find(Var);
      if (!isGlobal(Class) && F.Vars[Class].Slot == NoId) {
        for (VarId Other : Conflicts[Class])
          if (unsigned Slot = F.Vars[find(Other)].Slot; Slot != NoId)
            TakenFor[Slot] = Class;
        unsigned Slot = 0;
        while (TakenFor[Slot] == Class)
          ++Slot;
        F.Vars[Class].Slot = Slot;
        F.FrameSize = std::max(F.FrameSize, Slot + 1);
      }
      F.Vars[Var].Slot = F.Vars[Class].Slot;
      F.Vars[Var].Global = F.Vars[Class].Global;
      if (F.Vars[Var].Name.empty())
        F.Vars[Var].Name = F.Vars[Class].Name;
    }
  }

  Function &F;
  EffectTable Effects;
  std::vector<Affinity> Affinities;
  /// Variables that a chain of affinities joins.
  llvm::IntEqClasses Related;
  std::vector<VarId> CopiedGlobals, Read;
  std::vector<std::vector<VarId>> Conflicts;
  /// A forest in which each tree shares one word. A global is always a root.
  std::vector<VarId> Leader;
  std::vector<bool> HoldsParam;
};

} // namespace

void assignSlots(Function &F, EffectTable Effects) { SlotAssigner(F, Effects).run(); }

} // namespace jackc::backend
