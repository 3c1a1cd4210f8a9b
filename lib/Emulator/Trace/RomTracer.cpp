//===- RomTracer.cpp - Run a ROM and report its jumps -----------------------------------------===//
// The interpreter, with a handler of ours after every jump that is taken. The cycles that have
// passed since the last one tell where this one came from.
#include "../Interp/Core.h"
#include "jackc/Emulator/Tracer.h"

using namespace jackc;
using namespace jackc::emu;

namespace {

class RomTracer final : public Engine, interp::Core {
public:
  RomTracer(llvm::ArrayRef<uint16_t> Program, llvm::ArrayRef<uint32_t> Traps, const CodeMap &Map,
            FlowObserver &Observer)
      : Core(Program, Traps), Map(Map), Observer(Observer) {
    AfterJump = JumpHandlers.data();
    for (uint32_t PC = 0; PC < Map.size(); ++PC)
      RoutineEnds.push_back(Map.routineAt(PC)->End);
  }

  Stop run(uint64_t Limit) override;
  Machine &machine() override { return M; }

private:
  static int64_t afterJump(Core &C, size_t PC, uint16_t A, uint16_t D, int64_t Left);
  static int64_t afterOtherJump(Core &C, size_t PC, uint16_t A, uint16_t D, int64_t Left);
  int64_t traceChain(int64_t Budget);
  std::optional<Stop> runOne();
  void report(int64_t Left, uint32_t Next, bool Jumped);

  const CodeMap &Map;
  FlowObserver &Observer;
  std::vector<interp::Handler> JumpHandlers = std::vector(RomWords, &afterJump);
  std::vector<uint32_t> RoutineEnds; ///< By address.

  /// Where the stretch that is running began, and the cycles that were left then.
  uint32_t First = 0;
  int64_t LeftAtFirst = 0;
  /// The stretch before it, if that was a loop back to First, and how often it has run again since.
  int64_t LoopLength = 0;
  uint64_t Repeats = 0;
};

} // namespace

/// A delay loop jumps every other cycle, so its rounds are only counted.
int64_t RomTracer::afterJump(Core &C, size_t PC, uint16_t A, uint16_t D, int64_t Left) {
  auto &Self = static_cast<RomTracer &>(C);
  if (PC != Self.First || Self.LeftAtFirst - Left != Self.LoopLength)
    return afterOtherJump(C, PC, A, D, Left);
  ++Self.Repeats;
  Self.LeftAtFirst = Left;
  return C.Handlers[PC](C, PC, A, D, Left);
}

LLVM_ATTRIBUTE_NOINLINE int64_t RomTracer::afterOtherJump(Core &C, size_t PC, uint16_t A,
                                                          uint16_t D, int64_t Left) {
  C.M.PC = PC;
  static_cast<RomTracer &>(C).report(Left, PC, /*Jumped=*/true);
  return C.Handlers[PC](C, PC, A, D, Left);
}

/// Ends the stretch that is running, and begins one at \p Next.
LLVM_ATTRIBUTE_ALWAYS_INLINE void RomTracer::report(int64_t Left, uint32_t Next, bool Jumped) {
  if (LLVM_UNLIKELY(Repeats))
    Observer.ran({First, uint32_t(First + LoopLength - 1), First, true, std::exchange(Repeats, 0)});
  uint32_t Start = First, End = First + (LeftAtFirst - Left);
  LoopLength = 0;
  if (End > Start) {
    for (; LLVM_UNLIKELY(RoutineEnds[Start] < End); Start = RoutineEnds[Start])
      Observer.ran({Start, RoutineEnds[Start] - 1, RoutineEnds[Start], false});
    Observer.ran({Start, End - 1, Next, Jumped});
    if (Next == First && Start == First && Map.wordAt(End - 1).Acts == hack::Role::None)
      LoopLength = End - First;
  }
  First = Next;
  LeftAtFirst = Left;
}

int64_t RomTracer::traceChain(int64_t Budget) {
  First = M.PC;
  LeftAtFirst = Budget;
  LoopLength = 0;
  int64_t Left = runChain(Budget);
  report(Left, M.PC, /*Jumped=*/false);
  return Left;
}

std::optional<Stop> RomTracer::runOne() {
  uint32_t PC = M.PC;
  uint64_t Before = M.Cycles;
  uint16_t Word = PC < Rom.size() ? Rom[PC] : 0;
  uint16_t Y = readsM(Word) ? M.Ram[std::min(M.A, KeyboardAddress)] : M.A;
  bool Jumps = isCompute(Word) && jumpsOn(Word, alu(Word, M.D, Y));
  std::optional<Stop> Why = Rom.stepOrStop(M);
  if (M.Cycles > Before)
    Observer.ran({PC, PC, M.PC, Jumps});
  return Why;
}

Stop RomTracer::run(uint64_t Limit) {
  return runUntil(
      Limit, [&](int64_t Budget) { return traceChain(Budget); }, [&] { return runOne(); });
}

std::unique_ptr<Engine> emu::createTracer(llvm::ArrayRef<uint16_t> Rom,
                                          llvm::ArrayRef<uint32_t> Traps, const CodeMap &Map,
                                          FlowObserver &Observer) {
  return std::make_unique<RomTracer>(Rom, Traps, Map, Observer);
}
