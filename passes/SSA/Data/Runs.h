//===- Runs.h - Replacing a run of like instructions by one call ------------------------------===//
#pragma once

#include "TableReader.h"

namespace jackc::ssa {

/// Instructions of one block with nothing but arithmetic between them.
struct Run {
  FunctionId In;
  std::vector<ValueId> Insts;
  Table Entries;
  /// The estimated words that the table saves, before the cost of the function that reads it.
  int Saving = 0;
};

/// The longest runs, in the functions that prefer size, of which each instruction \p Qualifies and
/// \p Continues the run before it.
std::vector<Run>
findRuns(const Module &M, llvm::function_ref<bool(const Function &, ValueId)> Qualifies,
         llvm::function_ref<bool(const Function &, ValueId Last, ValueId Next)> Continues);

template <typename RunT> int totalSaving(const std::vector<RunT> &Runs) {
  int Total = 0;
  for (const Run &R : Runs)
    Total += R.Saving;
  return Total;
}

/// Makes the last instruction of \p R a call of \p Reader with its table and \p Arguments, and
/// marks the others as removed.
void replaceByCall(Module &M, const Run &R, FunctionId Reader, llvm::ArrayRef<ValueId> Arguments);

} // namespace jackc::ssa
