//===- RegisterValues.h - What A and D are known to hold, across blocks -----------------------===//
#pragma once

#include "jackc/Hack/FlowGraph.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace jackc::hack {

/// A number, or the address of a variable or a label, which only the assembler will know.
struct Constant {
  llvm::StringRef Symbol;
  int16_t Number = 0;
  bool IsLabel = false;

  /// What the A-instruction at \p At loads.
  static Constant loadedBy(const FlowGraph &Graph, size_t At);

  bool isNumber() const { return Symbol.empty(); }
  bool operator==(const Constant &Other) const {
    return Symbol == Other.Symbol && Number == Other.Number;
  }
};

/// What is known of one register.
struct Contents {
  std::optional<Constant> Value;
  /// Addresses, all in plain RAM, of words that equal it.
  llvm::SmallVector<Constant, 2> Copies;

  std::optional<int16_t> number() const {
    return Value && Value->isNumber() ? std::optional(Value->Number) : std::nullopt;
  }
  bool isCopyOf(const std::optional<Constant> &Address) const;
};

struct RegisterValues {
  Contents A, D;
  bool AreEqual = false;

  bool dEqualsA() const { return AreEqual || (A.Value && A.Value == D.Value); }
  bool dEqualsM() const { return D.isCopyOf(A.Value); }
  /// The number that the ALU gives for \p I, if the registers decide it.
  std::optional<int16_t> resultOf(const Inst &I) const;
};

/// Calls \p Visit for each reachable word, in order, with what is known before it runs. \p Visit
/// may change that word and the next, as long as they leave the same values behind.
void visitWithValues(const FlowGraph &Graph,
                     llvm::function_ref<void(size_t, const RegisterValues &)> Visit);

} // namespace jackc::hack
