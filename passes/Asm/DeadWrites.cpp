//===- DeadWrites.cpp - Do not write a register that nothing reads ----------------------------===//
// Before: @5; D=A; @x; MD=0; @y; D=M          After: @x; M=0; @y; D=M
#include "Sweep.h"

using namespace jackc;
using namespace jackc::hack;

static bool isUseless(const FlowGraph &Graph, size_t At, Dest Live) {
  const Inst &I = Graph[At];
  if (I.isAddress())
    return !includes(Live, Dest::A);
  return I.isCompute() && !I.isJump() && !includes(I.To, Live | Dest::M) &&
         (!I.readsM() || Graph.addressesPlainRam(At));
}

/// Goes backwards, so that what only a dead write needed is dead at once.
static unsigned dropInOneSweep(FlowGraph &Graph) {
  unsigned Dropped = 0;
  Dest Live = Dest::AD;
  for (size_t At = Graph.size(); At-- > 0;) {
    Inst &I = Graph[At];
    if (I.isJump())
      Live = Graph.liveAfter(At);
    if (isUseless(Graph, At, Live) && Graph.erase(At)) {
      ++Dropped;
      continue;
    }
    Dest Needed = without(I.To, without(Dest::AD, Live));
    if (!Graph.isFrozen(At) && (Needed != Dest::None || I.isJump()))
      I.To = Needed;
    Live = Graph.liveBefore(At, Live);
  }
  return Dropped;
}

static void dropDeadWrites(Assembly &Asm, PassContext &Pass) {
  sweep(Asm, Pass, "words removed", /*Rounds=*/2, dropInOneSweep);
}

static RegisterPass Reg("asm-dead-writes", "Drop writes to A and D that nothing reads",
                        dropDeadWrites);
