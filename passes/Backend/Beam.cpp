//===- Beam.cpp - The cheapest ways through the statements of a block -------------------------===//
#include "Beam.h"

#include "llvm/ADT/STLExtras.h"

namespace jackc::backend {

/// No state of the registers saves more words than this later.
static constexpr unsigned Slack = 2;

/// A way that has got to LastStep, continued by one more statement.
struct Beam::Candidate {
  unsigned Cost;
  unsigned LastStep;
  Path Way;

  /// Of two that cost the same, the one with a variable in D has the better future.
  auto rank() const {
    Linear InD = Way.Regs.D[0];
    return std::tuple(Cost, InD.Base < 0, InD.Offset != 0);
  }
};

void Beam::advance(llvm::function_ref<Paths(Registers)> Select) {
  std::vector<Candidate> Candidates;
  for (const End &Before : Ends)
    for (Path &Way : Select(Before.Regs))
      Candidates.push_back({Before.Cost + Way.Words, Before.LastStep, std::move(Way)});
  keepBest(Candidates);
}

void Beam::keepBest(llvm::ArrayRef<Candidate> Candidates) {
  llvm::SmallVector<const Candidate *, 16> Ranked(llvm::make_pointer_range(Candidates));
  llvm::stable_sort(Ranked, [](auto *L, auto *R) { return L->rank() < R->rank(); });
  Ends.clear();
  for (const Candidate *C : Ranked) {
    if (Ends.size() == Width || C->Cost > Ranked.front()->Cost + Slack)
      break;
    if (llvm::any_of(Ends, [&](const End &Kept) { return Kept.Regs == C->Way.Regs; }))
      continue;
    unsigned Last = C->LastStep;
    for (const Step &S : C->Way.Steps) {
      History.push_back({S, Last});
      Last = History.size() - 1;
    }
    Ends.push_back({C->Way.Regs, C->Cost, Last});
  }
}

std::vector<Step> Beam::steps() const {
  std::vector<Step> Code;
  for (unsigned At = Ends.front().LastStep; At != NoId; At = History[At].Previous)
    Code.push_back(History[At].What);
  std::reverse(Code.begin(), Code.end());
  return Code;
}

} // namespace jackc::backend
