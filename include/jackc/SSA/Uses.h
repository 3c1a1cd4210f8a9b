//===- Uses.h - Who uses a value --------------------------------------------------------------===//
#pragma once

#include "jackc/SSA/Module.h"

#include "llvm/ADT/ArrayRef.h"

namespace jackc::ssa {

/// For each value, how many operands name it.
std::vector<unsigned> countUses(const Function &F);

/// The users of each value as they were when this was made, once for each operand.
class Users {
public:
  explicit Users(const Function &F);

  llvm::ArrayRef<ValueId> operator[](ValueId V) const {
    return {All.data() + Starts[V], All.data() + Starts[V + 1]};
  }

private:
  std::vector<unsigned> Starts;
  std::vector<ValueId> All;
};

} // namespace jackc::ssa
