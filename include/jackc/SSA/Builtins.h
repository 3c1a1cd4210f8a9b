//===- Builtins.h - The OS functions whose meaning the optimizer knows ------------------------===//
// `lift` marks them, if they are the bundled ones. They are neither inlined nor changed until
// `release-builtins` makes ordinary functions of them.
#pragma once

#include "jackc/SSA/Module.h"

#include "llvm/ADT/StringSwitch.h"

namespace jackc::ssa {

enum class Builtin : uint8_t { None, Multiply, Divide, Sqrt, Alloc, NewArray, DeAlloc };

inline Builtin builtinNamed(llvm::StringRef Name, size_t NumParams) {
  return llvm::StringSwitch<Builtin>(Name)
      .Case("Math.multiply", NumParams == 2 ? Builtin::Multiply : Builtin::None)
      .Case("Math.divide", NumParams == 2 ? Builtin::Divide : Builtin::None)
      .Case("Math.sqrt", NumParams == 1 ? Builtin::Sqrt : Builtin::None)
      .Case("Memory.alloc", NumParams == 1 ? Builtin::Alloc : Builtin::None)
      .Case("Array.new", NumParams == 1 ? Builtin::NewArray : Builtin::None)
      .Case("Memory.deAlloc", NumParams == 1 ? Builtin::DeAlloc : Builtin::None)
      .Default(Builtin::None);
}

inline Builtin builtinOf(const Function &F) {
  return F.IsBuiltin ? builtinNamed(F.Name, F.Params.size()) : Builtin::None;
}

/// None if \p I is no call.
inline Builtin builtinCalledBy(const Module &M, const Inst &I) {
  return I.is(Op::Call) ? builtinOf(M.Functions[I.Imm]) : Builtin::None;
}

inline bool allocates(Builtin Kind) { return Kind == Builtin::Alloc || Kind == Builtin::NewArray; }

/// Whether passes must leave the parameters and the result of \p F, and the calls of it, alone.
inline bool hasFixedInterface(const Function &F) { return F.IsObserved || F.IsBuiltin; }

} // namespace jackc::ssa
