//===- Encoding.h - Mnemonics and the bits that they stand for --------------------------------===//
#pragma once

#include "jackc/Hack/Assembly.h"

#include "llvm/ADT/ArrayRef.h"

#include <optional>

namespace jackc::hack {

/// The book's spellings. Dest::None, Jump::None and an ALU code outside the book's table have none.
llvm::StringRef mnemonic(Comp Computes);
llvm::StringRef mnemonic(Dest To);
llvm::StringRef mnemonic(Jump When);

/// The 28 computations of the book's table.
llvm::ArrayRef<Comp> allComps();

/// These also take the other spellings of the official assemblers, such as `M+D` and `DM`.
std::optional<Comp> parseComp(llvm::StringRef Text);
std::optional<Dest> parseDest(llvm::StringRef Text);
std::optional<Jump> parseJump(llvm::StringRef Text);

/// The parts of `dest=comp;jump`, right or wrong.
struct ComputeFields {
  explicit ComputeFields(llvm::StringRef Text);

  llvm::StringRef To, Computes, When;
  bool HasDest = false;
};

/// A C-instruction without blanks.
std::optional<Inst> parseCompute(llvm::StringRef Text);

/// The word of a number or of a C-instruction.
uint16_t encode(const Inst &I);
/// Nothing for a word that no assembly gives.
std::optional<Inst> decode(uint16_t Word);

/// Whether the ALU's second input, A or M, counts.
constexpr bool takesY(Comp Computes) { return !(unsigned(Computes) & 0b0001000); }

/// What the ALU gives for \p D, and for \p Y in place of A or M.
int16_t evaluate(Comp Computes, int16_t D, int16_t Y);

} // namespace jackc::hack
