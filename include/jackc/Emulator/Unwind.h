//===- Unwind.h - Read a ROM's call stack from RAM --------------------------------------------===//
#pragma once

#include "jackc/Emulator/CodeMap.h"
#include "jackc/Emulator/Machine.h"

namespace jackc::emu {

/// A call that is under way. The pointers mean something only in a Standard frame.
struct Activation {
  uint32_t Place = 0;
  uint16_t Locals = 0;    ///< LCL
  uint16_t Arguments = 0; ///< ARG

  /// The code at \p Place, with the pointers that are current.
  static Activation current(uint32_t Place, const Machine &M);
  /// The same with the pointers that were saved in the frame whose LCL is \p Frame.
  static Activation savedIn(uint16_t Frame, uint32_t Place, const Machine &M);
};

/// \p Innermost and its callers, as far as they can be told. Its routine must be past its prologue.
std::vector<Activation> unwind(Activation Innermost, const Machine &M, llvm::ArrayRef<uint16_t> Rom,
                               const CodeMap &Map);

std::vector<uint32_t> placesOf(llvm::ArrayRef<Activation> Stack);

} // namespace jackc::emu
