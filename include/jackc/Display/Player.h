//===- Player.h - Running at a steady pace in front of someone --------------------------------===//
#pragma once

#include "jackc/Display/Display.h"
#include "jackc/Display/Keys.h"
#include "jackc/Emulator/Session.h"

namespace jackc::display {

class Pace;

struct PlayOptions {
  /// Nothing: flat out.
  std::optional<uint64_t> ClockHertz;
  uint64_t MaxCycles = UINT64_MAX;
  KeyCase Case = KeyCase::Upper;
};

/// Why the player has handed back control.
enum class Outcome : uint8_t { Ended, Reset, Quit };

class Player {
public:
  Player(Display &View, PlayOptions Options) : View(View), Options(Options) {}

  /// Ended means that the program has, or that it has reached MaxCycles.
  Outcome play(emu::Session &Run, const emu::Machine &M);
  /// Keeps the last picture up until the user resets or quits.
  Outcome linger(const emu::Machine &M, llvm::StringRef Why);

  emu::Status status() const { return Status; }

private:
  void runFrame(emu::Session &Run, const emu::Machine &M, Pace &Timing, Clock::time_point End);
  std::optional<Outcome> obey(const Event &Command, const emu::Machine &M);
  void saveScreenshot(const emu::Machine &M);
  void show(const emu::Machine &M, llvm::StringRef State);

  Display &View;
  PlayOptions Options;
  emu::Status Status = emu::Status::Limit;
  bool IsPaused = false;
  bool IsTurbo = false;
  std::string Notice;
  Clock::time_point NoticeEnds;
};

} // namespace jackc::display
