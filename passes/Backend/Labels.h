//===- Labels.h - The names and fixed addresses in whole-program code -------------------------===//
#pragma once

#include "jackc/Hack/Symbols.h"
#include "jackc/Support/Context.h"

namespace jackc::backend {

/// Addresses the last word that a recursive function pushed.
constexpr uint16_t StackPointer = 0;
/// Hold the return addresses of an outlined routine and of a table's entry.
constexpr uint16_t OutlinedReturn = 14;
constexpr uint16_t FetchReturn = 15;

inline llvm::StringRef tableLabel(Context &Ctx, unsigned Index) {
  return Ctx.intern(hack::TablePrefix + "." + llvm::Twine(Index));
}

/// The labels of one function.
class Labels {
public:
  Labels(Context &Ctx, llvm::StringRef Function)
      : Ctx(Ctx), Entry(Ctx.intern(hack::symbolFor(Function))) {}

  llvm::StringRef entry() const { return Entry; }
  llvm::StringRef local(llvm::StringRef Word, unsigned Number) const {
    return Ctx.intern(Entry + "$" + Word + "." + llvm::Twine(Number));
  }
  llvm::StringRef table(unsigned Index) const { return tableLabel(Ctx, Index); }

private:
  Context &Ctx;
  llvm::StringRef Entry;
};

} // namespace jackc::backend
