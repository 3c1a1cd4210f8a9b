//===- Uses.cpp - Who uses a value ------------------------------------------------------------===//
#include "jackc/SSA/Uses.h"

#include <numeric>

namespace jackc::ssa {

std::vector<unsigned> countUses(const Function &F) {
  std::vector<unsigned> Counts(F.Values.size());
  for (const Block &B : F.Blocks)
    for (ValueId V : B.Insts)
      for (ValueId Operand : F[V].Operands)
        ++Counts[Operand];
  return Counts;
}

Users::Users(const Function &F) : Starts(countUses(F)) {
  // Each entry begins as the end of its list, which is filled from the back.
  Starts.push_back(0);
  std::partial_sum(Starts.begin(), Starts.end(), Starts.begin());
  All.resize(Starts.back());
  for (const Block &B : F.Blocks)
    for (ValueId V : B.Insts)
      for (ValueId Operand : F[V].Operands)
        All[--Starts[Operand]] = V;
}

} // namespace jackc::ssa
