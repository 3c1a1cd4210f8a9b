//===- TerminalKeys.h - From a terminal's bytes to presses and releases -----------------------===//
// A terminal that speaks kitty's keyboard protocol reports releases. Any other sends a key again
// and again while it is held, so there a key counts as down until it has been silent for a moment.
#pragma once

#include "jackc/Display/Display.h"

namespace jackc::display {

class TerminalKeys {
public:
  /// Asks for releases and for the text of each key, and then whether that was understood.
  static constexpr llvm::StringLiteral AskForReleases = "\x1b[>27u\x1b[?u";
  static constexpr llvm::StringLiteral StopReleases = "\x1b[<u";

  /// Call it for every frame, also when no bytes have come.
  std::vector<Event> decode(llvm::StringRef Bytes, Clock::time_point Now);

private:
  size_t decodeOne(llvm::StringRef Bytes);
  void decodeByte(unsigned char Byte);
  void decodeSequence(llvm::StringRef Parameters, char Final);
  void tap(uint16_t Key);
  void endTap();

  std::vector<Event> Events;
  Clock::time_point Time;
  /// The start of an escape sequence, or a lone Escape.
  std::string Unfinished;
  Clock::time_point LastByte;

  uint16_t Tapped = 0;
  Clock::time_point TappedAt;

  bool ReportsReleases = false;
  /// The terminal's name for each key that is down, and the Hack key that it became.
  llvm::SmallVector<std::pair<unsigned, uint16_t>> Held;
};

} // namespace jackc::display
