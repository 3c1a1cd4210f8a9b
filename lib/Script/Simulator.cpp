//===- Simulator.cpp - What the CPU and VM emulators have in common ---------------------------===//
#include "Simulator.h"

#include "jackc/Support/LineScanner.h"

using namespace jackc;
using namespace jackc::script;
using Kind = Operand::Kind;

bool Simulator::step(uint64_t Steps) {
  uint64_t Limit = machine().Cycles + Steps;
  if (engine().run(Limit) == emu::Stop::Fault) {
    reportFault();
    return false;
  }
  machine().Cycles = Limit;
  return true;
}

bool Simulator::isStillRunning() {
  constexpr unsigned LongestIdleLoop = 200;
  const emu::Machine &Now = machine();
  const auto Before = std::make_unique<emu::Machine>(Now);
  for (unsigned Step = 0; Step < LongestIdleLoop; ++Step) {
    if (engine().run(Now.Cycles + 1) != emu::Stop::Limit)
      return Step > 0;
    if (Now.PC == Before->PC && Now.A == Before->A && Now.D == Before->D && Now.Ram == Before->Ram)
      return false;
  }
  return true;
}

static bool isInRam(const Operand &Variable) {
  return Variable.What == Kind::Ram || Variable.What == Kind::Based ||
         Variable.What == Kind::Static;
}

uint16_t *Simulator::wordOf(const Operand &Variable) {
  auto &Ram = machine().Ram;
  if (Variable.What == Kind::Static) {
    if (std::optional<uint16_t> Address = addressOfStatic(Variable.Index))
      return &Ram[*Address];
    Ctx.Diags.error(startOf(Variable.Name), "the program does not use " + quoted(Variable.Name));
    return nullptr;
  }
  int Address = Variable.Index + (Variable.What == Kind::Based ? wrap(Ram[Variable.Base]) : 0);
  if (Address >= 0 && Address <= KeyboardAddress)
    return &Ram[Address];
  Ctx.Diags.error(startOf(Variable.Name), quoted(Variable.Name) + " would be RAM[" +
                                              llvm::Twine(Address) + "], which does not exist");
  return nullptr;
}

std::optional<Value> Simulator::read(const Operand &From) {
  if (From.What == Kind::Number || From.What == Kind::Text)
    return Value{From.Index, From.isText() ? From.Name.str() : ""};
  if (!isInRam(From))
    return readOwn(From);
  if (const uint16_t *Word = wordOf(From))
    return Value{wrap(*Word), {}};
  return std::nullopt;
}

bool Simulator::write(const Operand &To, int16_t Number) {
  if (!isInRam(To))
    return writeOwn(To, Number);
  uint16_t *Word = wordOf(To);
  if (Word)
    *Word = Number;
  return Word;
}
