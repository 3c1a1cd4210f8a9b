//===- KeyQueue.h - Many fingers, one keyboard register ---------------------------------------===//
// Hack shows one key at a time, and a program sees it only if it looks in time. So the newest of
// the keys that are down wins, and every press and release lasts long enough to be seen.
#pragma once

#include "jackc/Display/Display.h"

#include <deque>

namespace jackc::display {

class KeyQueue {
public:
  void press(uint16_t Key);
  void release(uint16_t Key);
  /// The register's new value, if it is time for a change.
  std::optional<uint16_t> nextChange(Clock::time_point Now);

private:
  void queueNewest();

  std::vector<uint16_t> Down;
  std::deque<uint16_t> Changes;
  uint16_t LastQueued = 0;
  Clock::time_point HeldUntil;
};

} // namespace jackc::display
