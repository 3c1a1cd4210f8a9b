//===- Simplify.cpp - Folding, dead values and needless blocks, until none is left ------------===//
#include "Simplify.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/Effects.h"

using namespace jackc;
using namespace jackc::ssa;

/// Real code settles in two or three rounds. The limit keeps contrived code linear.
static constexpr unsigned MaxRounds = 8;

static bool hasEffect(const Function &F, const Inst &I) {
  return I.isTerminator() || I.is(Op::Call) || isWrite(I) || mayReachDevice(F, I);
}

bool ssa::removeDeadValues(Function &F) {
  std::vector<uint8_t> IsLive(F.Values.size());
  llvm::SmallVector<ValueId, 32> Work;
  for (const Block &B : F.Blocks)
    for (ValueId Root : B.Insts) {
      if (!hasEffect(F, F[Root]))
        continue;
      IsLive[Root] = true;
      for (Work.push_back(Root); !Work.empty();)
        for (ValueId Operand : F[Work.pop_back_val()].Operands)
          if (!std::exchange(IsLive[Operand], true))
            Work.push_back(Operand);
    }
  bool Changed = false;
  for (const Block &B : F.Blocks)
    for (ValueId V : B.Insts)
      if (!IsLive[V]) {
        markRemoved(F, V);
        Changed = true;
      }
  if (Changed)
    sweep(F);
  return Changed;
}

bool ssa::simplify(Function &F) {
  bool Changed = removeUnreachableBlocks(F);
  Changed |= removeDeadValues(F);
  for (unsigned Round = 0; Round < MaxRounds; ++Round) {
    bool Progress = combineInstructions(F);
    if (Progress || Round != 0)
      Progress |= removeDeadValues(F);
    Progress |= simplifyBlocks(F);
    if (!Progress)
      break;
    Changed = true;
  }
  if (F.Values.size() > 2 * countInsts(F))
    compactValues(F);
  return Changed;
}

static void simplifyFunction(Function &F, PassContext &Pass) {
  size_t Before = countInsts(F);
  simplify(F);
  if (size_t After = countInsts(F); After < Before) {
    Pass.count("instructions removed", Before - After);
    Pass.remark(F.From, F.Name + " shrank from " + llvm::Twine(Before) + " to " +
                            llvm::Twine(After) + " instructions");
  }
}

static RegisterPass Reg("simplify", "Fold constants and identities; remove dead values and blocks",
                        simplifyFunction);
