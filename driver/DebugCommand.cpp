//===- DebugCommand.cpp - `jackc debug` -------------------------------------------------------===//
// Variables have fixed places only in the standard mapping, so the debugger works on -O0 code.
#include "Driver.h"
#include "Instruments.h"
#include "RunOptions.h"
#include "jackc/Debugger/Debugger.h"
#include "jackc/Display/Braille.h"
#include "jackc/Hack/Text.h"
#include "jackc/Support/InputFiles.h"

#include "llvm/Support/Process.h"

using namespace jackc;
using namespace jackc::driver;
using namespace llvm;

namespace {

class HackDevices final : public debug::Devices {
public:
  void drawScreen(const emu::Machine &M, raw_ostream &Out) override {
    constexpr unsigned Border = 2, UsualWidth = 128;
    unsigned Width = sys::Process::StandardOutColumns();
    display::Braille Dots(display::Screen(M), Width > Border ? Width - Border : UsualWidth,
                          ScreenHeight);
    std::string Edge = "+" + std::string(Dots.Columns, '-') + "+\n";
    Out << Edge;
    for (unsigned Row = 0; Row < Dots.Rows; ++Row)
      Out << '|' << Dots.text(Row, 0, Dots.Columns) << "|\n";
    Out << Edge;
  }

  Error saveScreen(const emu::Machine &M, StringRef Path) override {
    Expected<display::ImageFormat> Format = display::imageFormatOf(Path);
    if (!Format)
      return Format.takeError();
    return writeOutputs(OutputFile{Path.str(), encode(display::Screen(M), *Format)});
  }

  std::optional<uint16_t> keyCode(StringRef Name) override { return display::keyNamed(Name); }
};

} // namespace

/// Without a ROM if the VM engine is wanted, or if the code does not fit in one.
static bool compileForDebugging(bool WantsVMEngine, Program &Prog) {
  CompileOptions How = compileOptions();
  if (How.Level.value_or(OptLevel::O0) != OptLevel::O0 || How.Passes)
    errs()
        << "jackc: note: the debugger runs unoptimized code, to have a place for every variable\n";
  How.Level = OptLevel::O0;
  How.Passes.reset();
  bool IsRom = any_of(inputs(), [](StringRef Path) {
    return kindOf(Path) == FileKind::Hack || kindOf(Path) == FileKind::Binary;
  });
  How.Goal = WantsVMEngine ? IR::VM : IsRom ? IR::ROM : IR::Asm;
  if (!compile(inputs(), How, Prog))
    return false;
  if (Prog.Stage != IR::Asm)
    return true;
  if (Prog.Asm.IsGenerated && hack::countWords(Prog.Asm) > RomWords) {
    errs()
        << "jackc: note: unoptimized, the program does not fit in the ROM; using the VM engine\n";
    Prog.Stage = IR::VM;
    return true;
  }
  Prog.ROM = hack::assemble(Prog.Asm, Prog.Ctx);
  return !Prog.Ctx.Diags.hasErrors();
}

static ExitStatus debugProgram() {
  Expected<RunOptions> Options = runOptions();
  if (!Options)
    return fail(Options.takeError());
  Context Ctx(errs(), diagnosticOptions());
  Program Prog(Ctx);
  if (!compileForDebugging(Options->Engine == EngineKind::VM, Prog))
    return Failure;

  auto Prepare = [&](emu::Machine &M) {
    for (auto [Address, Value] : Options->Presets)
      M.Ram[Address] = Value;
  };
  HackDevices Devices;
  debug::runPrompt({Ctx, Prog.Sources.empty() ? nullptr : &Prog.ReferenceVM,
                    Prog.Stage == IR::VM ? nullptr : &Prog.ROM, Prog.Asm, isSanitizing(), Prepare},
                   Devices);
  return Success;
}

static RegisterCommand Registered(debugCommand(), "jackc debug Pong", debugProgram);
