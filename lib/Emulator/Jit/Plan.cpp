//===- Plan.cpp - Which blocks get a trace, and in what order ---------------------------------===//
#include "Plan.h"

#include <cmath>

using namespace jackc::emu::jit;

Plan::Plan(const Profile &Seen) : Facts(Seen.blocks().size()) {
  for (const Block &B : Seen.blocks()) {
    if (!B.isHot())
      continue;
    bool IsWayIn = !Facts[B.Id].IsVisited;
    if (IsWayIn)
      search(B);
    if (IsWayIn || B.StartsAtTrap)
      requestTrace(B, HUGE_VAL);
  }
}

/// An edge to a block whose search is still open closes a loop.
void Plan::search(const Block &Start) {
  std::vector<std::pair<const Block *, size_t>> Open = {{&Start, 0}};
  Facts[Start.Id].IsVisited = true;
  while (!Open.empty()) {
    auto &[From, EdgesDone] = Open.back();
    if (EdgesDone == From->Edges.size()) {
      Facts[From->Id].Finished = ++FinishedCount;
      Open.pop_back();
      continue;
    }
    const Edge &E = From->Edges[EdgesDone++];
    if (!E.To->isHot())
      continue;
    BlockFacts &To = Facts[E.To->Id];
    To.Arrivals += E.Count;
    if (!std::exchange(To.IsVisited, true))
      Open.emplace_back(E.To, 0);
    else if (!To.Finished)
      To.StartsLoop = true;
  }
}

const Block *Plan::nextRoot() {
  if (Waiting.empty())
    return nullptr;
  const Block *Root = Waiting.top().second;
  Waiting.pop();
  return Root;
}

void Plan::requestTrace(const Block &Root, double Flow) {
  BlockFacts &Known = Facts[Root.Id];
  // A loop's own trace will be where most of its flow comes from.
  Known.RootFlow += Known.StartsLoop ? HUGE_VAL : Flow;
  if (!std::exchange(Known.IsRequested, true))
    Waiting.emplace(Known.Finished, &Root);
}

double Plan::shareOf(const Block &B, double Flow) const {
  return Flow >= Facts[B.Id].Arrivals ? 1 : Flow / Facts[B.Id].Arrivals;
}
