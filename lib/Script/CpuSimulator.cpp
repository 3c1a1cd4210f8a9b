//===- CpuSimulator.cpp - The CPU emulator of the scripts -------------------------------------===//
#include "Simulator.h"

using namespace jackc;
using namespace jackc::script;
using Kind = Operand::Kind;

namespace {

class CpuSimulator final : public Simulator {
public:
  explicit CpuSimulator(Context &Ctx) : Simulator(Ctx), Cpu(emu::createInterpreter({})) {}

  bool load(const std::string &Path, const Loader &Programs) override;
  /// An empty ROM will do: a script may fill it word by word.
  bool isLoaded() const override { return true; }
  uint64_t briefRun() const override { return 1'000'000; }
  void explainState() override;

private:
  emu::Engine &engine() override { return *Cpu; }
  void reportFault() override;
  Value readOwn(const Operand &From) override;
  bool writeOwn(const Operand &To, int16_t Number) override;

  /// An engine's ROM is fixed, so a new ROM needs a new engine.
  void replaceEngine();
  SourceLoc currentLine();

  hack::Rom Code;
  std::unique_ptr<emu::Engine> Cpu;
};

} // namespace

void CpuSimulator::replaceEngine() {
  std::unique_ptr<emu::Engine> Next = emu::createInterpreter(Code.Words);
  Next->machine() = machine();
  Cpu = std::move(Next);
}

bool CpuSimulator::load(const std::string &Path, const Loader &Programs) {
  std::optional<hack::Rom> Loaded = Programs.LoadRom(Path, Ctx);
  if (!Loaded)
    return false;
  Code = std::move(*Loaded);
  replaceEngine();
  emu::Machine &M = machine();
  M.Cycles = M.PC = M.A = M.D = 0;
  std::fill(M.Ram.begin() + ScreenBase, M.Ram.end(), 0);
  return true;
}

SourceLoc CpuSimulator::currentLine() {
  uint32_t PC = machine().PC;
  return PC < Code.Info.size() ? Ctx.locationOf(Code.Info[PC].From) : SourceLoc();
}

void CpuSimulator::explainState() {
  Ctx.Diags.note(currentLine(), "the program was at ROM[" + llvm::Twine(machine().PC) + "] after " +
                                    llvm::Twine(machine().Cycles) + " instructions");
}

void CpuSimulator::reportFault() {
  Ctx.Diags.error(currentLine(), "the instruction at ROM[" + llvm::Twine(machine().PC) +
                                     "] uses M while A is " + llvm::Twine(wrap(machine().A)) +
                                     ", and RAM ends at " + llvm::Twine(KeyboardAddress));
}

Value CpuSimulator::readOwn(const Operand &From) {
  const emu::Machine &M = machine();
  switch (From.What) {
  case Kind::A:
    return {wrap(M.A), {}};
  case Kind::D:
    return {wrap(M.D), {}};
  case Kind::PC:
    return {M.PC, {}};
  case Kind::Rom:
    return {size_t(From.Index) < Code.Words.size() ? wrap(Code.Words[From.Index]) : 0, {}};
  default:
    return {static_cast<int64_t>(M.Cycles), {}};
  }
}

bool CpuSimulator::writeOwn(const Operand &To, int16_t Number) {
  if (To.What == Kind::Rom) {
    Code.Words.resize(std::max<size_t>(Code.Words.size(), To.Index + 1));
    Code.Words[To.Index] = Number;
    replaceEngine();
  } else if (To.What == Kind::PC) {
    machine().PC = Number;
  } else {
    (To.What == Kind::A ? machine().A : machine().D) = Number;
  }
  return true;
}

std::unique_ptr<Simulator> script::createCpuSimulator(Context &Ctx) {
  return std::make_unique<CpuSimulator>(Ctx);
}
