//===- Postmortem.cpp - Find the call stack of a failed run -----------------------------------===//
// Optimized code keeps no trace of how it came to a failed check, and RAM may be in ruins by then.
// So the last stretch of the run is played again beside a CallStack, which gives the inner frames.
// Those that were already open when the stretch began are unwound, at a call, where frames are
// whole.
#include "jackc/Emulator/Postmortem.h"

#include "jackc/Emulator/CallStack.h"
#include "jackc/Emulator/Unwind.h"
#include "jackc/Emulator/VMEngine.h"

using namespace jackc;
using namespace jackc::emu;

/// The most that is played again in search of an overflow: a few seconds' worth.
constexpr uint64_t LongestReplay = 2'000'000'000;

namespace {

class Replayer final : public FlowObserver {
public:
  /// With \p HasFailed, a stack that is too high from the start counts as an overflow. Without, it
  /// may be one that the program has moved.
  Replayer(const hack::Rom &Rom, const CodeMap &Map, const Machine &Start, bool HasFailed)
      : Rom(Rom), Map(Map), Stack(Map, Start.PC), Cpu(createTracer(Rom.Words, {}, Map, *this)),
        M(Cpu->machine() = Start),
        LastTop(HasFailed ? std::min<uint16_t>(M.Ram[SP], HeapBase - 1) : M.Ram[SP]) {}

  void playUntil(uint64_t Cycle, llvm::ArrayRef<KeyEvent> Keys) {
    for (const KeyEvent &Event : Keys) {
      Cpu->run(std::min(Event.Cycle, Cycle));
      M.Ram[KeyboardAddress] = Event.Key;
    }
    Cpu->run(Cycle);
  }

  Backtrace backtrace() const {
    std::vector<uint32_t> Places = Stack.places(M.PC);
    llvm::append_range(Places, Outer ? *Outer : unwindWithoutCall(Places));
    return Map.describe(Places);
  }

  /// The call that first took the stack into the heap.
  std::optional<Backtrace> Overflow;

private:
  void ran(const Stretch &Code) override {
    CallStack::Change What = Stack.follow(Code);
    if (What == CallStack::Change::Replaced)
      Outer.reset();
    if (What != CallStack::Change::Entered)
      return;
    if (!Outer && !Stack.frames().back().IsTailCall && Stack.frames().size() > 1)
      Outer = unwindAtCall();
    // A stack that leaps into the heap has not overflowed: something wrote over its pointer.
    uint16_t Before = std::exchange(LastTop, M.Ram[SP]);
    if (!Overflow && LastTop >= HeapBase && Before < HeapBase && Before >= HeapBase / 2)
      Overflow = backtrace();
  }

  std::vector<uint32_t> callersOf(Activation Callee) const {
    return placesOf(llvm::ArrayRef<Activation>(unwind(Callee, M, Rom.Words, Map)).drop_front());
  }

  std::vector<uint32_t> unwindAtCall() const {
    return callersOf(Activation::savedIn(M.Ram[LCL], Stack.frames().end()[-2].Place, M));
  }

  /// All the known frames are one chain of tail calls, so any that keeps a return address will do.
  std::vector<uint32_t> unwindWithoutCall(llvm::ArrayRef<uint32_t> Places) const {
    while (Places.size() > 1 && Map.routineAt(Places[0])->Layout.What == hack::Frame::Kind::None)
      Places = Places.drop_front();
    return callersOf(Activation::current(Places[0], M));
  }

  const hack::Rom &Rom;
  const CodeMap &Map;
  CallStack Stack;
  std::unique_ptr<Engine> Cpu;
  Machine &M;
  uint16_t LastTop; ///< The stack pointer at the last call.
  /// The callers of the outermost frame of Stack.
  std::optional<std::vector<uint32_t>> Outer;
};

} // namespace

/// A stack that has been past its end has left something in its last words.
static bool mayHaveOverflowed(const Machine &M) {
  constexpr unsigned LastWords = 8;
  return M.Ram[SP] >= HeapBase || std::any_of(&M.Ram[HeapBase - LastWords], &M.Ram[HeapBase],
                                              [](uint16_t Word) { return Word != 0; });
}

static Finding findingFor(const Failure &Failed, Backtrace Stack) {
  if (Failed.ErrorCode)
    return errorFinding(*Failed.ErrorCode, std::move(Stack));
  return {describeIllegalAccess(Failed.State.A), std::move(Stack), {}};
}

static Finding explainHandWritten(const Failure &Failed, const hack::Rom &Rom, const CodeMap &Map) {
  const Machine &M = Failed.State;
  Finding Found = findingFor(Failed, {});
  Found.Message += ", at ROM[" + std::to_string(M.PC) + "]";
  std::vector<Activation> Calls = unwind(Activation::current(M.PC, M), M, Rom.Words, Map);
  if (!Rom.Info.empty())
    Found.Stack = Map.describe(placesOf(Calls));
  return Found;
}

std::optional<Finding> emu::explain(const Session &Run, const hack::Rom &Rom, const Machine &Start,
                                    const Machine &End, const Context &Ctx) {
  const Failure *Failed = Run.failure();
  if (!Failed && (Rom.Routines.size() <= 1 || !mayHaveOverflowed(End)))
    return std::nullopt;
  CodeMap Map(Rom, Ctx);
  if (!Map.knowsCalls())
    return explainHandWritten(*Failed, Rom, Map);

  const Machine &Last = Failed ? Failed->State : End;
  Replay Recent = Run.lastStretch();
  bool GoesBackToStart = mayHaveOverflowed(Recent.Start) && Last.Cycles <= LongestReplay;
  Replayer Again(Rom, Map, GoesBackToStart ? Start : Recent.Start, Failed);
  Again.playUntil(Last.Cycles, GoesBackToStart ? Run.keyLog() : Recent.Keys);

  if (Again.Overflow) {
    Finding Found = overflowFinding(*Again.Overflow);
    if (Failed)
      Found.Notes.push_back({"the run went on over damaged memory, and ended with: " +
                                 findingFor(*Failed, {}).Message,
                             {}});
    return Found;
  }
  if (!Failed)
    return std::nullopt;
  return findingFor(*Failed, Again.backtrace());
}

std::optional<Finding> emu::explain(const Session &Run, const VMEngine &Cpu, const Context &Ctx) {
  const Failure *Failed = Run.failure();
  if (!Failed)
    return std::nullopt;
  Backtrace Stack = CodeMap(Cpu.code(), Ctx).describe(Cpu.callStack(Failed->State));
  return Failed->ErrorCode ? errorFinding(*Failed->ErrorCode, Stack) : Cpu.explainFault(Stack);
}
