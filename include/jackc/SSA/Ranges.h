//===- Ranges.h - The range of every value in the program -------------------------------------===//
// Ranges flow through arguments, results and globals, along the edges that the program can take,
// and a branch narrows what it has tested. A range is empty in code that never runs.
#pragma once

#include "jackc/SSA/Range.h"

namespace jackc::ssa {

/// Knows the instructions that the module had when this was made.
class Ranges {
public:
  explicit Ranges(const Module &M);

  Range of(FunctionId F, ValueId V) const { return Solution[Nodes[F][V].Result]; }
  /// The first or second operand as \p User sees it, which is no phi.
  Range ofOperand(FunctionId F, ValueId User, unsigned Index) const {
    return Solution[Nodes[F][User].Operands[Index]];
  }

  /// Indices into the solution, where entry 0 says nothing.
  struct ValueNodes {
    uint32_t Result = 0;
    uint32_t Operands[2] = {0, 0};
  };

private:
  std::vector<std::vector<ValueNodes>> Nodes;
  std::vector<Range> Solution;
};

} // namespace jackc::ssa
