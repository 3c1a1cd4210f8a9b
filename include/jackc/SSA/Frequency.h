//===- Frequency.h - Guessing how often code runs ---------------------------------------------===//
// Loops are hot; leaving a loop, returning early and failing are cold.
#pragma once

#include "jackc/SSA/CallGraph.h"
#include "jackc/SSA/Loops.h"

namespace jackc::ssa {

class BlockFrequencies {
public:
  explicit BlockFrequencies(const Function &F);
  BlockFrequencies(const Function &F, const Dominators &Dom, const Loops &Nest);

  /// How often \p B runs for one call of its function.
  double operator[](BlockId B) const { return Counts[B]; }
  /// How often \p B is left for its successor number \p Index.
  double edge(BlockId B, unsigned Index) const {
    return Counts[B] * (Index == 0 ? FirstSuccessorOdds[B] : 1 - FirstSuccessorOdds[B]);
  }

private:
  void estimate(const Function &F, const Dominators &Dom, const Loops &Nest);

  std::vector<double> Counts;
  std::vector<double> FirstSuccessorOdds;
};

/// For each block, whether all paths from it end in Unreachable.
std::vector<bool> findDoomedBlocks(const Function &F);

/// For each function, how often it is called in one run of the program.
std::vector<double> estimateFunctionFrequencies(const Module &M, const CallGraph &Calls);

} // namespace jackc::ssa
