//===- Session.h - One run of a program, from reset to its end --------------------------------===//
// An engine only counts cycles. The session gives a run its meaning: it echoes what is printed,
// works the keyboard, and knows when the program has halted, failed or is waiting in vain.
//
//   Target Program = targetOf(Rom);
//   auto Cpu = createInterpreter(Rom.Words, Program.traps());
//   Status End = Session(*Cpu, Program, {}).run();
#pragma once

#include "jackc/Emulator/Target.h"

namespace llvm {
class raw_ostream;
} // namespace llvm

namespace jackc::emu {

/// From the moment at which Cycles equals Cycle, the keyboard reads Key. 0 is a release.
struct KeyEvent {
  uint64_t Cycle = 0;
  uint16_t Key = 0;
};

/// Text to be typed. It is asked only when the program reads the keyboard.
class KeySource {
public:
  virtual ~KeySource() = default;
  /// True if next() would return at once.
  virtual bool isReady() = 0;
  /// Waits for the next key; nothing when no more will come.
  virtual std::optional<uint16_t> next() = 0;
};

struct SessionOptions {
  /// Receives the text that is printed through the bundled Output.
  llvm::raw_ostream *Text = nullptr;
  /// Played on their exact cycles, which must not descend.
  std::vector<KeyEvent> Script;
  KeySource *Typed = nullptr;
  /// Someone may call press() at any time, so no wait for a key is in vain.
  bool HasLiveKeyboard = false;
  /// Asked at every trap, for an engine that has more of them than the target's.
  std::function<bool()> PausesAtTrap;
};

enum class Status : uint8_t {
  Limit,  ///< Cycles reached the limit. The run can go on.
  Paused, ///< PausesAtTrap said so. The run can go on.
  Input,  ///< It waits for a key that cannot come, unless by press().
  Halt,   ///< Sys.halt, a loop that changes nothing, or the end of the program.
  Fault,  ///< See Session::failure().
};

/// As -summary prints it: "limit", "input", "halt" or "fault".
llvm::StringRef nameOf(Status How);

struct Failure {
  /// The argument of Sys.error; nothing if the engine stopped with Stop::Fault.
  std::optional<int16_t> ErrorCode;
  /// At the entry of Sys.error, or before the faulting instruction.
  Machine State;
};

/// "division by zero" for 3; empty for a code that the OS does not raise.
llvm::StringRef meaningOfError(int16_t Code);

/// Running from Start, with these keys, repeats the run up to the present or the failure.
struct Replay {
  const Machine &Start;
  llvm::ArrayRef<KeyEvent> Keys;
};

class Session {
public:
  /// \p Cpu must have the target's traps, and its RAM any presets. Both must outlive the session.
  Session(Engine &Cpu, const Target &Program, SessionOptions Options);
  ~Session();

  /// Runs until Cycles equals \p Limit or the program ends. How a run is cut into calls has no
  /// effect on it. After Sys.error it runs on to the halt, so that the screen shows the message.
  Status run(uint64_t Limit = UINT64_MAX);

  /// Holds \p Key from now on; 0 releases.
  void press(uint16_t Key);
  /// Every change of the keyboard so far.
  llvm::ArrayRef<KeyEvent> keyLog() const;

  /// Null unless the program has failed.
  const Failure *failure() const;
  /// The last stretch of the run: all of it, or between 8 and 17 million cycles.
  Replay lastStretch() const;

  /// Writes the unfinished line of text, which is held back for the sake of backspaces. The end
  /// of the program and of the session do so too.
  void flushText();
  /// The same, and then ends the line unless it is empty.
  void endTextLine();

private:
  class State;
  std::unique_ptr<State> Self;
};

} // namespace jackc::emu
