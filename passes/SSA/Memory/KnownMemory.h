//===- KnownMemory.h - What globals and RAM are known to hold ---------------------------------===//
#pragma once

#include "jackc/SSA/Dominators.h"
#include "jackc/SSA/Effects.h"
#include "jackc/SSA/ScopedMap.h"

namespace jackc::ssa {

/// Whether two accesses to one region are to different words, by the look of their addresses.
bool areApart(const Function &F, const Inst &A, const Inst &B);

/// Follows a walk in Dominators::treeOrder(), which shows it every instruction that stays.
class KnownMemory {
public:
  KnownMemory(const Function &F, const Dominators &Dom, llvm::ArrayRef<Effects> Summaries);

  void enter(BlockId B);
  void step(ValueId V);

  /// The value that the word of \p Access holds just before it, or NoId.
  ValueId contentsOf(const Inst &Access) const;

  /// Times count the writes on the way. Time 0 is before the function.
  using Time = uint32_t;
  Time lastWrite(Place P) const { return LastWrite[P]; }

private:
  struct Write {
    ValueId Store; ///< NoId if it may have changed all of its place.
    Time Previous; ///< The write to that place before it.
  };
  struct Fact {
    ValueId Value = NoId;
    Time Since = 0;
  };

  void overwrite(Place P, ValueId Store);
  bool isIntact(const Inst &Access, Place P, Time Since) const;

  const Function &F;
  const Dominators &Dom;
  llvm::ArrayRef<Effects> Summaries;
  /// For each join, what may be written on the ways to it from its immediate dominator.
  std::vector<PlaceSet> WrittenOnTheWay;
  std::vector<Write> Writes{{NoId, 0}};
  ScopedMap<Place, Time> LastWrite{0};
  ScopedMap<int64_t, Fact> Facts{{}};
};

} // namespace jackc::ssa
