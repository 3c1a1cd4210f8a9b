//===- Text.h - Tables of characters, and the functions that read them ------------------------===//
// An entry is one character or, packed, two: seven bits for each, from the top, and then a 1 that
// ends them. The table's Rest ends the text.
#pragma once

#include "TableReader.h"

namespace jackc::ssa {

bool canPack(llvm::ArrayRef<int16_t> Text);
Table pack(llvm::ArrayRef<int16_t> Text);

/// Adds a function of a table, which calls \p PrintChar with each character.
FunctionId addTextPrinter(Module &M, Context &Ctx, FunctionId PrintChar, bool IsPacked);
/// Adds a function of a table and a string, which calls \p AppendChar with each character, and
/// returns the string.
FunctionId addTextAppender(Module &M, Context &Ctx, FunctionId AppendChar, bool IsPacked);

} // namespace jackc::ssa
