//===- ScratchUse.h - Which stores to temp and pointer 1 nobody reads -------------------------===//
// Jack compilers pass every array access through `pointer 1`, and every unwanted result through
// `temp 0`, and never look at either again. Other VM code may keep anything there.
#pragma once

#include "jackc/VM/Module.h"

#include "llvm/ADT/ArrayRef.h"

namespace jackc::standard {

class ScratchUse {
public:
  explicit ScratchUse(const vm::Module &M);

  /// Whether the value that \p Pop stored is dead once only \p Rest of its function is left to run.
  bool isDead(const vm::Inst &Pop, llvm::ArrayRef<vm::Inst> Rest) const;

private:
  /// A bit for each register that the program may read after a label, or in another function.
  unsigned LongLived = 0;
};

} // namespace jackc::standard
