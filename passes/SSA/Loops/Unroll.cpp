//===- Unroll.cpp - Writing out short loops of a known length ---------------------------------===//
// Each round gets its own copy of the body, where the counter is a constant.
#include "../Cost.h"
#include "../Simplify.h"
#include "LoopShape.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/BlockCopier.h"
#include "jackc/SSA/Effects.h"
#include "jackc/SSA/Frequency.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc;
using namespace jackc::ssa;

static constexpr unsigned MaxRounds = 16;
static constexpr unsigned MaxWords = 320;
/// For the whole program.
static constexpr unsigned Budget = 2000;
/// Stepping the counter and testing it.
static constexpr unsigned OverheadWords = 12;
/// The cycles that a word must save.
static constexpr double MinRating = 4;

/// How often the test that ends \p Exiting is made, if a counter with constant bounds decides that.
static std::optional<unsigned> countTests(const Function &F, const Loops &Nest, LoopId L,
                                          BlockId Exiting) {
  BlockId Exit = exitFrom(F, Nest, L, Exiting);
  if (Exit == NoId)
    return std::nullopt;
  ValueId Condition = F[F.Blocks[Exiting].terminator()].Operands[0];
  for (ValueId Phi : phisOf(F, Nest[L].Header)) {
    std::optional<Counter> C = asCounter(F, Nest, L, Phi);
    if (!C || !F[C->Start].is(Op::Const) || !F[C->Step].is(Op::Const))
      continue;
    int16_t Now = F[C->Start].Imm;
    auto Known = [&](ValueId V) { return V == Phi ? std::optional(Now) : constantOf(F, V); };
    for (unsigned Tests = 1; Tests <= MaxRounds + 1; ++Tests) {
      std::optional<int16_t> Outcome = evaluateWith(F, Condition, Known);
      if (!Outcome)
        break;
      if (F.Blocks[Exiting].Succs[*Outcome == 0] == Exit)
        return Tests;
      Now = evaluate(Op::Add, Now, F[C->Step].Imm);
    }
  }
  return std::nullopt;
}

/// A loop that touches no memory and calls nothing may be there to take time.
static bool doesWork(const Function &F, const Loop &Body) {
  return llvm::any_of(Body.Blocks, [&](BlockId B) {
    return llvm::any_of(F.Blocks[B].Insts, [&](ValueId V) {
      return F[V].is(Op::Load) || F[V].is(Op::Store) || F[V].is(Op::Call);
    });
  });
}

static void unrollIn(Function &F, double Calls, unsigned &Room, PassContext &Pass) {
  Dominators Dom(F);
  Loops Nest(F, Dom);
  BlockFrequencies Frequency(F, Dom, Nest);
  std::vector<BlockGroup> Bodies;
  std::vector<std::pair<BlockId, unsigned>> Plans; // The preheader, and how many copies.
  for (LoopId L = 0; L < Nest.size(); ++L) {
    const Loop &Body = Nest[L];
    if (!Body.IsInnermost || Body.Latches.size() != 1 || !doesWork(F, Body))
      continue;
    std::optional<unsigned> Tests = countTests(F, Nest, L, Body.Header);
    if (!Tests)
      Tests = countTests(F, Nest, L, Body.Latches[0]);
    unsigned Words = 0;
    for (BlockId B : Body.Blocks)
      Words += estimateWords(F, B);
    BlockId Preheader = preheaderOf(F, Nest, L);
    Words = std::max(Words, OverheadWords + 1) - OverheadWords;
    if (!Tests || Words * *Tests > std::min(MaxWords, Room) ||
        Calls * Frequency[Preheader] * OverheadWords < MinRating * Words)
      continue;
    Room -= Words * *Tests;
    Pass.count("loops unrolled");
    Pass.remark(F[F.Blocks[Body.Header].terminator()].From, "this short loop is written out");
    Bodies.emplace_back(Body.Blocks.begin(), Body.Blocks.end());
    Plans.emplace_back(Preheader, *Tests);
  }

  BlockCopier Copier(F, Bodies);
  for (auto [Body, Plan] : llvm::zip(Bodies, Plans)) {
    auto [Entry, Copies] = Plan;
    size_t Latch = llvm::find(Body, Nest[Nest.loopOf(Body[0])].Latches[0]) - Body.begin();
    while (Copies-- > 0)
      Entry = Copier.copy(Body, Entry)[Latch];
  }
  Copier.finish();
}

static void unrollLoops(Module &M, PassContext &Pass) {
  std::vector<double> Calls = estimateFunctionFrequencies(M, CallGraph(M));
  unsigned Room = Budget >> (2 * Pass.sizePressure());
  for (FunctionId Id = 0; Id < M.Functions.size(); ++Id)
    if (Function &F = M.Functions[Id]; !F.PrefersSize && addPreheaders(F)) {
      unrollIn(F, Calls[Id], Room, Pass);
      simplify(F);
    }
}

static RegisterPass Reg("unroll-loops", "Write out short, hot loops of a known length",
                        unrollLoops);
