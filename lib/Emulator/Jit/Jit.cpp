//===- Jit.cpp - The ROM engine that runs native code -----------------------------------------===//
// It has two tiers. The recorder runs new code and notes what it does; native code runs what has
// been noted. Whenever the recorder has spent about as long on new code as compiling would take,
// all hot code is compiled afresh. So no code is ever patched, and no program waits for a compiler
// much longer than it has already run. Where that fails, the interpreter takes over.
#include "Backend.h"
#include "ExecutableMemory.h"
#include "TraceBuilder.h"

using namespace jackc;
using namespace jackc::emu;
using namespace jackc::emu::jit;

// What compiling costs, in the cycles that the recorder runs in the same time.
constexpr uint64_t CostOfCompiling = 4000;
constexpr uint64_t CostPerHotStep = 40;
/// After native code has met something new, the recorder looks at this much of what follows.
constexpr int64_t CyclesToExplore = 200;
constexpr size_t MaxCodeBytes = 4 << 20;
/// After the JIT has given up, the interpreter runs for this long before it tries again.
constexpr uint64_t CyclesToRest = 1'000'000'000;

/// Null if the code would be too big, or if executable memory is refused.
static std::unique_ptr<NativeCode> compile(const Profile &Seen) {
  std::unique_ptr<Backend> Host = createBackend();
  Plan Roots(Seen);
  while (const Block *Root = Roots.nextRoot()) {
    Host->add(buildTrace(*Root, Roots));
    if (Host->codeBytes() > MaxCodeBytes)
      return nullptr;
  }
  return Host->finish();
}

namespace {

class Jit final : public Engine {
public:
  Jit(llvm::ArrayRef<uint16_t> Words, llvm::ArrayRef<uint32_t> Traps)
      : Rom(Words, Traps), Traps(Traps.vec()), Seen(Rom), Slow(Rom, Seen, M) {}

  Stop run(uint64_t Limit) override {
    while (M.Cycles < Limit) {
      if (LeftToRest > 0) {
        if (Stop Why = interpret(Limit); Why != Stop::Limit)
          return Why;
      } else if (runNative(Limit) && Rom.isTrap(M.PC)) {
        return Stop::Trap;
      } else if (M.Cycles < Limit) {
        if (std::optional<Stop> Why = record(Limit))
          return *Why;
      }
    }
    return Stop::Limit;
  }

  Machine &machine() override { return M; }

private:
  /// Returns whether any instruction ran.
  bool runNative(uint64_t Limit) {
    const Block *Root = Slow.blockAhead();
    if (!Code || !Root || LeftToExplore > 0 || Limit - M.Cycles < MaxTraceCycles ||
        !Code->hasTraceAt(*Root))
      return false;
    int64_t Budget = std::min<uint64_t>(Limit - M.Cycles - MaxTraceCycles, INT32_MAX);
    int64_t Left = Budget;
    Slow.takeOverAt(Code->run(*Root, M, Left));
    M.Cycles += Budget - Left;
    if (Seen.hasNews() && Left >= 0 && !Rom.isTrap(M.PC))
      LeftToExplore = CyclesToExplore;
    return Left != Budget;
  }

  std::optional<Stop> record(uint64_t Limit) {
    uint64_t Before = M.Cycles;
    std::optional<Stop> Why = Slow.runBlock(Limit);
    LeftToExplore -= M.Cycles - Before;
    CyclesSinceNews = Seen.hasNews() ? CyclesSinceNews + M.Cycles - Before : 0;
    if (Seen.isFull())
      giveUp();
    else if (CyclesSinceNews > CostOfCompiling + CostPerHotStep * Seen.hotSteps())
      recompile();
    return Why;
  }

  void recompile() {
    Code.reset();
    Code = compile(Seen);
    Seen.clearNews();
    CyclesSinceNews = LeftToExplore = 0;
    if (!Code)
      giveUp();
  }

  void giveUp() {
    Code.reset();
    Slow.forgetPlace();
    Seen.clear();
    if (!Fallback)
      Fallback = createInterpreter(Rom.words(), Traps);
    LeftToRest = CyclesToRest;
  }

  Stop interpret(uint64_t Limit) {
    Machine &Copy = Fallback->machine() = M;
    Stop Why = Fallback->run(M.Cycles + std::min(Limit - M.Cycles, LeftToRest));
    LeftToRest -= Copy.Cycles - M.Cycles;
    M = Copy;
    return Why;
  }

  Machine M;
  LoadedRom Rom;
  std::vector<uint32_t> Traps;
  Profile Seen;
  Recorder Slow;
  std::unique_ptr<NativeCode> Code;
  std::unique_ptr<Engine> Fallback;
  uint64_t CyclesSinceNews = 0;
  int64_t LeftToExplore = 0;
  uint64_t LeftToRest = 0;
};

} // namespace

std::unique_ptr<Engine> emu::createJit(llvm::ArrayRef<uint16_t> Rom,
                                       llvm::ArrayRef<uint32_t> Traps) {
  const uint8_t Sample = 0;
  return makeExecutable(Sample) ? std::make_unique<Jit>(Rom, Traps) : nullptr;
}
