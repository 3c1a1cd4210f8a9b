//===- Diamond.cpp - Branches that are cheaper to compute than to predict ---------------------===//
#include "Diamond.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc;
using namespace jackc::emu;
using namespace jackc::emu::jit;

constexpr size_t MaxStepsInArms = 24;
constexpr size_t MaxWrittenWords = 3;
/// A branch that nearly always goes one way is predicted well.
constexpr uint64_t MaxImbalance = 8;

/// Returns false if \p Arm reaches memory through a pointer.
static bool collectWrites(llvm::ArrayRef<Step> Arm, llvm::SmallVectorImpl<uint16_t> &Written) {
  KnownAddress A;
  for (const Step &S : Arm) {
    std::optional<uint16_t> Address = A.pass(S.Word);
    if (!touchesM(S.Word))
      continue;
    if (!Address || *Address >= KeyboardAddress)
      return false;
    if (writesM(S.Word) && !llvm::is_contained(Written, *Address))
      Written.push_back(*Address);
  }
  return true;
}

std::optional<Diamond> jit::findDiamond(const Block &B, uint16_t Target) {
  const Edge *Taken = B.edgeTo(Target);
  const Edge *Fallen = B.edgeTo(B.Steps.back().PC + 1);
  if (!Taken || !Fallen || Taken->To->StartsAtTrap || Fallen->To->StartsAtTrap)
    return std::nullopt;
  auto [Fewer, More] = std::minmax(Taken->Count, Fallen->Count);
  if (More > Fewer * MaxImbalance)
    return std::nullopt;

  // Blocks run on past labels, so the two share all that follows the join.
  Diamond Found;
  Found.IfTaken = Taken->To->Steps;
  Found.Otherwise = Fallen->To->Steps;
  while (!Found.IfTaken.empty() && !Found.Otherwise.empty() &&
         Found.IfTaken.back().PC == Found.Otherwise.back().PC) {
    Found.IfTaken = Found.IfTaken.drop_back();
    Found.Otherwise = Found.Otherwise.drop_back();
  }
  bool PrefersTaken = Taken->Count == More;
  Found.Join = PrefersTaken ? Taken->To : Fallen->To;
  Found.JoinsAt = (PrefersTaken ? Found.IfTaken : Found.Otherwise).size();

  if (Found.JoinsAt == Found.Join->Steps.size() || !Found.Join->isHot() ||
      Found.IfTaken.size() + Found.Otherwise.size() > MaxStepsInArms ||
      !collectWrites(Found.IfTaken, Found.WrittenWords) ||
      !collectWrites(Found.Otherwise, Found.WrittenWords) ||
      Found.WrittenWords.size() > MaxWrittenWords)
    return std::nullopt;
  return Found;
}
