//===- PushPopPairs.cpp - Remove copies of a slot onto itself ---------------------------------===//
// Before: push local 1; pop local 1          After: nothing.
#include "Peephole.h"

using namespace jackc;
using namespace jackc::vm;

static bool dropPair(Body &Code) {
  if (Code.size() < 2)
    return false;
  const Inst &Push = Code[Code.size() - 2], &Pop = Code.back();
  // These two segments may lie on the screen, where every access must happen.
  if (!Push.is(Op::Push) || !Pop.isPop(Push.Seg) || Push.Index != Pop.Index ||
      Push.Seg == Segment::This || Push.Seg == Segment::That)
    return false;
  Code.resize(Code.size() - 2);
  return true;
}

static void dropPushPopPairs(Function &F, PassContext &Pass) {
  Pass.count("pairs removed", rewriteEnds(F, dropPair));
}

static RegisterPass Reg("vm-push-pop", "Drop a push that is popped back to where it came from",
                        dropPushPopPairs);
