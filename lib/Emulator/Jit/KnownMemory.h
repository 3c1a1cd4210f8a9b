//===- KnownMemory.h - What one path of a trace knows about RAM -------------------------------===//
#pragma once

#include "PathWriter.h"

namespace jackc::emu::jit {

/// A word of RAM that is safe to access.
struct Location {
  Term Address;
  /// The same, as a Load or a Store names it.
  Term Operand;
  /// Where it is sure to lie.
  Range Within;

  static Location fixed(uint16_t Address) {
    return {Term::constant(Address), Term::constant(Address), Range::only(Address)};
  }
  bool mayBe(const Location &Other) const {
    return Address.Base == Other.Address.Base ? Address == Other.Address
                                              : Within.overlaps(Other.Within);
  }
};

/// A cache in front of RAM, at compile time. A word that was just read or written is not loaded
/// again, and a store waits, since the next one to that word often makes it needless.
class KnownMemory {
public:
  Term load(PathWriter &Code, const Location &Where);
  void store(PathWriter &Code, const Location &Where, Term Content);
  /// Takes it as given that \p Content is at \p Where.
  void assume(PathWriter &Code, const Location &Where, Term Content) {
    insert(Code, Where, Content);
  }
  /// Brings RAM up to date.
  void flush(PathWriter &Code);

private:
  struct Word {
    Location Where;
    Term Content;
    unsigned LastUse = 0;
    bool IsWaiting = false;
  };

  Word *lookUp(Term Address);
  Word &leastRecent(bool OnlyWaiting);
  Word &insert(PathWriter &Code, const Location &Where, Term Content);
  void forgetAliasesOf(PathWriter &Code, const Location &Where);
  void writeBack(PathWriter &Code, Word &W);

  llvm::SmallVector<Word, 24> Words;
  unsigned WaitingCount = 0;
  unsigned Clock = 0;
};

} // namespace jackc::emu::jit
