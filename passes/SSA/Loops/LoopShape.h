//===- LoopShape.h - Preheaders and counters --------------------------------------------------===//
#pragma once

#include "jackc/SSA/CallGraph.h"
#include "jackc/SSA/Loops.h"

#include <optional>

namespace jackc::ssa {

/// Gives each loop a preheader: a block that only leads to its header, and is the one way in.
/// False if there is no loop. simplify() removes those that stay empty.
bool addPreheaders(Function &F);
BlockId preheaderOf(const Function &F, const Loops &Nest, LoopId L);

/// A value that is waiting to be replaced stands in no block, but its successor may be in the loop.
inline bool isInvariant(const Function &F, const Loops &Nest, LoopId L, ValueId V) {
  return F[V].isLeaf() || (F[V].Parent != NoId && !Nest.contains(L, F[V].Parent));
}

/// Whether a call in the loop may come back to function \p Id. Each value that is kept from round
/// to round then takes a word of the stack at every depth, which the program may not have to spare.
bool recurses(const Function &F, FunctionId Id, const Loop &Body, const CallGraph &Calls);

/// The successor of \p B that is outside the loop, or NoId.
BlockId exitFrom(const Function &F, const Loops &Nest, LoopId L, BlockId B);

/// A phi of a loop's header that moves by the same step in each round.
struct Counter {
  ValueId Phi;
  ValueId Start;
  ValueId Step;
  ValueId Next; ///< Phi + Step.
};

/// The loop must have a preheader.
std::optional<Counter> asCounter(const Function &F, const Loops &Nest, LoopId L, ValueId Phi);

/// Adds a counter that steps where \p Model does. \p Start and \p Step must be there before the
/// loop.
Counter addCounter(Function &F, const Counter &Model, ValueId Start, ValueId Step);

} // namespace jackc::ssa
