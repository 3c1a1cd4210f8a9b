//===- Symbols.h - The names in assembly ------------------------------------------------------===//
// Files, functions and labels may be called anything, and assembly has one name space. Back ends
// keep them apart by building every symbol in one of these shapes:
//
//   Main.main           a function             symbolFor(function)
//   Main.main$LOOP      a label in it          symbolFor(function) $ symbolFor(label)
//   Main.main$ret.3     a label of our own     symbolFor(function) $ word . number
//   Main.3              a static               staticSymbol(file, index)
//   $call               a shared routine       $ anything
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <optional>
#include <string>

namespace jackc::hack {

struct PredefinedSymbol {
  llvm::StringRef Name;
  uint16_t Address;
};

/// SP to THAT come before R0 to R4.
llvm::ArrayRef<PredefinedSymbol> predefinedSymbols();
std::optional<uint16_t> predefinedAddress(llvm::StringRef Name);

/// Whether \p Name keeps to the book: letters, digits and `_ . $ :`, with no digit first.
bool isPortableSymbol(llvm::StringRef Name);

/// \p Name itself, for any usual name. Otherwise `:` and two hex digits replace each character that
/// is not portable, or that would make it look like a predefined symbol or another shape.
std::string symbolFor(llvm::StringRef Name);
std::string staticSymbol(llvm::StringRef File, unsigned Index);

/// A routine whose name starts so is data in ROM. It is entered in the middle, at a computed
/// address, so none of its words may move.
constexpr llvm::StringLiteral TablePrefix = "$table";

} // namespace jackc::hack
