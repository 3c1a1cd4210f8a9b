//===- Sweep.h - The frame of an assembly peephole --------------------------------------------===//
#pragma once

#include "jackc/Hack/FlowGraph.h"
#include "jackc/Pass/Pass.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace jackc::hack {

/// Runs \p Sweep over the program, and counts the changes that it returns as \p What. With
/// \p Rounds above 1, goes again while there are any. Hand-written code that jumps to numbered
/// addresses cannot move, and is left alone.
void sweep(Assembly &Asm, PassContext &Pass, llvm::StringRef What, unsigned Rounds,
           llvm::function_ref<unsigned(FlowGraph &)> Sweep);

} // namespace jackc::hack
