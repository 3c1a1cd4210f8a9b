//===- Conventions.cpp - Choosing the RAM words that a trace gets in registers ----------------===//
// They are the words that the code ahead is likeliest to read before it writes them. The search
// looks past the end of the trace, so a loop of several traces keeps its variables all the way.
#include "Conventions.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/STLExtras.h"

using namespace jackc;
using namespace jackc::emu;
using namespace jackc::emu::jit;

constexpr size_t WordSlots = SlotCount - FirstWordSlot;
constexpr size_t MaxEdgesToFollow = 8;
constexpr double LeastChanceOfPath = 0.1;
constexpr double LeastChanceOfRead = 0.25;
/// The time that it takes to load a word is hidden, if it was stored long enough ago.
constexpr double DecayPerStep = 0.985;

namespace {

class ReadsAhead {
public:
  explicit ReadsAhead(const Block &Root) { visit(Root, 1); }

  llvm::SmallVector<uint16_t, WordSlots> likeliest() {
    auto Ranked = Chances.takeVector();
    llvm::stable_sort(Ranked, [](auto L, auto R) { return L.second > R.second; });
    llvm::SmallVector<uint16_t, WordSlots> Words;
    for (auto [Address, Chance] : Ranked)
      if (Chance >= LeastChanceOfRead && Words.size() < WordSlots)
        Words.push_back(Address);
    return Words;
  }

private:
  void visit(const Block &B, double Chance) {
    size_t TouchedBefore = Touched.size();
    KnownAddress A;
    for (const Step &S : B.Steps) {
      Chance *= DecayPerStep;
      std::optional<uint16_t> Address = A.pass(S.Word);
      if (!Address || !touchesM(S.Word) || *Address > KeyboardAddress ||
          llvm::is_contained(Touched, *Address))
        continue;
      Touched.push_back(*Address);
      if (readsM(S.Word))
        Chances[*Address] += Chance;
    }
    if (B.Edges.size() <= MaxEdgesToFollow)
      for (const Edge &E : B.Edges)
        if (double Next = Chance * E.Count / B.departures(); Next >= LeastChanceOfPath)
          visit(*E.To, Next);
    Touched.resize(TouchedBefore);
  }

  /// On the way from the root to the block that is being visited.
  llvm::SmallVector<uint16_t, 32> Touched;
  llvm::SmallMapVector<unsigned, double, 16> Chances;
};

} // namespace

const Convention &Conventions::of(const Block &Root) {
  auto [Entry, IsNew] = ByBlock.try_emplace(Root.Id);
  Convention &Chosen = Entry->second;
  if (IsNew) {
    Chosen.NeedsA = isCompute(Root.Steps.front().Word);
    assignSlots(Chosen, ReadsAhead(Root).likeliest());
  }
  return Chosen;
}

void Conventions::assignSlots(Convention &Chosen, llvm::ArrayRef<uint16_t> Words) {
  llvm::SmallVector<uint16_t, WordSlots> Displaced;
  for (uint16_t Word : Words) {
    auto Usual = UsualSlot.find(Word);
    if (Usual != UsualSlot.end() && !Chosen.WordIn[Usual->second])
      Chosen.WordIn[Usual->second] = Word;
    else
      Displaced.push_back(Word);
  }
  for (uint16_t Word : Displaced) {
    do
      LastGiven = LastGiven + 1 < SlotCount ? LastGiven + 1 : FirstWordSlot;
    while (Chosen.WordIn[LastGiven]);
    Chosen.WordIn[LastGiven] = Word;
    UsualSlot[Word] = LastGiven;
  }
}
