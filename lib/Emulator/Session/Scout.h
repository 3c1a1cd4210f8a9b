//===- Scout.h - Looking ahead of a running program -------------------------------------------===//
// Now and then the session copies the machine and steps the copy. If it comes back to the very
// state that it started from, the program will go round that loop until a key changes. The engine
// itself checks nothing, and so loses no speed.
#pragma once

#include "jackc/Emulator/Target.h"

namespace jackc::emu {

struct Outlook {
  /// The machine is in a loop that restores all its state and leaves the screen alone.
  bool IsIdle = false;
  /// The cycle by which the keyboard will next have been read, if the scout saw that happen.
  std::optional<uint64_t> KeyReadBy;
};

class Scout {
public:
  explicit Scout(const Target &Program);

  /// Follows at most \p Steps instructions. The time spent in Sys.wait is skipped, and is free.
  Outlook lookAhead(const Machine &From, uint64_t Steps);

private:
  bool step() { return Cpu->run(Ahead.Cycles + 1) == Stop::Limit; }
  void leaveSpin();
  uint64_t skipSpin();
  bool isBackAtStart();

  const Target &Program;
  const Landmark *Spin = nullptr;
  std::unique_ptr<Engine> Cpu;
  Machine &Ahead;
  Machine Start;
  /// The word in which the two machines last differed, and most likely still do.
  size_t LastDifference = 0;
};

} // namespace jackc::emu
