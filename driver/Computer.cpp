//===- Computer.cpp - A compiled program on the engine that the user chose --------------------===//
#include "Computer.h"

using namespace jackc;
using namespace jackc::driver;

Computer::Computer(Program &Prog, const RunOptions &Options, emu::SessionOptions Connections)
    : Tools(Prog) {
  Target = Options.Engine == EngineKind::VM ? emu::targetOf(Code.emplace(Prog.VM))
                                            : emu::targetOf(Prog.ROM);
  Cpu = Code ? &Tools.engineFor(*Code, Target.traps()) : Tools.engineFor(Prog.ROM, Target.traps());
  if (!Cpu) {
    if (Options.Engine == EngineKind::Jit)
      PlainCpu = emu::createJit(Prog.ROM.Words, Target.traps());
    if (!PlainCpu)
      PlainCpu = emu::createInterpreter(Prog.ROM.Words, Target.traps());
    Cpu = PlainCpu.get();
  }
  for (auto [Address, Value] : Options.Presets)
    Cpu->machine().Ram[Address] = Value;
  Tools.noteStart(machine());
  Run.emplace(*Cpu, Target, std::move(Connections));
}
