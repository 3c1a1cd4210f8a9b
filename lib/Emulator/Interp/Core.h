//===- Core.h - What the interpreter's handlers work on ---------------------------------------===//
// Every ROM address has a handler, which runs one or more instructions and then calls the handler
// of the next. Those are tail calls, so they compile to jumps, and A, D, PC and the cycles that are
// left stay in the host's registers.
#pragma once

#include "../LoadedRom.h"

namespace jackc::emu::interp {

struct Core;

/// Runs from \p PC for at most \p Left cycles. It stops before anything unusual (a trap, the end,
/// a fault), saves A, D and PC in the machine, and returns the cycles that it did not use.
using Handler = int64_t (*)(Core &C, size_t PC, uint16_t A, uint16_t D, int64_t Left);

/// Bounds the depth of the stack in a build that does not turn tail calls into jumps.
constexpr uint64_t CyclesPerChain = 2048;

struct Core {
  Core(llvm::ArrayRef<uint16_t> Program, llvm::ArrayRef<uint32_t> Traps);
  Core(const Core &) = delete;

  /// Runs the handlers from PC for at most \p Budget cycles, and returns those that are left.
  int64_t runChain(int64_t Budget) {
    int64_t Left = Handlers[M.PC](*this, M.PC, M.A, M.D, Budget);
    M.Cycles += Budget - Left;
    return Left;
  }

  /// An engine's run(). \p RunChain is runChain(), with whatever the engine adds to it. \p RunOne
  /// is LoadedRom::stepOrStop() likewise, and gets each instruction that the handlers will not run.
  template <typename Chain, typename One>
  Stop runUntil(uint64_t Limit, Chain RunChain, One RunOne) {
    while (M.Cycles < Limit) {
      int64_t Budget = std::min(Limit - M.Cycles, CyclesPerChain);
      if (M.PC < Rom.size() && RunChain(Budget) < Budget) {
        if (Rom.isTrap(M.PC))
          return Stop::Trap;
      } else if (std::optional<Stop> Why = RunOne()) {
        return *Why;
      }
    }
    return Stop::Limit;
  }

  Machine M;
  std::array<Handler, RomWords + 1> Handlers;
  /// Where a jump that is taken goes on. A tracer puts handlers of its own here.
  const Handler *AfterJump = Handlers.data();
  /// A copy of the ROM that handlers reach without loading a pointer.
  std::array<uint16_t, RomWords> Words;
  LoadedRom Rom;
};

} // namespace jackc::emu::interp
