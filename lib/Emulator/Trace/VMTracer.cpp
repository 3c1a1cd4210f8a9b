//===- VMTracer.cpp - Run VM code and report its jumps ----------------------------------------===//
#include "jackc/Emulator/Tracer.h"
#include "jackc/Emulator/VMCode.h"

using namespace jackc;
using namespace jackc::emu;
using Kind = VMCommand::Kind;

namespace {

class VMTracer final : public Engine {
public:
  VMTracer(Engine &Inner, const VMCode &Code, FlowObserver &Observer);

  Stop run(uint64_t Limit) override;
  Machine &machine() override { return Inner.machine(); }

private:
  Engine &Inner;
  const VMCode &Code;
  FlowObserver &Observer;
  /// By command: how many run from there up to the next one that may jump, that one included.
  std::vector<uint32_t> Straight;
};

} // namespace

static bool mayJump(Kind What) { return What >= Kind::Goto && What != Kind::Function; }

VMTracer::VMTracer(Engine &Inner, const VMCode &Code, FlowObserver &Observer)
    : Inner(Inner), Code(Code), Observer(Observer), Straight(Code.commands().size(), 1) {
  for (uint32_t PC = Straight.size() - 1; PC-- > 0;)
    if (!mayJump(Code.commands()[PC].What) && Code.functionAt(PC) == Code.functionAt(PC + 1))
      Straight[PC] += Straight[PC + 1];
}

Stop VMTracer::run(uint64_t Limit) {
  Machine &M = machine();
  Stop Why = Stop::Limit;
  while (Why == Stop::Limit && M.Cycles < Limit) {
    uint32_t First = M.PC;
    uint64_t Before = M.Cycles;
    if (First >= Straight.size())
      return Stop::End;
    uint64_t Wanted = std::max<uint64_t>(Straight[First], Code.cyclesOfStep(M));
    Why = Inner.run(Before + std::min(Wanted, Limit - Before));
    uint64_t Cycles = M.Cycles - Before;
    if (Cycles > Straight[First]) { // Rounds of Sys.spin, and the first half of one more.
      Observer.ran({First, First + 1, First, true, Cycles / 2});
      Cycles %= 2;
    }
    if (uint32_t Last = First + Cycles - 1; Cycles > 0)
      Observer.ran({First, Last, M.PC, mayJump(Code.commands()[Last].What)});
  }
  return Why;
}

std::unique_ptr<Engine> emu::createTracer(Engine &Inner, const VMCode &Code,
                                          FlowObserver &Observer) {
  return std::make_unique<VMTracer>(Inner, Code, Observer);
}
