//===- Inliner.h - Putting a function's body in place of a call -------------------------------===//
#pragma once

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/CallGraph.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace jackc::ssa {

/// Whether \p Callee may be inlined into \p Caller at all.
bool mayInline(const Module &M, const CallGraph &Calls, FunctionId Caller, FunctionId Callee);

/// The words that \p Call would become, given which of its arguments are constants.
unsigned estimateInlinedWords(const Module &M, const Function &Caller, const Inst &Call);

/// Inlines the calls of \p Caller that \p Wants picks, and simplifies it.
void inlineCalls(Module &M, FunctionId Caller, llvm::function_ref<bool(ValueId Call)> Wants,
                 PassContext &Pass);

/// Removes the functions that the entry no longer reaches.
void removeUncalledFunctions(Module &M);

} // namespace jackc::ssa
