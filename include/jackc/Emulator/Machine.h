//===- Machine.h - The state of a Hack computer -----------------------------------------------===//
#pragma once

#include "jackc/Support/Platform.h"

#include <array>
#include <cstdint>

namespace jackc::emu {

/// All engines work on this. The VM engine keeps its pointers and stack in Ram, by the standard
/// mapping, and counts commands in Cycles.
struct Machine {
  /// Only the words up to the keyboard exist.
  std::array<uint16_t, KeyboardAddress + 1> Ram{};
  uint16_t A = 0;
  uint16_t D = 0;
  uint32_t PC = 0;
  uint64_t Cycles = 0;
};

} // namespace jackc::emu
