//===- Diamond.h - Branches that are cheaper to compute than to predict -----------------------===//
// Multiplying and dividing test one bit after another, and the host guesses half of them wrong. If
// both arms of such a branch are short, a trace runs both, and selects among their results.
#pragma once

#include "Profile.h"

namespace jackc::emu::jit {

struct Diamond {
  /// The arms touch only words at fixed addresses, so they cannot fail.
  llvm::ArrayRef<Step> IfTaken, Otherwise;
  llvm::SmallVector<uint16_t, 4> WrittenWords;
  /// The arms meet in this block, after JoinsAt of its steps.
  const Block *Join = nullptr;
  unsigned JoinsAt = 0;
};

/// The diamond that the conditional jump to \p Target at the end of \p B opens, if it is worth it.
std::optional<Diamond> findDiamond(const Block &B, uint16_t Target);

} // namespace jackc::emu::jit
