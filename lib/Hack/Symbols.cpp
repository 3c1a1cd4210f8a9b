//===- Symbols.cpp - The names in assembly ----------------------------------------------------===//
#include "jackc/Hack/Symbols.h"

#include "jackc/Support/Platform.h"

#include "llvm/ADT/StringExtras.h"

using namespace jackc;
using llvm::StringRef;

llvm::ArrayRef<hack::PredefinedSymbol> hack::predefinedSymbols() {
  // clang-format off
  static constexpr PredefinedSymbol All[] = {
      {"SP", 0},   {"LCL", 1},  {"ARG", 2},  {"THIS", 3}, {"THAT", 4},
      {"R0", 0},   {"R1", 1},   {"R2", 2},   {"R3", 3},   {"R4", 4},   {"R5", 5},   {"R6", 6},
      {"R7", 7},   {"R8", 8},   {"R9", 9},   {"R10", 10}, {"R11", 11}, {"R12", 12}, {"R13", 13},
      {"R14", 14}, {"R15", 15}, {"SCREEN", ScreenBase},   {"KBD", KeyboardAddress}};
  // clang-format on
  return All;
}

std::optional<uint16_t> hack::predefinedAddress(StringRef Name) {
  if (Name.size() <= StringRef("SCREEN").size())
    for (const PredefinedSymbol &Symbol : predefinedSymbols())
      if (Symbol.Name == Name)
        return Symbol.Address;
  return std::nullopt;
}

static bool isPlain(char C) { return llvm::isAlnum(C) || C == '_' || C == '.'; }

bool hack::isPortableSymbol(StringRef Name) {
  return !Name.empty() && !llvm::isDigit(Name[0]) &&
         llvm::all_of(Name, [](char C) { return isPlain(C) || C == '$' || C == ':'; });
}

static std::string escape(StringRef Name, bool EscapeLast) {
  std::string Symbol;
  for (size_t I = 0; I < Name.size(); ++I) {
    bool Misleads = (I == 0 && llvm::isDigit(Name[I])) || (EscapeLast && I + 1 == Name.size());
    if (isPlain(Name[I]) && !Misleads)
      Symbol += Name[I];
    else
      Symbol += ":" + llvm::toHex(Name.substr(I, 1));
  }
  return Symbol;
}

std::string hack::symbolFor(StringRef Name) {
  StringRef Suffix = Name.rsplit('.').second;
  bool IsNumbered = !Suffix.empty() && llvm::all_of(Suffix, llvm::isDigit);
  return escape(Name, IsNumbered || predefinedAddress(Name));
}

std::string hack::staticSymbol(StringRef File, unsigned Index) {
  return escape(File, /*EscapeLast=*/false) + "." + std::to_string(Index);
}
