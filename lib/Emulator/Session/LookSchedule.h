//===- LookSchedule.h - When the scout goes out, and how far ----------------------------------===//
// Looks come thick after a reset or a typed key, when a wait is likely, and thin out to a trifle of
// the engine's time. They depend on the cycle count alone, so a run ends alike on every ROM engine.
#pragma once

#include <algorithm>
#include <cstdint>

namespace jackc::emu {

class LookSchedule {
public:
  uint64_t nextCycle() const { return Next; }

  /// Every second look goes twice as far, every fourth four times, and so on: a loop of any length
  /// is found in the end, and the average look stays short.
  uint64_t steps() const { return ShortestLook * std::min(Count & -Count, LongestMultiple); }

  void restart(uint64_t Now) {
    Began = Now;
    Count = 0;
    advance(Now);
  }

  void advance(uint64_t Now) {
    ++Count;
    Next = Now + std::clamp((Now - Began) / 4, ShortestGap, LongestGap);
  }

private:
  static constexpr uint64_t ShortestLook = 256, LongestMultiple = 1 << 13;
  static constexpr uint64_t ShortestGap = 1 << 10, LongestGap = 1 << 26;

  uint64_t Began = 0, Next = 0, Count = 0;
};

} // namespace jackc::emu
