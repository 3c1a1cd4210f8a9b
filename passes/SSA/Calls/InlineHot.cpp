//===- InlineHot.cpp - Inlining that makes the program faster ---------------------------------===//
// Each call is rated by the cycles that inlining it would save in a run, for each word that it
// would add. The best are inlined until the budget is spent.
#include "../Cost.h"
#include "Inliner.h"

#include "jackc/SSA/Frequency.h"
#include "jackc/Support/Platform.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

using namespace jackc;
using namespace jackc::ssa;

static constexpr unsigned MaxCalleeWords = 300;
static constexpr unsigned MaxRounds = 3;
/// The cycles that a word must save.
static constexpr double MinRating = 8;
/// This many calls of one function in a block are a table or a picture, which must stay short.
static constexpr unsigned LongRun = 8;

namespace {

struct Candidate {
  CallSite Site;
  unsigned Growth;
  double Rating;
};

} // namespace

static void rateCalls(const Module &M, const CallGraph &Calls, FunctionId Id, double Frequency,
                      llvm::ArrayRef<unsigned> Words, std::vector<Candidate> &Candidates) {
  const Function &F = M.Functions[Id];
  BlockFrequencies Blocks(F);
  for (BlockId B = 0; B < F.Blocks.size(); ++B) {
    llvm::SmallDenseMap<FunctionId, unsigned> CallsInBlock;
    for (ValueId V : F.Blocks[B].Insts)
      if (F[V].is(Op::Call))
        ++CallsInBlock[F[V].Imm];
    for (ValueId V : F.Blocks[B].Insts) {
      FunctionId Callee = F[V].Imm;
      if (!F[V].is(Op::Call) || Words[Callee] > MaxCalleeWords || CallsInBlock[Callee] >= LongRun ||
          Calls.inSameComponent(Id, Callee) || !mayInline(M, Calls, Id, Callee))
        continue;
      unsigned Inlined = estimateInlinedWords(M, F, F[V]), Call = estimateWords(F[V]);
      unsigned Growth = std::max(Inlined, Call + 1) - Call;
      double Saved = Call + ReturnWords + (Words[Callee] - Inlined) / 2.0;
      Candidates.push_back({{Id, V}, Growth, Frequency * Blocks[B] * Saved / Growth});
    }
  }
}

/// A share of the room that is left in the ROM, and less each time the program has not fitted.
static unsigned findBudget(const Module &M, unsigned SizePressure) {
  unsigned Total = 0;
  for (const Function &F : M.Functions)
    Total += estimateWords(F);
  unsigned Room = RomWords - std::min(Total, RomWords);
  return std::min(Room / 4, 1500 + Total / 4) >> (2 * SizePressure);
}

/// The best first.
static std::vector<Candidate> findCandidates(const Module &M, const CallGraph &Calls) {
  std::vector<double> Frequencies = estimateFunctionFrequencies(M, Calls);
  std::vector<unsigned> Words;
  for (const Function &F : M.Functions)
    Words.push_back(estimateWords(F));
  std::vector<Candidate> Candidates;
  for (FunctionId Id = 0; Id < M.Functions.size(); ++Id)
    if (!M.Functions[Id].PrefersSize && !Calls.callees(Id).empty())
      rateCalls(M, Calls, Id, Frequencies[Id], Words, Candidates);
  llvm::stable_sort(Candidates, [](auto &A, auto &B) { return A.Rating > B.Rating; });
  return Candidates;
}

/// Spends from \p Budget. False if nothing was inlined.
static bool inlineBest(Module &M, unsigned &Budget, PassContext &Pass) {
  CallGraph Calls(M);
  llvm::DenseSet<std::pair<FunctionId, ValueId>> Chosen;
  for (auto [Site, Growth, Rating] : findCandidates(M, Calls))
    if (Rating >= MinRating && Growth <= Budget) {
      Budget -= Growth;
      Chosen.insert({Site.Caller, Site.Call});
    }
  if (Chosen.empty())
    return false;
  // Callers first, so that each copies its callee at the size that was rated.
  for (const CallGraph::Component &Members : llvm::reverse(Calls.components()))
    for (FunctionId Id : Members)
      inlineCalls(
          M, Id,
          [&](ValueId V) {
            return Chosen.contains({Id, V});
          },
          Pass);
  removeUncalledFunctions(M);
  return true;
}

static void inlineHot(Module &M, PassContext &Pass) {
  // Each round brings the calls of the next level into view.
  unsigned Budget = findBudget(M, Pass.sizePressure());
  for (unsigned Round = 0; Round < MaxRounds && inlineBest(M, Budget, Pass); ++Round) {
  }
  for (auto [Site, Growth, Rating] : findCandidates(M, CallGraph(M))) {
    const Inst &Call = M.Functions[Site.Caller][Site.Call];
    Pass.missed(Call.From, M.Functions[Call.Imm].Name + " not inlined: " +
                               (Rating < MinRating ? "the call is too cold for its size"
                                                   : "hotter calls have used up the budget"));
  }
}

static RegisterPass Reg("inline-hot", "Inline the calls that run most, within a budget of words",
                        inlineHot);
