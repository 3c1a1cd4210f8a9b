//===- Player.cpp - Running at a steady pace in front of someone ------------------------------===//
// Sixty times a second: take the keys, run a frame's worth of cycles, draw, and sleep.
#include "jackc/Display/Player.h"

#include "KeyQueue.h"
#include "Pace.h"
#include "jackc/Display/Headless.h"
#include "jackc/Display/Interrupt.h"
#include "jackc/Support/OutputFiles.h"

#include "llvm/Support/FileSystem.h"

#include <thread>

using namespace jackc;
using namespace jackc::display;
using namespace std::chrono_literals;

constexpr auto FrameTime = 16'667us;

std::optional<Event> display::controlEvent(unsigned Letter) {
  switch (Letter) {
  case 'p':
    return Event{Event::Kind::Pause};
  case 'r':
    return Event{Event::Kind::Reset};
  case 't':
    return Event{Event::Kind::Turbo};
  case 's':
    return Event{Event::Kind::Screenshot};
  case 'q':
  case 'c':
    return Event{Event::Kind::Quit};
  default:
    return std::nullopt;
  }
}

Outcome Player::play(emu::Session &Run, const emu::Machine &M) {
  KeyQueue Keys;
  Pace Timing(Clock::now(), M.Cycles);
  Status = emu::Status::Limit;
  IsPaused = false;
  while (!isInterrupted()) {
    Clock::time_point FrameEnd = Clock::now() + FrameTime;
    for (const Event &E : View.poll()) {
      if (E.What == Event::Kind::KeyDown && !IsPaused)
        Keys.press(inCase(E.Key, Options.Case));
      else if (E.What == Event::Kind::KeyUp)
        Keys.release(inCase(E.Key, Options.Case));
      else if (std::optional<Outcome> Result = obey(E, M))
        return *Result;
    }
    if (std::optional<uint16_t> Key = Keys.nextChange(Clock::now()))
      Run.press(*Key);

    runFrame(Run, M, Timing, FrameEnd);
    Run.flushText();
    double Rate = Timing.measure(FrameEnd, M.Cycles);
    show(M, IsPaused ? "paused" : Rate == 0 ? "running" : describeRate(Rate));
    if (Status != emu::Status::Limit || M.Cycles >= Options.MaxCycles)
      return Outcome::Ended;
    std::this_thread::sleep_until(FrameEnd);
  }
  return Outcome::Quit;
}

void Player::runFrame(emu::Session &Run, const emu::Machine &M, Pace &Timing,
                      Clock::time_point End) {
  // Short enough for the slowest engine to notice the end of the frame.
  constexpr uint64_t Slice = 1 << 20;
  bool IsPaced = Options.ClockHertz && !IsTurbo && !IsPaused;
  uint64_t Goal = IsPaused ? M.Cycles : Options.MaxCycles;
  if (IsPaced)
    Goal = std::min(Goal, Timing.cycleAt(End, *Options.ClockHertz, M.Cycles));
  do
    Status = Run.run(std::min(Goal, M.Cycles + Slice));
  while (Status == emu::Status::Limit && M.Cycles < Goal && Clock::now() < End);
  if (!IsPaced)
    Timing.restart(End, M.Cycles);
}

Outcome Player::linger(const emu::Machine &M, llvm::StringRef Why) {
  while (!isInterrupted()) {
    for (const Event &E : View.poll())
      if (std::optional<Outcome> Result = obey(E, M))
        return *Result;
    show(M, Why);
    std::this_thread::sleep_for(2 * FrameTime);
  }
  return Outcome::Quit;
}

std::optional<Outcome> Player::obey(const Event &Command, const emu::Machine &M) {
  switch (Command.What) {
  case Event::Kind::Reset:
    return Outcome::Reset;
  case Event::Kind::Quit:
    return Outcome::Quit;
  case Event::Kind::Pause:
    IsPaused = !IsPaused;
    break;
  case Event::Kind::Turbo:
    IsTurbo = !IsTurbo;
    break;
  case Event::Kind::Screenshot:
    saveScreenshot(M);
    break;
  case Event::Kind::KeyDown:
  case Event::Kind::KeyUp:
    break;
  }
  return std::nullopt;
}

void Player::saveScreenshot(const emu::Machine &M) {
  std::string Path;
  for (unsigned Number = 1; Path.empty() || llvm::sys::fs::exists(Path); ++Number)
    Path = "screenshot-" + std::to_string(Number) + ".png";
  llvm::Error Problem = writeOutputs(OutputFile{Path, encode(Screen(M), ImageFormat::Png)});
  Notice = Problem ? llvm::toString(std::move(Problem)) : "saved " + Path;
  NoticeEnds = Clock::now() + 3s;
}

void Player::show(const emu::Machine &M, llvm::StringRef State) {
  std::string Remark = Clock::now() < NoticeEnds ? Notice : ControlHelp.str();
  View.show(Screen(M), (State + (IsTurbo ? " (turbo)" : "") + " | " + Remark).str());
}
