//===- Lifetimes.h - Allocations whose blocks are never needed two at a time ------------------===//
#pragma once

#include "PointsTo.h"

#include "jackc/SSA/Dominators.h"
#include "jackc/SSA/Effects.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace jackc::ssa {

class Lifetimes {
public:
  Lifetimes(const Module &M, const CallGraph &Calls, const PointsTo &Known);

  bool runsOnce(CallSite Site);
  /// Whether, each time that \p Site allocates, the program is done with its earlier blocks. The
  /// site must not be exposed.
  bool takeTurns(unsigned Site);

private:
  /// What an instruction does with a variable that may hold an old pointer.
  enum class Use : uint8_t { None, Reads, Overwrites };
  /// What the paths from a call on do with it first.
  enum class Fate : uint8_t { Overwritten, LeftToCaller, Read };

  SiteSet findHolders(unsigned Site) const;
  bool hasLiveValue(CallSite Across, const SiteSet &Holders);
  bool isLive(GlobalId G, CallSite After);
  Fate follow(CallSite After, llvm::function_ref<Use(ValueId)> UseBy);

  const Module &M;
  const CallGraph &Calls;
  const PointsTo &Known;
  /// By function. All but the first are filled on demand.
  std::vector<bool> RunsOnce;
  std::vector<std::vector<bool>> Repeated;
  std::vector<std::optional<Dominators>> Doms;
  std::vector<GlobalUses> Uses;
  /// The instructions that may still be looked at. After that, everything counts as live.
  int64_t Budget = 0;
};

} // namespace jackc::ssa
