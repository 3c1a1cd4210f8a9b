//===- Text.h - Reading, writing and checking VM code -----------------------------------------===//
#pragma once

#include "jackc/Support/Context.h"
#include "jackc/VM/Module.h"

namespace jackc::vm {

/// Adds the file and its functions to \p Into. Errors go to the context's diagnostics.
void parse(const SourceFile &Source, Context &Ctx, Module &Into);

/// One command, without a line end.
llvm::raw_ostream &operator<<(llvm::raw_ostream &Out, const Inst &I);
void print(const Function &F, llvm::raw_ostream &Out);

/// Finds what a faulty pass may leave behind, such as a jump to a missing label.
llvm::Error verify(const Module &M);

} // namespace jackc::vm
