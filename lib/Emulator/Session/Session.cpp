//===- Session.cpp - One run of a program, from reset to its end ------------------------------===//
// The engine runs at full speed from one appointment to the next: a scripted key, a look ahead by
// the scout, a snapshot, or a trap at a landmark.
#include "jackc/Emulator/Session.h"

#include "LookSchedule.h"
#include "Scout.h"
#include "Transcript.h"

#include "llvm/ADT/DenseMap.h"

using namespace jackc;
using namespace jackc::emu;

/// A program that polls gets each press and release for this long after it first reads it: a tenth
/// of a second at the usual clock, as from a finger.
constexpr uint64_t KeyHoldCycles = 1'000'000;
/// Far more than Sys.error needs to draw its message, unless the program has damaged the OS.
constexpr uint64_t ErrorMessageCycles = 10'000'000;
constexpr uint64_t SnapshotGap = 1 << 23;

class Session::State {
public:
  State(Engine &Cpu, const Target &Program, SessionOptions Options);

  Status run(uint64_t Limit);
  void press(uint16_t Key);

  struct Snapshot {
    Machine State;
    size_t KeysBefore = 0;
  };

  Transcript Text;
  std::vector<KeyEvent> KeyLog;
  std::optional<Failure> Failed;
  Snapshot Snapshots[2];
  Snapshot *Older = &Snapshots[0], *Newer = &Snapshots[1];

private:
  std::optional<Status> runToNextAppointment(uint64_t Limit);
  std::optional<Status> arriveAtTrap();
  std::optional<Status> lookAhead();
  void playScript();
  bool typeKey(bool MayBlock);
  void typeForPoller(uint64_t KeyReadBy);
  void takeSnapshot();

  Engine &Cpu;
  Machine &M;
  SessionOptions Options;
  llvm::DenseMap<uint32_t, const Landmark *> Landmarks;
  Scout Lookout;
  LookSchedule Looks;
  uint64_t NextSnapshot = M.Cycles + SnapshotGap;

  llvm::ArrayRef<KeyEvent> ScriptLeft;
  bool HoldsTypedKey = false;
  /// When a program that polls will have had its time with the last press or release.
  std::optional<uint64_t> KeyChangeDue = 0;
  std::optional<Status> Ended;
};

Session::State::State(Engine &Cpu, const Target &Program, SessionOptions Given)
    : Text(Given.Text), Snapshots{{Cpu.machine()}, {Cpu.machine()}}, Cpu(Cpu), M(Cpu.machine()),
      Options(std::move(Given)), Lookout(Program), ScriptLeft(Options.Script) {
  for (const Landmark &L : Program.Landmarks)
    Landmarks.try_emplace(L.Begin, &L);
  Looks.restart(M.Cycles);
}

Status Session::State::run(uint64_t Limit) {
  while (!Ended) {
    playScript();
    std::optional<Status> Result =
        M.Cycles < Limit ? runToNextAppointment(Limit) : std::optional(Status::Limit);
    if (Result == Status::Halt || Result == Status::Fault)
      Ended = Failed ? Status::Fault : Status::Halt;
    else if (Result)
      return *Result;
  }
  Text.flush();
  return *Ended;
}

std::optional<Status> Session::State::runToNextAppointment(uint64_t Limit) {
  if (M.Cycles >= Looks.nextCycle())
    return lookAhead();
  if (M.Cycles >= NextSnapshot)
    takeSnapshot();

  Limit = std::min({Limit, Looks.nextCycle(), NextSnapshot});
  if (!ScriptLeft.empty())
    Limit = std::min(Limit, ScriptLeft.front().Cycle);
  switch (Cpu.run(Limit)) {
  case Stop::Limit:
    return std::nullopt;
  case Stop::Trap:
    return arriveAtTrap();
  case Stop::End:
    return Status::Halt;
  case Stop::Fault:
    if (!Failed)
      Failed = Failure{std::nullopt, M};
    return Status::Fault;
  }
  llvm_unreachable("unknown stop");
}

std::optional<Status> Session::State::arriveAtTrap() {
  if (const Landmark *Here = Landmarks.lookup(M.PC)) {
    switch (Here->What) {
    case Landmark::Kind::PrintChar:
      Text.printChar(Here->argument(M));
      break;
    case Landmark::Kind::Println:
      Text.println();
      break;
    case Landmark::Kind::BackSpace:
      Text.backSpace();
      break;
    case Landmark::Kind::MoveCursor:
      Text.endLine();
      break;
    case Landmark::Kind::ReadChar:
      Text.expectCursor();
      Looks.restart(M.Cycles);
      break;
    case Landmark::Kind::Error:
      if (!Failed)
        Failed = Failure{wrap(Here->argument(M)), M};
      break;
    case Landmark::Kind::Halt:
      return Status::Halt;
    case Landmark::Kind::Spin:
      break;
    }
  }
  if (Options.PausesAtTrap && Options.PausesAtTrap())
    return Status::Paused;
  return std::nullopt;
}

std::optional<Status> Session::State::lookAhead() {
  if (Failed && M.Cycles - Failed->State.Cycles > ErrorMessageCycles)
    return Status::Fault;
  Outlook Seen = Lookout.lookAhead(M, Looks.steps());
  Looks.advance(M.Cycles);

  if (!Seen.KeyReadBy)
    return Seen.IsIdle ? std::optional(Status::Halt) : std::nullopt;
  if (!Seen.IsIdle) {
    typeForPoller(*Seen.KeyReadBy);
    return std::nullopt;
  }
  if (!ScriptLeft.empty() || Options.HasLiveKeyboard || typeKey(/*MayBlock=*/true))
    return std::nullopt;
  return Failed ? Status::Fault : Status::Input;
}

void Session::State::playScript() {
  for (; !ScriptLeft.empty() && ScriptLeft.front().Cycle <= M.Cycles;
       ScriptLeft = ScriptLeft.drop_front())
    press(ScriptLeft.front().Key);
}

/// Releases the typed key, or presses the next. False if there is none.
bool Session::State::typeKey(bool MayBlock) {
  std::optional<uint16_t> Key = 0;
  if (!HoldsTypedKey) {
    if (!Options.Typed)
      return false;
    if (!Options.Typed->isReady()) {
      if (!MayBlock)
        return false;
      Text.flush(); // The prompt.
    }
    if (!(Key = Options.Typed->next()))
      return false;
  }
  HoldsTypedKey = !HoldsTypedKey;
  KeyChangeDue.reset();
  press(*Key);
  Looks.restart(M.Cycles);
  return true;
}

void Session::State::typeForPoller(uint64_t KeyReadBy) {
  if (!KeyChangeDue)
    KeyChangeDue = KeyReadBy + KeyHoldCycles;
  else if (M.Cycles >= *KeyChangeDue)
    typeKey(/*MayBlock=*/false);
}

void Session::State::press(uint16_t Key) {
  if (M.Ram[KeyboardAddress] == Key)
    return;
  M.Ram[KeyboardAddress] = Key;
  KeyLog.push_back({M.Cycles, Key});
}

void Session::State::takeSnapshot() {
  NextSnapshot = M.Cycles + SnapshotGap;
  if (Failed)
    return;
  std::swap(Older, Newer);
  Newer->State = M;
  Newer->KeysBefore = KeyLog.size();
}

Session::Session(Engine &Cpu, const Target &Program, SessionOptions Options)
    : Self(std::make_unique<State>(Cpu, Program, std::move(Options))) {}

Session::~Session() = default;

Status Session::run(uint64_t Limit) { return Self->run(Limit); }
void Session::press(uint16_t Key) { Self->press(Key); }
llvm::ArrayRef<KeyEvent> Session::keyLog() const { return Self->KeyLog; }
const Failure *Session::failure() const { return Self->Failed ? &*Self->Failed : nullptr; }

Replay Session::lastStretch() const {
  return {Self->Older->State, keyLog().drop_front(Self->Older->KeysBefore)};
}

void Session::flushText() { Self->Text.flush(); }

void Session::endTextLine() {
  Self->Text.endLine();
  Self->Text.flush();
}
