//===- Context.h - What all IRs of one compilation share --------------------------------------===//
// Compilations share nothing with each other, so each may run on a thread of its own.
#pragma once

#include "jackc/Support/Diagnostics.h"
#include "jackc/Support/Origin.h"
#include "jackc/Support/SourceManager.h"

#include "llvm/Support/Allocator.h"
#include "llvm/Support/StringSaver.h"
#include "llvm/Support/raw_ostream.h"

namespace jackc {

class Context {
public:
  explicit Context(llvm::raw_ostream &Messages = llvm::errs(), DiagnosticOptions Options = {})
      : Diags(Sources, Messages, std::move(Options)) {}

  /// A copy of \p Name that lives as long as the context. All names in the IRs are such copies,
  /// slices of a source file, or literals.
  llvm::StringRef intern(const llvm::Twine &Name) { return Names.save(Name); }

  SourceLoc locationOf(Origin Id) const { return Origins[Id].Loc; }

  SourceManager Sources;
  Diagnostics Diags;
  OriginTable Origins;

private:
  llvm::BumpPtrAllocator Arena;
  llvm::UniqueStringSaver Names{Arena};
};

} // namespace jackc
