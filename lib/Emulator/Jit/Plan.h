//===- Plan.h - Which blocks get a trace, and in what order -----------------------------------===//
#pragma once

#include "Conventions.h"

#include <queue>

namespace jackc::emu::jit {

/// The ways into hot code get a trace. So does any block that some trace goes on to, rather than
/// taking in a copy of it.
///
/// Flow is how often a path has run, in the profile's counts. Traces are handed out so that a block
/// comes after those that lead to it, when all the flow that it gets is known.
class Plan {
public:
  explicit Plan(const Profile &Seen);

  /// Null when all are done.
  const Block *nextRoot();
  void requestTrace(const Block &Root, double Flow);
  const Convention &conventionOf(const Block &Root) { return Slots.of(Root); }

  bool startsLoop(const Block &B) const { return Facts[B.Id].StartsLoop; }
  /// The part of all arrivals at \p B that \p Flow is, at most 1.
  double shareOf(const Block &B, double Flow) const;
  /// The part of all arrivals at \p Root that go through its own trace.
  double shareOfTrace(const Block &Root) const { return shareOf(Root, Facts[Root.Id].RootFlow); }

private:
  struct BlockFacts {
    double Arrivals = 0;
    double RootFlow = 0;
    /// Its place in the post-order of a depth-first search, from 1.
    uint32_t Finished = 0;
    bool IsVisited = false;
    bool StartsLoop = false;
    bool IsRequested = false;
  };

  void search(const Block &Start);

  std::vector<BlockFacts> Facts;
  uint32_t FinishedCount = 0;
  std::priority_queue<std::pair<uint32_t, const Block *>> Waiting;
  Conventions Slots;
};

} // namespace jackc::emu::jit
