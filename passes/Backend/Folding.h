//===- Folding.h - Which values get a variable ------------------------------------------------===//
#pragma once

#include "jackc/SSA/Frequency.h"

#include <optional>

namespace jackc::backend {

enum class Folding : uint8_t {
  Variable, ///< Computed where it stands, and kept in RAM.
  Folded,   ///< Computed as a part of its one user, unless something comes between them.
  Repeated, ///< An address `p + i` that each user computes for itself.
  Absorbed, ///< An inner part of a SignTest.
};

/// `((Constant + Value) | Value) < 0`, or the same with `Constant - Value`: the exact comparison
/// with a constant, which can be made without keeping Value.
struct SignTest {
  ssa::ValueId Value;
  int16_t Constant;
  bool Subtracts;
};

struct FoldingPlan {
  std::vector<Folding> Of;
  llvm::DenseMap<ssa::ValueId, SignTest> SignTests;
};

FoldingPlan planFolding(const ssa::Function &F, const ssa::BlockFrequencies &Frequency);

} // namespace jackc::backend
