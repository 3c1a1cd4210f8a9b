//===- Simplify.h - The clean-up that all SSA passes share ------------------------------------===//
// A pass makes its own change in the plainest way, and leaves the consequences to simplify().
#pragma once

#include "jackc/SSA/Editing.h"

namespace jackc::ssa {

// Each of these tells whether it changed anything.

/// Folds constants and applies algebraic identities.
bool combineInstructions(Function &F);
/// Folds branches on constants, and removes empty blocks and needless jumps.
bool simplifyBlocks(Function &F);
/// Removes what has no effect and is not used. Loops stay, as they may be there to take time.
bool removeDeadValues(Function &F);

/// All three, until nothing changes. Values and blocks get new numbers.
bool simplify(Function &F);

/// Whether a short look at its definition shows that \p V is -1 or 0.
bool isBoolean(const Function &F, ValueId V);

} // namespace jackc::ssa
