//===- Emitter.h - Writing the assembly of one routine ----------------------------------------===//
#pragma once

#include "jackc/Hack/Assembly.h"
#include "jackc/Support/Context.h"

#include <optional>

namespace jackc::standard {

/// A word of RAM: RAM[Symbol], or RAM[RAM[Symbol] + Index] if it is based.
struct Place {
  llvm::StringRef Symbol;
  bool IsBased = false;
  uint16_t Index = 0;

  static Place fixed(llvm::StringRef Symbol) { return {Symbol, false, 0}; }
  static Place based(llvm::StringRef Pointer, uint16_t Index) { return {Pointer, true, Index}; }

  /// The words that point A at it without the help of D.
  unsigned reach() const { return IsBased ? 1 + std::max<unsigned>(Index, 1) : 1; }
  /// Walking A there is cheaper than moving D out of the way to add the index.
  bool isNear() const { return reach() <= 7; }

  bool operator==(const Place &Other) const {
    return Symbol == Other.Symbol && IsBased == Other.IsBased && Index == Other.Index;
  }
};

/// Remembers which place A points at and which D holds a copy of, and does not load them again.
class Emitter {
public:
  /// The labels that it makes begin with \p Scope.
  Emitter(hack::Routine &Into, llvm::StringRef Scope, Context &Ctx)
      : Into(Into), Scope(Scope), Ctx(Ctx) {}

  /// Instructions in the book's spelling, parted by spaces. \p Text must be a literal.
  void emit(llvm::StringRef Text);
  void compute(hack::Dest To, hack::Comp Computes) { add(hack::Inst::compute(To, Computes, From)); }
  void symbol(llvm::StringRef Name) { add(hack::Inst::symbol(Name, From)); }

  /// The symbol of the VM's `label Name`.
  llvm::StringRef userLabel(llvm::StringRef Name);
  llvm::StringRef newLabel(llvm::StringRef Purpose);
  void label(llvm::StringRef Name) { add(hack::Inst::label(Name, From)); }
  void jump(llvm::StringRef Target, hack::Role Acts = hack::Role::None);
  /// Jumps if D compares with 0 as \p When says.
  void jumpIf(hack::Jump When, llvm::StringRef Target);
  /// Jumps with the address of the next word in D.
  void jumpAndLink(llvm::StringRef Target, hack::Role Acts = hack::Role::None);

  void constantToA(int16_t Value);
  void constantToD(int16_t Value);
  void addToD(int16_t Value);

  /// Points A at \p Where, and keeps D.
  void address(const Place &Where);
  /// Points A at \p Where by the shortest way, which may go through D.
  void addressFreely(const Place &Where);
  void load(const Place &Where);
  /// Writes \p Computes, in which M is the old value, to both \p Where and D.
  void store(const Place &Where, hack::Comp Computes = hack::Comp::D);

  bool isInD(const Place &Where) const { return InD == Where; }
  void assumeInD(const Place &Where) { InD = Where; }
  void forget() { InA = InD = std::nullopt; }

  /// The origin of what is written next.
  Origin From = Origin::None;

private:
  void add(const hack::Inst &I);
  unsigned stepsTo(const Place &Where) const;

  hack::Routine &Into;
  llvm::StringRef Scope;
  Context &Ctx;
  unsigned Labels = 0;
  std::optional<Place> InA, InD;
};

/// The ALU's own spelling of 0, 1 or -1.
std::optional<hack::Comp> aluConstant(int16_t Value);

} // namespace jackc::standard
