//===- KnownMemory.cpp - What globals and RAM are known to hold -------------------------------===//
// A load or a store leaves a fact about its word. The fact holds until the word's place is written,
// by anything but a store to a word that is clearly another.
#include "KnownMemory.h"

#include "jackc/SSA/Editing.h"

#include "llvm/ADT/STLExtras.h"

namespace jackc::ssa {

/// A place that every write to RAM counts as writing.
static constexpr Place SomeRam = NoId - 2;
static constexpr unsigned MaxStoresPassed = 8;

bool areApart(const Function &F, const Inst &A, const Inst &B) {
  OffsetValue X = splitOffset(F, A.Operands[0]), Y = splitOffset(F, B.Operands[0]);
  return X.Base == Y.Base && X.Offset != Y.Offset;
}

/// Names the word: by its address, or by its global.
static int64_t keyOf(const Inst &Access) {
  return accessesRam(Access) ? int64_t{Access.Operands[0]} : ~int64_t{Access.Imm};
}

KnownMemory::KnownMemory(const Function &F, const Dominators &Dom,
                         llvm::ArrayRef<Effects> Summaries)
    : F(F), Dom(Dom), Summaries(Summaries), WrittenOnTheWay(F.Blocks.size()) {
  // As with phis: a write matters on the iterated dominance frontier of its block.
  auto Frontiers = findFrontiers(F, Dom);
  for (BlockId B = 0; B < F.Blocks.size(); ++B)
    if (!Frontiers[B].empty()) {
      PlaceSet Written = writesOf(F, B, Summaries);
      for (BlockId Join : Frontiers[B])
        WrittenOnTheWay[Join].insert(Written);
    }
  llvm::SmallVector<BlockId, 32> Work(Dom.order().rbegin(), Dom.order().rend());
  while (!Work.empty()) {
    BlockId B = Work.pop_back_val();
    for (BlockId Join : Frontiers[B])
      if (!WrittenOnTheWay[Join].includes(WrittenOnTheWay[B])) {
        WrittenOnTheWay[Join].insert(WrittenOnTheWay[B]);
        Work.push_back(Join);
      }
  }
}

void KnownMemory::enter(BlockId B) {
  LastWrite.enter(Dom.depth(B));
  Facts.enter(Dom.depth(B));
  // A loop that reads raw memory may be waiting for it to change.
  if (llvm::any_of(F.Blocks[B].Preds,
                   [&](BlockId Pred) { return Dom.position(Pred) >= Dom.position(B); }))
    overwrite(region::Raw, NoId);
  for (Place P : WrittenOnTheWay[B].members())
    overwrite(P, NoId);
}

void KnownMemory::overwrite(Place P, ValueId Store) {
  Writes.push_back({Store, LastWrite[P]});
  LastWrite.set(P, Writes.size() - 1);
  if (P < region::Count)
    overwrite(SomeRam, Store);
}

void KnownMemory::step(ValueId V) {
  const Inst &I = F[V];
  if (I.is(Op::Call))
    for (Place P : Summaries[I.Imm].Writes.members())
      overwrite(P, NoId);
  if (isWrite(I))
    overwrite(placeOf(I), I.is(Op::Store) ? V : NoId);
  if ((isRead(I) || isWrite(I)) && !mayReachDevice(F, I))
    Facts.set(keyOf(I), {isRead(I) ? V : I.Operands.back(), static_cast<Time>(Writes.size() - 1)});
}

bool KnownMemory::isIntact(const Inst &Access, Place P, Time Since) const {
  unsigned Passed = 0;
  for (Time T = LastWrite[P]; T > Since; T = Writes[T].Previous)
    if (Writes[T].Store == NoId || ++Passed > MaxStoresPassed ||
        !areApart(F, Access, F[Writes[T].Store]))
      return false;
  return true;
}

ValueId KnownMemory::contentsOf(const Inst &Access) const {
  auto [Value, Since] = Facts[keyOf(Access)];
  if (Value == NoId || mayReachDevice(F, Access))
    return NoId;
  Place P = placeOf(Access);
  bool Holds = isIntact(Access, P == region::Anywhere ? SomeRam : P, Since) &&
               (!accessesRam(Access) || isIntact(Access, region::Anywhere, Since));
  return Holds ? Value : NoId;
}

} // namespace jackc::ssa
