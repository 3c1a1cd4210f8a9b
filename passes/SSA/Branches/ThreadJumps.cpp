//===- ThreadJumps.cpp - Skipping a test whose outcome the way there decides ------------------===//
// Before: b1: jump b3   b2: jump b3   b3: %c = phi [0, b1], [%less, b2]; branch %c, yes, no
// After:  b1: jump no   b2: branch %less, yes, no
//
// This is what an inlined boolean function and a flag that ends a loop look like.
#include "../Cost.h"
#include "../Simplify.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/BlockCopier.h"
#include "jackc/SSA/Loops.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

using namespace jackc;
using namespace jackc::ssa;

/// How many words of a block, besides its phis and its test, are worth copying for speed.
static constexpr unsigned MaxCopiedWords = 14;
static constexpr unsigned MaxRounds = 3;

namespace {

/// A copy of a block for some of its predecessors.
struct Thread {
  BlockId Through;
  BlockId Target; ///< NoId if the copy must still branch.
  llvm::SmallVector<BlockId, 2> Preds;
};

class Planner {
public:
  explicit Planner(const Function &F) : F(F), Dom(F), Nest(F, Dom), IsBusy(F.Blocks.size()) {}

  std::vector<Thread> plan() {
    for (BlockId B : Dom.order())
      if (F.Blocks[B].Preds.size() > 1 && F.Blocks[B].Succs.size() == 2 && isCheapToCopy(B))
        planBlock(B);
    return std::move(Threads);
  }

private:
  ValueId conditionOf(BlockId B) const { return F[F.Blocks[B].terminator()].Operands[0]; }

  bool isCheapToCopy(BlockId B) const {
    unsigned Words = 0;
    for (ValueId V : F.Blocks[B].Insts)
      if (!F[V].is(Op::Phi) && !F[V].isTerminator() && V != conditionOf(B))
        Words += estimateWords(F[V]);
    return Words <= (F.PrefersSize ? 1 : MaxCopiedWords);
  }

  /// What \p V is when \p B is entered by its edge number \p Edge.
  std::optional<int16_t> valueOnEdge(ValueId V, BlockId B, unsigned Edge) const {
    return evaluateWith(F, V, [&](ValueId Part) {
      bool IsOwnPhi = F[Part].is(Op::Phi) && F[Part].Parent == B;
      return constantOf(F, IsOwnPhi ? F[Part].Operands[Edge] : Part);
    });
  }

  /// What the branch of \p B tests, in the terms of that predecessor, if it has a name there.
  ValueId conditionOnEdge(BlockId B, unsigned Edge) const {
    const Inst &Test = F[conditionOf(B)];
    return Test.Parent != B ? conditionOf(B) : Test.is(Op::Phi) ? Test.Operands[Edge] : NoId;
  }

  /// The successor of \p B that is sure to follow that edge, or NoId.
  BlockId findTarget(BlockId B, unsigned Edge) const {
    const Block &Current = F.Blocks[B];
    if (std::optional<int16_t> Test = valueOnEdge(conditionOf(B), B, Edge))
      return Current.Succs[*Test == 0];
    // The same value may have been tested just before.
    BlockId Below = B, Above = Current.Preds[Edge];
    if (F.Blocks[Above].Succs.size() == 1 && F.Blocks[Above].Preds.size() == 1)
      Below = std::exchange(Above, F.Blocks[Above].Preds[0]);
    if (F.Blocks[Above].Succs.size() == 2 && conditionOf(Above) == conditionOnEdge(B, Edge))
      return Current.Succs[F.Blocks[Above].Succs[0] != Below];
    return NoId;
  }

  /// Whether a copy would spare that edge from making a -1 or 0 only to test it.
  bool bringsComparison(BlockId B, unsigned Edge) const {
    ValueId Test = conditionOnEdge(B, Edge);
    return Test != NoId && Test != conditionOf(B) && F[Test].Parent == F.Blocks[B].Preds[Edge] &&
           !F[Test].is(Op::Phi) && isBoolean(F, Test);
  }

  void planBlock(BlockId B) {
    const Block &Current = F.Blocks[B];
    // A copy's predecessor must stay the block that it was.
    if (IsBusy[B])
      return;
    size_t First = Threads.size();
    for (unsigned Edge = 0; Edge < Current.Preds.size(); ++Edge) {
      BlockId Pred = Current.Preds[Edge], Target = findTarget(B, Edge);
      if (Pred == B || IsCopied.contains(Pred) || (Target == NoId && !bringsComparison(B, Edge)))
        continue;
      // A way past a loop's header into its body would give the loop a second entry.
      if (Nest.isHeader(B) && (Target == NoId || Nest.contains(Nest.loopOf(B), Target)))
        continue;
      auto Same = std::find_if(Threads.begin() + First, Threads.end(), [&](const Thread &T) {
        return Target != NoId && T.Target == Target;
      });
      if (Same == Threads.end())
        Threads.push_back({B, Target, {Pred}});
      else
        Same->Preds.push_back(Pred);
      IsBusy[Pred] = true;
      IsCopied.insert(B);
    }
  }

  const Function &F;
  Dominators Dom;
  Loops Nest;
  std::vector<bool> IsBusy;
  llvm::SmallDenseSet<BlockId> IsCopied;
  std::vector<Thread> Threads;
};

} // namespace

static void threadJumps(Function &F, PassContext &Pass) {
  for (unsigned Round = 0; Round < MaxRounds && F.Blocks.size() > 3; ++Round) {
    std::vector<Thread> Threads = Planner(F).plan();
    if (Threads.empty())
      return;
    std::vector<BlockGroup> Groups;
    for (const Thread &T : Threads)
      Groups.push_back({T.Through});
    BlockCopier Copier(F, Groups);
    for (const Thread &T : Threads) {
      BlockId Copy = Copier.copy({T.Through}, T.Preds).front();
      Pass.count("jumps threaded", T.Preds.size());
      Pass.remark(F[F.Blocks[Copy].terminator()].From, "this test is decided where its value is");
      if (const auto &Succs = F.Blocks[Copy].Succs; T.Target != NoId)
        removeEdge(F, Copy, Succs[F.Blocks[T.Through].Succs[0] == T.Target]);
    }
    Copier.finish();
    simplify(F);
  }
}

static RegisterPass Reg("thread-jumps", "Skip tests whose outcome the way there decides",
                        threadJumps);
