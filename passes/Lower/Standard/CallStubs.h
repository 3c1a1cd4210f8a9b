//===- CallStubs.h - Four-word calls ----------------------------------------------------------===//
// What all calls of one function have in common moves to a stub, so that each call only passes its
// return address. String literals call String.appendChar so often that each common character gets
// a stub too, which pushes it.
#pragma once

#include "Mapping.h"

namespace jackc::standard {

class CallStubs {
public:
  CallStubs(const vm::Module &M, Mapping &Map);

  /// \p SPLags says that SP points at the last argument, not past it. It must be the same for all
  /// calls with that many arguments.
  void call(Emitter &E, const vm::Inst &Call, bool SPLags);

  bool hasStubFor(const vm::Inst &Call, int16_t LastArgument) const;
  /// SP must point at the argument before \p LastArgument.
  void callWith(Emitter &E, const vm::Inst &Call, int16_t LastArgument);

private:
  Mapping &Map;
  llvm::DenseMap<std::pair<llvm::StringRef, unsigned>, unsigned> Sites;
  llvm::DenseMap<int, unsigned> Characters;
};

} // namespace jackc::standard
