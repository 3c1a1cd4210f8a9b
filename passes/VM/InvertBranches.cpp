//===- InvertBranches.cpp - Turn a branch around a jump into one branch -----------------------===//
// Before: lt; if-goto A; goto B; label A          After: lt; not; if-goto B; label A
// `not` is bitwise, so it reverses a condition only if that is 0 or -1.
#include "Peephole.h"

using namespace jackc;
using namespace jackc::vm;

static void invertBranches(Function &F, PassContext &Pass) {
  std::vector<bool> IsBoolean = findBooleans(F.Code);
  llvm::ArrayRef<Inst> In = F.Code;
  Body Out;
  for (size_t At = 0; At < In.size(); ++At) {
    Inst I = In[At];
    if (I.is(Op::IfGoto) && IsBoolean[At] && At + 1 < In.size() && In[At + 1].is(Op::Goto) &&
        startsAtLabel(In.drop_front(At + 2), I.Name)) {
      negateCondition(Out, /*IsBoolean=*/true, I.From);
      I.Name = In[++At].Name;
      Pass.count("branches inverted");
    }
    Out.push_back(I);
  }
  F.Code = std::move(Out);
}

static RegisterPass Reg("vm-invert-branches", "Branch on the opposite of a boolean to save a goto",
                        invertBranches);
