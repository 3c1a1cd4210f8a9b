//===- SharedCode.h - What the passes that share code have in common --------------------------===//
#pragma once

#include "jackc/Hack/Encoding.h"

#include "llvm/ADT/StringMap.h"

namespace jackc::hack {

/// A routine whose name starts so stands in for a piece of each function that jumps to it.
constexpr llvm::StringLiteral StubPrefix = "$stub.";

/// Numbers instructions so that two get the same number if one can stand in for the other.
class InstKeys {
public:
  uint64_t operator()(const Inst &I) {
    uint64_t Kind = uint64_t(I.What) << 56;
    if (I.What == Inst::Kind::Symbol || I.isLabel())
      return Kind | Symbols.try_emplace(I.Name, Symbols.size()).first->second;
    return Kind | uint64_t(I.Acts) << 32 | uint64_t(I.Value) << 16 | encode(I);
  }

private:
  llvm::StringMap<unsigned> Symbols;
};

/// \p I as shared code has it, which stands for no one place or variable.
inline Inst anonymous(Inst I) {
  I.From = Origin::None;
  if (I.What == Inst::Kind::Number)
    I.Name = {};
  return I;
}

} // namespace jackc::hack
