//===- KeyQueue.cpp - Many fingers, one keyboard register -------------------------------------===//
#include "KeyQueue.h"

#include "jackc/Display/Keys.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc::display;
using namespace std::chrono_literals;

/// The course's Pong looks at the keyboard every 50 ms.
constexpr auto ShortestPress = 60ms;
constexpr auto ShortestRelease = 25ms;

void KeyQueue::press(uint16_t Key) {
  llvm::erase_value(Down, Key);
  Down.push_back(Key);
  queueNewest();
}

void KeyQueue::release(uint16_t Key) {
  llvm::erase_value(Down, Key);
  queueNewest();
}

void KeyQueue::queueNewest() {
  uint16_t Newest = Down.empty() ? uint16_t(key::Release) : Down.back();
  if (Newest == LastQueued)
    return;
  // Keyboard.readChar takes two keys with no release between them for one.
  if (Newest != key::Release && LastQueued != key::Release)
    Changes.push_back(key::Release);
  Changes.push_back(LastQueued = Newest);
}

std::optional<uint16_t> KeyQueue::nextChange(Clock::time_point Now) {
  if (Changes.empty() || Now < HeldUntil)
    return std::nullopt;
  uint16_t Key = Changes.front();
  Changes.pop_front();
  HeldUntil = Now + (Key == key::Release ? ShortestRelease : ShortestPress);
  return Key;
}
