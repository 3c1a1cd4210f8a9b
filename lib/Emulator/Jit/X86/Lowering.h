//===- Lowering.h - The x86-64 instructions for a trace ---------------------------------------===//
#pragma once

#include "Registers.h"

namespace jackc::emu::jit {

/// The places outside a trace that its code goes to.
struct Surroundings {
  /// Expects A, D and PC in their slots, and the exit point in eax.
  asmjit::Label Exit;
  /// For each ROM address, where to go with the same in those registers.
  const void *const *DispatchTable = nullptr;
  llvm::function_ref<asmjit::Label(uint32_t BlockId)> TraceOf;
};

inline x86::Mem ramWord(int Address) {
  return x86::word_ptr(MachinePointer, offsetof(Machine, Ram) + 2 * Address);
}

void lower(const Trace &T, const Surroundings &Around, x86::Assembler &Out);

} // namespace jackc::emu::jit
