//===- Variables.h - From assignments to values and phis --------------------------------------===//
// Whoever builds or reshapes a function may read and write variables as freely as in Jack.
// promote() then finds the value that each read sees, and adds the phis that this takes.
#pragma once

#include "jackc/SSA/Editing.h"

namespace jackc::ssa {

using VariableId = int32_t;

class Variables {
public:
  /// It starts at 0. Values that are written to it take its name, if they have none.
  VariableId create(llvm::StringRef Name = {}) {
    Names.push_back(Name);
    return Names.size() - 1;
  }

  // Until promote(), a variable poses as a global with a negative number.
  static Inst read(VariableId Var, Origin From) { return makeInst(Op::LoadGlobal, {}, From, ~Var); }
  static Inst write(VariableId Var, ValueId Value, Origin From) {
    return makeInst(Op::StoreGlobal, Value, From, ~Var);
  }

  /// Removes all reads and writes of variables, and unreachable blocks.
  void promote(Function &F) const;

private:
  std::vector<llvm::StringRef> Names;
};

} // namespace jackc::ssa
