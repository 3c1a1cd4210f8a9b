//===- Engine.h - Running a program -----------------------------------------------------------===//
#pragma once

#include "jackc/Emulator/Machine.h"

#include "llvm/ADT/ArrayRef.h"

#include <memory>

namespace jackc::emu {

enum class Stop : uint8_t {
  Limit, ///< Cycles reached the limit.
  Trap,  ///< PC is at a trap, whose instruction has not run.
  End,   ///< PC is past the program.
  Fault, ///< The instruction at PC would touch M past the keyboard, and has not run.
};

/// Between calls of run() the machine is exact, and the caller may change any of it.
class Engine {
public:
  virtual ~Engine() = default;

  /// Runs until Cycles equals \p Limit, unless it has to stop earlier. A trap at the first
  /// instruction is passed, so that a run can go on from one; a trap that is reached exactly at the
  /// limit is reported.
  virtual Stop run(uint64_t Limit) = 0;

  /// The machine that this engine runs. It lives as long as the engine.
  virtual Machine &machine() = 0;
};

/// ROM engines follow the hardware: all 64 ALU codes, a jump goes to the low 15 bits of the old A,
/// and a store to the keyboard is ignored.
std::unique_ptr<Engine> createInterpreter(llvm::ArrayRef<uint16_t> Rom,
                                          llvm::ArrayRef<uint32_t> Traps = {});
/// Null where there is no JIT for the host, or executable memory is refused.
std::unique_ptr<Engine> createJit(llvm::ArrayRef<uint16_t> Rom,
                                  llvm::ArrayRef<uint32_t> Traps = {});

} // namespace jackc::emu
