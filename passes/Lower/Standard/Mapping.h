//===- Mapping.h - The book's standard mapping of the VM on Hack ------------------------------===//
// All that the plain and the fast translator have in common: where the segments are, how frames
// are built and taken down, the start-up code, and the order of the routines in the ROM.
#pragma once

#include "Emitter.h"

#include "jackc/VM/Module.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringMap.h"

#include <deque>

namespace jackc::standard {

/// Where a caller finds the result, which always replaces its first argument.
enum class Result : uint8_t {
  BelowSP, ///< As in the book.
  AtSP,    ///< SP is one short, and D holds a copy. Most callers would pop it at once.
};

class Mapping {
public:
  using BodyWriter = llvm::function_ref<void(const vm::Function &, Emitter &)>;
  using RoutineWriter = llvm::function_ref<void(Emitter &)>;

  Mapping(const vm::Module &M, Context &Ctx, Result Returned);

  /// Translates the user's functions, and those of the OS that their translations call.
  hack::Assembly translate(BodyWriter WriteBody);

  Result result() const { return Returned; }
  bool isBundled(llvm::StringRef Function) const;
  /// Of a push or pop in \p F, of any segment but `constant`.
  Place placeOf(const vm::Inst &I, const vm::Function &F);

  /// The label of a shared routine, which \p Write makes on its first use.
  llvm::StringRef shared(const llvm::Twine &Label, RoutineWriter Write);

  /// A whole call. \p StoreReturnAddress pushes D, but leaves SP pointing at it.
  void call(Emitter &E, const vm::Inst &Call, llvm::StringRef StoreReturnAddress = "@SP A=M M=D");
  /// The rest of a call, once SP points at the return address.
  void enter(Emitter &E, const vm::Inst &Call, hack::Role Acts);
  /// Returns the value in D.
  void leave(Emitter &E);

private:
  unsigned indexOf(const vm::Function &F) const { return &F - M.Functions.data(); }
  void require(const vm::Function &F);
  hack::Routine translateFunction(const vm::Function &F, BodyWriter WriteBody);
  hack::Routine writeBootstrap();
  bool runsOffItsEnd(const vm::Function &F) const;
  void checkStatics() const;

  const vm::Module &M;
  Context &Ctx;
  Result Returned;
  llvm::StringMap<const vm::Function *> Functions;
  std::vector<bool> IsRequired; ///< Parallel to the module's functions.
  std::vector<const vm::Function *> Untranslated;
  std::deque<hack::Routine> Shared;
  llvm::DenseSet<llvm::StringRef> SharedLabels;
  llvm::DenseSet<llvm::StringRef> Statics;
  /// The user's first static that does not fit, or else the last that does.
  Origin LastStatic = Origin::None;
};

} // namespace jackc::standard
