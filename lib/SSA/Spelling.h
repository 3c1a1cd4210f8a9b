//===- Spelling.h - The words of the .ssa format ----------------------------------------------===//
#pragma once

#include "jackc/SSA/Module.h"

#include "llvm/ADT/StringExtras.h"

namespace jackc::ssa {

constexpr llvm::StringLiteral FormatName = "jackc-ssa";
constexpr int FormatVersion = 1;

/// Indexed by Op. Leaves are written as operands, and have none.
constexpr llvm::StringLiteral Mnemonics[] = {
    "",      "",     "",     "phi",    "add",    "sub",        "and", "or",
    "neg",   "not",  "eq",   "lt",     "load",   "store",      "get", "set",
    "fetch", "call", "jump", "branch", "return", "unreachable"};
static_assert(std::size(Mnemonics) == static_cast<size_t>(Op::Unreachable) + 1);

inline llvm::StringRef mnemonic(Op Opcode) { return Mnemonics[static_cast<size_t>(Opcode)]; }

struct Attribute {
  llvm::StringLiteral Name;
  bool Function::*Flag;
  bool Value;
};

constexpr Attribute Attributes[] = {{"void", &Function::HasResult, false},
                                    {"bundled", &Function::IsBundled, true},
                                    {"builtin", &Function::IsBuiltin, true},
                                    {"observed", &Function::IsObserved, true},
                                    {"small", &Function::PrefersSize, true}};

/// Any other character of a name is written as a backslash and two hexadecimal digits.
inline bool isNameCharacter(char C) {
  return llvm::isAlnum(C) || C == '_' || C == '.' || C == '$' || C == ':' || C == '-';
}

/// Whether \p I gives a value that others may use.
inline bool hasValue(const Module &M, const Inst &I) {
  if (I.is(Op::Call))
    return static_cast<size_t>(I.Imm) >= M.Functions.size() || M.Functions[I.Imm].HasResult;
  return !I.isTerminator() && !I.is(Op::Store) && !I.is(Op::StoreGlobal);
}

} // namespace jackc::ssa
