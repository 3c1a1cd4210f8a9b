//===- View.h - Show values, frames and code --------------------------------------------------===//
#pragma once

#include "Scope.h"

namespace jackc::debug {

/// \p Format is one of gdb's letters: `d`, `u`, `x`, `t` (binary) or `c`.
std::string formatWord(uint16_t Word, char Format);
/// As its type suggests. With \p Expands, an object shows its fields and an array its elements.
std::string formatValue(const Value &V, const Scope &Names, bool Expands);

/// "Main.add (x=1, y=2) at Main.jack:12"
void printCall(const Scope &Names, llvm::raw_ostream &Out);
/// Lines \p First to \p Last of the file, with a mark on \p Current.
void printLines(const SourceFile &File, unsigned First, unsigned Last, unsigned Current,
                llvm::raw_ostream &Out);
/// The instruction at \p PC, or on the VM engine the command, with its address.
void printInstruction(const Symbols &Known, uint32_t PC, bool IsCurrent, llvm::raw_ostream &Out);

} // namespace jackc::debug
