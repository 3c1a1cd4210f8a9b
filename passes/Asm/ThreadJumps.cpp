//===- ThreadJumps.cpp - Jump straight to where a chain of jumps ends -------------------------===//
// Before: @A; D;JGT ... (A); @B; 0;JMP          After: @B; D;JGT ... (A); @B; 0;JMP
// Before: @A; D;JGT; @B; 0;JMP; (A)             After: @B; D;JLE; (A)
// Before: @A; 0;JMP; (A)                        After: (A)
// Calls and returns stay as they are, and so does every jump that leaves its routine.
#include "SharedCode.h"
#include "Sweep.h"

using namespace jackc;
using namespace jackc::hack;

/// Whether \p At starts `@label; jump` within a routine or to a stub, where A serves only the jump.
static bool isLocalJump(const FlowGraph &Graph, size_t At) {
  if (!Graph.isRun(At, 2))
    return false;
  const Inst &I = Graph[At + 1];
  std::optional<size_t> Target = Graph.targetOf(At + 1);
  if (!Target)
    return false;
  const Routine &To = Graph.routineOf(*Target);
  return (&To == &Graph.routineOf(At) || To.Name.startswith(StubPrefix)) && I.Acts == Role::None &&
         !computesWithA(I) && !includes(Graph.liveAfter(At + 1), Dest::A);
}

static bool isGoto(const FlowGraph &Graph, size_t At) {
  return isLocalJump(Graph, At) && Graph[At + 1].alwaysJumps() && Graph[At + 1].To == Dest::None &&
         !Graph.isWatched(At);
}

/// The word that the jump which starts at \p At arrives at.
static size_t arrivalOf(const FlowGraph &Graph, size_t At) {
  return Graph.skipLabels(*Graph.labelNamedBy(At));
}

static bool dropJumpToNext(FlowGraph &Graph, size_t At) {
  if (arrivalOf(Graph, At) != Graph.skipLabels(At + 2) || !Graph.erase(At))
    return false;
  Graph[At + 1].When = Jump::None;
  if (Graph[At + 1].To == Dest::None)
    Graph.erase(At + 1);
  return true;
}

static bool invertAroundGoto(FlowGraph &Graph, size_t At) {
  if (Graph[At + 1].alwaysJumps() || !Graph.isRun(At, 4) || !isGoto(Graph, At + 2) ||
      arrivalOf(Graph, At) != Graph.skipLabels(At + 4))
    return false;
  Graph.retarget(At, *Graph.labelNamedBy(At + 2));
  Graph[At + 1].When = inverse(Graph[At + 1].When);
  Graph.erase(At + 2);
  return Graph.erase(At + 3);
}

static bool followGotos(FlowGraph &Graph, size_t At) {
  constexpr unsigned MostHops = 16; // The chain may be a circle.
  unsigned Hops = 0;
  for (; Hops < MostHops; ++Hops) {
    size_t Next = arrivalOf(Graph, At);
    if (!isGoto(Graph, Next) || arrivalOf(Graph, Next) == Next)
      break;
    Graph.retarget(At, *Graph.labelNamedBy(Next));
  }
  return Hops > 0;
}

static unsigned threadInOneSweep(FlowGraph &Graph) {
  unsigned Changes = 0;
  for (size_t At = 0; At < Graph.size(); ++At)
    if (isLocalJump(Graph, At))
      Changes += dropJumpToNext(Graph, At) || invertAroundGoto(Graph, At) || followGotos(Graph, At);
  return Changes;
}

static void threadJumps(Assembly &Asm, PassContext &Pass) {
  sweep(Asm, Pass, "jumps shortened", /*Rounds=*/3, threadInOneSweep);
}

static RegisterPass Reg("asm-thread-jumps",
                        "Skip jumps to jumps, around jumps and to the next word", threadJumps);
