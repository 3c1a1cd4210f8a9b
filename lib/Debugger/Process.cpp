//===- Process.cpp - Run the program an instruction at a time ---------------------------------===//
#include "Process.h"

#include "jackc/VM/Runtime.h"

using namespace jackc;
using namespace jackc::debug;
using namespace jackc::emu;

Process::Process(const Symbols &Known, llvm::raw_ostream &Text)
    : Known(Known), Landmarks(Known.Code ? targetOf(*Known.Code) : targetOf(*Known.Program.Rom)),
      Stack(Known.Map, Known.Code ? Known.Code->start() : 0) {
  if (Known.Code) {
    Engine *Inner = &VM.emplace(*Known.Code, Landmarks.traps());
    if (Known.Program.Sanitize)
      Inner = &Checker.emplace(*VM, Known.Map);
    Cpu = createTracer(*Inner, *Known.Code, *this);
  } else {
    Cpu = createTracer(Known.Program.Rom->Words, Landmarks.traps(), Known.Map, *this);
  }
  // Bare VM code has no bootstrap to do this.
  if (Known.Program.VM && !Known.Code)
    machine().Ram[SP] = StackBase;
  if (Known.Program.Prepare)
    Known.Program.Prepare(machine());
  HasJustBegun = Calls.back().HasBegun = Known.beginsLine(machine().PC);

  SessionOptions Options;
  Options.Text = &Text;
  Options.Typed = this;
  Options.PausesAtTrap = [this] {
    noteFailure();
    return IsPausing || Found;
  };
  Run.emplace(static_cast<Engine &>(*this), Landmarks, std::move(Options));
}

Status Process::resume(llvm::function_ref<bool()> Condition) {
  Pauses = Condition;
  Status Why = Run->run();
  Run->endTextLine();
  noteFailure();
  HasEnded = Why == Status::Halt || Why == Status::Fault;
  return Why;
}

/// A game spends most of its cycles in Sys.spin, whose loop counts D down and is of no interest.
uint64_t Process::cyclesOfStep() {
  const Machine &M = machine();
  if (Known.Code)
    return Known.Code->cyclesOfStep(M);
  llvm::ArrayRef<uint16_t> Rom = Known.Program.Rom->Words;
  bool IsSpinning = M.PC < Rom.size() && Rom[M.PC] == M.PC && wrap(M.D) > 1 &&
                    Known.Map.routineAt(M.PC)->IsObserved &&
                    Known.Map.routineAt(M.PC)->Name == vm::runtime::Spin;
  return IsSpinning ? (M.D - 1) * vm::runtime::CyclesPerSpin : 1;
}

Stop Process::run(uint64_t Limit) {
  Machine &M = machine();
  Stop Why = Stop::Limit;
  IsPausing = false;
  while (Why == Stop::Limit && M.Cycles < Limit) {
    Why = Cpu->run(std::min(Limit, M.Cycles + cyclesOfStep()));
    if (Why == Stop::End || Why == Stop::Fault)
      break;
    HasJustBegun = Known.beginsLine(M.PC) && !std::exchange(Calls.back().HasBegun, true);
    IsPausing = Pauses() || Found;
    if (IsPausing)
      return Stop::Trap;
  }
  return Why;
}

void Process::ran(const Stretch &Code) {
  switch (Stack.follow(Code)) {
  case CallStack::Change::Entered:
    return enter();
  case CallStack::Change::Returned:
    return leave();
  case CallStack::Change::Replaced:
    return Calls.assign(1, {});
  case CallStack::Change::None:
    return;
  }
}

void Process::enter() {
  Machine &M = machine();
  Calls.resize(depth());
  Calls.back() = {Activation::current(M.PC, M), false, std::nullopt};
  if (depth() > 1)
    Calls.end()[-2].Pointers = Activation::savedIn(M.Ram[LCL], 0, M);

  llvm::StringRef Name = Stack.frames().back().Routine->Name;
  uint16_t Argument = M.Ram[std::min(M.Ram[ARG], KeyboardAddress)];
  if (Name == "Memory.alloc")
    Calls.back().Requested = Argument;
  else if (Name == "Memory.deAlloc")
    BlockSizes.erase(Argument);

  // The VM engine checks its own stack.
  if (!VM && M.Ram[SP] >= HeapBase && !std::exchange(HasOverflowed, true))
    Found = overflowFinding(backtrace());
}

void Process::leave() {
  Machine &M = machine();
  if (std::optional<uint16_t> Size = Calls.back().Requested)
    BlockSizes[M.Ram[std::min<uint16_t>(M.Ram[SP] - 1, KeyboardAddress)]] = *Size;
  Calls.resize(depth());
}

void Process::noteFailure() {
  const Failure *Failed = Run->failure();
  if (!Failed || std::exchange(HasFailed, true))
    return;
  if (Checker && Checker->finding())
    Found = Checker->finding();
  else if (Failed->ErrorCode)
    Found = errorFinding(*Failed->ErrorCode, backtrace());
  else if (VM)
    Found = VM->explainFault(backtrace());
  else
    Found = Finding{describeIllegalAccess(machine().A), backtrace(), {}};
}

std::vector<Activation> Process::frames() {
  Machine &M = machine();
  if (!Known.Map.knowsCalls())
    return unwind(Activation::current(M.PC, M), M, Known.Program.Rom->Words, Known.Map);

  std::vector<Activation> Frames;
  for (uint32_t Place : Stack.places(M.PC)) {
    size_t Index = depth() - 1 - Frames.size();
    bool IsStartUp = CodeMap::isShared(*Stack.frames()[Index].Routine);
    if (IsStartUp && !Frames.empty())
      break;
    // The first frame was made by no call: its pointers are whatever has been set.
    Activation Pointers = depth() == 1 ? Activation::current(Place, M) : Calls[Index].Pointers;
    Frames.push_back({Place, Pointers.Locals, Pointers.Arguments});
  }
  return Frames;
}

std::optional<uint16_t> Process::blockSize(uint16_t Address) const {
  auto Block = BlockSizes.find(Address);
  return Block == BlockSizes.end() ? std::nullopt : std::optional(Block->second);
}

std::vector<Leak> Process::leaks() const {
  return Checker ? Checker->leaks() : std::vector<Leak>();
}

std::optional<uint16_t> Process::next() {
  if (Typed.empty())
    return std::nullopt;
  uint16_t Key = Typed.front();
  Typed.pop_front();
  return Key;
}
