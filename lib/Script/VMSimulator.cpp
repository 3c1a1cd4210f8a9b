//===- VMSimulator.cpp - The VM emulator of the scripts ---------------------------------------===//
#include "Simulator.h"

#include "jackc/Emulator/CourseVM.h"
#include "jackc/Support/LineScanner.h"

using namespace jackc;
using namespace jackc::script;

namespace {

class VMSimulator final : public Simulator {
public:
  using Simulator::Simulator;

  bool load(const std::string &Path, const Loader &Programs) override;
  bool isLoaded() const override { return VM.has_value(); }
  /// One step may be a whole call of the OS.
  uint64_t briefRun() const override { return 8; }
  void explainState() override;

private:
  emu::Engine &engine() override { return *VM; }
  void reportFault() override { Ctx.Diags.error(currentLine(), VM->describeFault()); }
  Value readOwn(const Operand &From) override {
    return {0, From.What == Operand::Kind::Line ? VM->line() : VM->currentFunction().str()};
  }
  bool writeOwn(const Operand &To, int16_t Number) override;
  std::optional<uint16_t> addressOfStatic(int Index) override;

  const emu::VMCode &code() const { return VM->engine().code(); }
  SourceLoc currentLine() { return Ctx.locationOf(code().originAt(machine().PC)); }

  vm::Module Program;
  std::optional<emu::CourseVM> VM;
};

} // namespace

bool VMSimulator::load(const std::string &Path, const Loader &Programs) {
  std::optional<vm::Module> Loaded = Programs.LoadVM(Path, Ctx);
  if (!Loaded)
    return false;
  VM.reset();
  Program = std::move(*Loaded);
  VM.emplace(Program);
  return true;
}

void VMSimulator::explainState() {
  if (std::optional<int16_t> Code = VM->errorCode())
    Ctx.Diags.note({}, "the program had stopped with Sys.error(" + llvm::Twine(*Code) + ")");
  else if (!VM->hasHalted() && currentLine().isValid())
    Ctx.Diags.note(currentLine(),
                   "the program was here after " + llvm::Twine(machine().Cycles) + " steps");
}

bool VMSimulator::writeOwn(const Operand &To, int16_t Number) {
  if (Number >= 0 && VM->goToLine(Number))
    return true;
  Ctx.Diags.error(startOf(To.Name), "the program has no command " + llvm::Twine(Number));
  return false;
}

/// Of the file whose code is running, or else of the first.
std::optional<uint16_t> VMSimulator::addressOfStatic(int Index) {
  const vm::Function *Running = code().functionAt(machine().PC);
  return code().addressOfStatic(
      Running && !Running->IsBundled ? Running->File : Program.Files.front().Name, Index);
}

std::unique_ptr<Simulator> script::createVMSimulator(Context &Ctx) {
  return std::make_unique<VMSimulator>(Ctx);
}
