//===- Table.h - The lines that a script writes, and how they are compared --------------------===//
#pragma once

#include "Simulator.h"

namespace jackc::script {

/// Each of these is a column's text without the `|` that follows it.
std::string formatHeader(const Column &Of);
std::string formatCell(const Column &Of, const Value &Shown, bool IsForWeb);

/// By either tool's rule: character by character, where `*` matches any; or cell by cell without
/// their margins, where a cell of only `*` matches any.
bool matches(llvm::StringRef Wanted, llvm::StringRef Written);

/// Reports the cells that differ, at \p Wanted, which is a line of the compare file.
void reportMismatch(llvm::StringRef Wanted, llvm::StringRef Written, unsigned Line,
                    llvm::ArrayRef<Column> Columns, Diagnostics &Diags);

} // namespace jackc::script
