//===- SmallOS.cpp - Choose the smallest form of each OS routine ------------------------------===//
// Before: call Sys.prefersSize 0; if-goto L          After: goto L, and no code after it.
// The book's translation takes about ten words a command, so the OS's unrolled routines would
// leave little ROM for the program. Only the OS's own code is touched.
#include "Peephole.h"

#include "jackc/VM/Runtime.h"

using namespace jackc;
using namespace jackc::vm;

static void chooseSmallRoutines(Function &F, PassContext &Pass) {
  if (!F.IsBundled)
    return;
  Body Out;
  for (auto I = F.Code.begin(); I != F.Code.end(); ++I) {
    if (!I->is(Op::Call) || I->Name != runtime::PrefersSize) {
      Out.push_back(*I);
      continue;
    }
    // Valid code goes on to a return, so there are commands to look at.
    if (I[1].is(Op::Not) && I[2].is(Op::IfGoto)) {
      I += 2;
    } else if (I[1].is(Op::IfGoto)) {
      ++I;
      Out.push_back(Inst::flow(Op::Goto, I->Name, I->From));
    } else {
      Out.push_back(Inst::push(Segment::Constant, 0, I->From));
      Out.push_back(Inst::plain(Op::Not, I->From));
    }
    Pass.count("choices made");
  }
  F.Code = withoutUnreachable(Out);
}

static RegisterPass Reg("small-os", "Choose the smallest form of each OS routine",
                        chooseSmallRoutines);
