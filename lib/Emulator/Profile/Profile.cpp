//===- Profile.cpp - Sum a profile by function and by line ------------------------------------===//
#include "jackc/Emulator/Profile.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"

using namespace jackc;
using namespace jackc::emu;

/// The entries of \p Costs, the greatest \p Rank first.
template <typename Key, typename Cost, typename Ranking>
static std::vector<Cost> sorted(const llvm::MapVector<Key, Cost> &Costs, Ranking Rank) {
  std::vector<Cost> Rows;
  llvm::append_range(Rows, llvm::make_second_range(Costs));
  llvm::stable_sort(Rows, [&](const Cost &L, const Cost &R) { return Rank(L) > Rank(R); });
  return Rows;
}

uint64_t Profile::cycles() const {
  uint64_t Sum = 0;
  for (const Sample &S : Samples)
    Sum += S.Cycles;
  return Sum;
}

std::vector<FunctionCost> Profile::byFunction() const {
  llvm::MapVector<llvm::StringRef, FunctionCost> Costs;
  for (const Sample &S : Samples) {
    llvm::SmallDenseSet<llvm::StringRef, 16> Counted;
    for (const SourceFrame &Frame : S.Stack) {
      FunctionCost &Cost = Costs[Frame.Function];
      Cost.Name = Frame.Function;
      Cost.WasInlined |= Frame.IsInlined;
      if (Counted.insert(Frame.Function).second)
        Cost.Total += S.Cycles;
    }
    Costs[S.Stack.front().Function].Self += S.Cycles;
  }
  for (const Call &C : Calls)
    if (Costs.count(C.Callee.Function))
      Costs[C.Callee.Function].Calls += C.Count;
  return sorted(Costs, [](const FunctionCost &Cost) { return std::pair(Cost.Self, Cost.Total); });
}

std::vector<LineCost> Profile::byLine(const SourceManager &Sources) const {
  llvm::MapVector<const char *, LineCost> Costs;
  auto CostOf = [&](const SourceFrame &Frame) -> LineCost & {
    const char *Line = Sources.lineAt(Frame.Loc).data();
    return Costs.insert({Line, {SourceLoc::getFromPointer(Line), Frame.Function}}).first->second;
  };
  for (const Sample &S : Samples) {
    if (S.Stack.front().Loc.isValid())
      CostOf(S.Stack.front()).Self += S.Cycles;
    auto Own = llvm::find_if(S.Stack, [](const SourceFrame &Frame) { return !Frame.IsBundled; });
    if (Own != S.Stack.end() && Own->Loc.isValid())
      CostOf(*Own).WithOS += S.Cycles;
  }
  return sorted(Costs, [](const LineCost &Cost) { return std::pair(Cost.WithOS, Cost.Self); });
}
