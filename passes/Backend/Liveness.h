//===- Liveness.h - Which variables are still needed ------------------------------------------===//
#pragma once

#include "Trees.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/SparseSet.h"

#include <vector>

namespace jackc::backend {

using LiveSet = llvm::SparseSet<unsigned, llvm::identity<unsigned>, unsigned>;

/// Tell it each block's reads and writes in the order they happen, one block after another, then
/// solve. The time is that of walking each variable's live range once.
class Liveness {
public:
  Liveness(unsigned NumBlocks, unsigned NumVars) : Accesses(NumVars), LiveOut(NumBlocks) {}

  void read(unsigned Block, unsigned Var);
  void write(unsigned Block, unsigned Var);
  void solve(llvm::ArrayRef<llvm::SmallVector<unsigned, 2>> Preds);

  llvm::ArrayRef<unsigned> liveOut(unsigned Block) const { return LiveOut[Block]; }
  /// Makes \p Live what is live at the end of \p Block, to begin a walk backward.
  void startAtEnd(unsigned Block, LiveSet &Live) const;

private:
  struct Access {
    llvm::SmallVector<unsigned, 2> ReadFirstIn;
    llvm::SmallVector<unsigned, 2> WrittenIn;
  };
  std::vector<Access> Accesses;
  std::vector<std::vector<unsigned>> LiveOut;
};

using ExtraReads = llvm::function_ref<llvm::ArrayRef<VarId>(const Statement *)>;

/// \p Extra names variables that a statement reads beyond its trees, or for null, that a return
/// does.
Liveness findLiveVariables(const Function &F, ExtraReads Extra = nullptr);

} // namespace jackc::backend
