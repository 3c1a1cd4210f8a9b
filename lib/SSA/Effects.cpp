//===- Effects.cpp - What instructions and calls read and write -------------------------------===//
#include "jackc/SSA/Effects.h"

#include "jackc/SSA/Dominators.h"
#include "jackc/SSA/Editing.h"
#include "jackc/Support/Platform.h"

#include "llvm/ADT/STLExtras.h"

namespace jackc::ssa {

Place placeOf(const Inst &Access) {
  if (Access.is(Op::LoadGlobal) || Access.is(Op::StoreGlobal))
    return placeOfGlobal(Access.Imm);
  return Access.Imm == region::RawHeap ? region::Raw : Access.Imm;
}

bool mayReachDevice(const Function &F, const Inst &I) {
  if (!accessesRam(I) || I.Imm > region::Raw)
    return false;
  std::optional<int16_t> Address = constantOf(F, I.Operands[0]);
  return !Address || *Address < HeapBase || *Address >= ScreenBase;
}

void PlaceSet::insert(Place P) {
  if (P >= Bits.size())
    Bits.resize(P + 1);
  Bits.set(P);
}

bool PlaceSet::overlaps(Place P) const {
  if (P == region::Anywhere)
    return hasRam();
  return has(P) || (P < region::Count && has(region::Anywhere));
}

static std::vector<bool> findBlocksThatReturn(const Function &F) {
  std::vector<bool> Returns(F.Blocks.size());
  llvm::SmallVector<BlockId, 16> Work;
  for (BlockId B = 0; B < F.Blocks.size(); ++B)
    if (F[F.Blocks[B].terminator()].is(Op::Return))
      Work.push_back(B);
  while (!Work.empty()) {
    BlockId B = Work.pop_back_val();
    if (!Returns[B])
      llvm::append_range(Work, F.Blocks[B].Preds);
    Returns[B] = true;
  }
  return Returns;
}

static bool hasCycle(const Function &F) {
  std::vector<bool> Seen(F.Blocks.size());
  for (BlockId B : reversePostOrder(F)) {
    Seen[B] = true;
    if (llvm::any_of(F.Blocks[B].Succs, [&](BlockId Succ) { return Seen[Succ]; }))
      return true;
  }
  return false;
}

/// Adds to \p Sum what \p F does. True if it has a way to return.
static bool addEffects(const Function &F, const std::vector<Effects> &Known, Effects &Sum) {
  std::vector<bool> Returns = findBlocksThatReturn(F);
  Sum.IsVisible |= F.IsObserved;
  // The OS's loops end, or else watch the keyboard.
  if (F.IsObserved || (!F.IsBundled && hasCycle(F))) {
    Sum.MayLinger = true;
    Sum.IsPure = false;
  }
  for (BlockId B = 0; B < F.Blocks.size(); ++B) {
    Sum.MayLinger |= !Returns[B];
    for (ValueId V : F.Blocks[B].Insts) {
      const Inst &I = F[V];
      Sum.IsVisible |= mayReachDevice(F, I);
      if (isRead(I))
        Sum.Reads.insert(placeOf(I));
      if (isWrite(I) && Returns[B])
        Sum.Writes.insert(placeOf(I));
      if (Returns[B] && (isRead(I) || isWrite(I) || (I.is(Op::Call) && !Known[I.Imm].IsPure)))
        Sum.IsPure = false;
      if (!I.is(Op::Call))
        continue;
      const Effects &Callee = Known[I.Imm];
      Sum.Reads.insert(Callee.Reads);
      if (Returns[B])
        Sum.Writes.insert(Callee.Writes);
      Sum.MayLinger |= Callee.MayLinger;
      Sum.IsVisible |= Callee.IsVisible;
    }
  }
  return Returns[0];
}

std::vector<Effects> summarizeEffects(const Module &M, const CallGraph &Calls) {
  std::vector<Effects> Known(M.Functions.size());
  for (const CallGraph::Component &Members : Calls.components()) {
    // Functions that call each other share one summary.
    Effects Sum;
    Sum.MayLinger = Calls.isRecursive(Members.front());
    Sum.IsPure = !Sum.MayLinger;
    for (FunctionId Id : Members)
      Known[Id].MayReturn = addEffects(M.Functions[Id], Known, Sum);
    for (FunctionId Id : Members) {
      Sum.MayReturn = Known[Id].MayReturn;
      Known[Id] = Sum;
    }
  }
  return Known;
}

PlaceSet writesOf(const Function &F, BlockId B, llvm::ArrayRef<Effects> Summaries) {
  PlaceSet Written;
  for (ValueId V : F.Blocks[B].Insts)
    if (isWrite(F[V]))
      Written.insert(placeOf(F[V]));
    else if (F[V].is(Op::Call))
      Written.insert(Summaries[F[V].Imm].Writes);
  return Written;
}

} // namespace jackc::ssa
