//===- Tracer.h - Engines that tell where control goes ----------------------------------------===//
#pragma once

#include "jackc/Emulator/CodeMap.h"
#include "jackc/Emulator/Engine.h"

namespace jackc::emu {

/// Instructions of one routine that ran one after the other.
struct Stretch {
  uint32_t First = 0;
  uint32_t Last = 0;
  uint32_t Next = 0;   ///< Where control went from Last.
  bool Jumped = false; ///< It went there by a jump, a call or a return.
  /// More than 1 for a loop that is only this stretch.
  uint64_t Times = 1;
};

class FlowObserver {
public:
  virtual ~FlowObserver() = default;
  /// Every cycle is in one stretch. After a call, the machine's RAM and PC are as the call left
  /// them.
  virtual void ran(const Stretch &Code) = 0;
};

/// A ROM engine. \p Map and \p Observer must outlive it.
std::unique_ptr<Engine> createTracer(llvm::ArrayRef<uint16_t> Rom, llvm::ArrayRef<uint32_t> Traps,
                                     const CodeMap &Map, FlowObserver &Observer);
/// Runs \p Inner, an engine for \p Code, from jump to jump. All three must outlive it.
std::unique_ptr<Engine> createTracer(Engine &Inner, const VMCode &Code, FlowObserver &Observer);

} // namespace jackc::emu
