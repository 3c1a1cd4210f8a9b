//===- RunCommand.cpp - `jackc run` -----------------------------------------------------------===//
#include "Computer.h"
#include "Driver.h"
#include "jackc/Display/Headless.h"
#include "jackc/Display/Interrupt.h"
#include "jackc/Display/KeyFile.h"
#include "jackc/Display/Player.h"
#include "jackc/Support/OutputFiles.h"

using namespace jackc;
using namespace jackc::driver;
using namespace llvm;
using display::KeyCase;
using display::Outcome;

namespace {

class RunCommand {
public:
  explicit RunCommand(RunOptions Options) : Options(std::move(Options)) {}

  ExitStatus execute();

private:
  bool readKeyFile();
  bool compileForEngine();
  ExitStatus runHeadless();
  ExitStatus runDisplayed();
  Expected<std::unique_ptr<display::Display>> openDisplay() const;
  /// \p Ending is nothing if the user quit.
  ExitStatus finish(Computer &Hack, std::optional<emu::Status> Ending);
  Error writeFiles(Computer &Hack) const;

  RunOptions Options;
  Context Ctx{errs(), diagnosticOptions()};
  Program Prog{Ctx};
  emu::SessionOptions Connections;
  display::Captions Printed;
};

} // namespace

ExitStatus RunCommand::execute() {
  if (!readKeyFile() || !compileForEngine())
    return Failure;
  display::catchInterrupts();
  ExitStatus Status = Options.Display == DisplayKind::None ? runHeadless() : runDisplayed();
  outs().flush();
  display::resumeInterrupt();
  return Status;
}

bool RunCommand::readKeyFile() {
  if (Options.KeysPath.empty())
    return true;
  Expected<SourceFile> File = Ctx.Sources.load(Options.KeysPath);
  if (!File) {
    fail(File.takeError());
    return false;
  }
  auto Script = display::parseKeyFile(File->Text, Options.Case, Ctx.Diags);
  if (Script)
    Connections.Script = std::move(*Script);
  return Script.has_value();
}

bool RunCommand::compileForEngine() {
  CompileOptions How = compileOptions();
  How.Goal = Options.Engine == EngineKind::VM ? IR::VM : IR::ROM;
  return compile(inputs(), How, Prog);
}

ExitStatus RunCommand::runHeadless() {
  display::Console Out;
  display::StdinKeys Stdin(Options.Case.value_or(KeyCase::Typed));
  Connections.Text = &Out;
  if (Options.KeysPath.empty())
    Connections.Typed = &Stdin;

  Computer Hack(Prog, Options, Connections);
  emu::Status Ending = Out.run(Hack.session(), Hack.machine(), Options.MaxCycles);
  Hack.session().endTextLine();
  return finish(Hack, display::isInterrupted() ? std::nullopt : std::optional(Ending));
}

Expected<std::unique_ptr<display::Display>> RunCommand::openDisplay() const {
  if (Options.Display != DisplayKind::Terminal) {
    auto Window = display::openWindow(programName(inputs().empty() ? "." : inputs().front()));
    if (Window || Options.Display == DisplayKind::Window)
      return Window;
    consumeError(Window.takeError());
  }
  return display::openTerminal(Printed);
}

ExitStatus RunCommand::runDisplayed() {
  std::unique_ptr<display::Display> View;
  if (Error Problem = openDisplay().moveInto(View))
    return fail(std::move(Problem));
  display::PlayOptions How;
  if (isPaced())
    How.ClockHertz = Prog.Target.ClockHertz;
  How.MaxCycles = Options.MaxCycles;
  How.Case = Options.Case.value_or(KeyCase::Upper);
  display::Player Player(*View, How);
  Connections.HasLiveKeyboard = true;
  Connections.Text = &Printed;

  while (true) {
    Printed.clear();
    Computer Hack(Prog, Options, Connections);
    Outcome Result = Player.play(Hack.session(), Hack.machine());
    std::optional<emu::Status> Ending;
    if (Result == Outcome::Ended) {
      Ending = Player.status();
      if (Ending != emu::Status::Limit && View->closesWithPicture() &&
          !display::Screen(Hack.machine()).isBlank())
        Result = Player.linger(Hack.machine(),
                               Ending == emu::Status::Fault ? Hack.failure()->Message : "halted");
    }
    if (Result != Outcome::Reset) {
      View.reset();
      return finish(Hack, Ending);
    }
  }
}

ExitStatus RunCommand::finish(Computer &Hack, std::optional<emu::Status> Ending) {
  const emu::Machine &M = Hack.machine();
  std::optional<emu::Finding> Failed = Hack.failure();
  outs().flush();
  if (Failed) {
    Ending = emu::Status::Fault;
    emu::printFinding(*Failed, Ctx.Sources, errs());
  } else {
    Hack.instruments().printLeaks(errs());
  }
  for (auto [First, Last] : Options.Dumps)
    for (unsigned Address = First; Address <= Last; ++Address)
      outs() << "RAM[" << Address << "] = " << wrap(M.Ram[Address]) << '\n';
  if (Options.Summary)
    outs() << "rom-words " << Prog.ROM.Words.size() << "\ncycles " << M.Cycles << "\nstop "
           << (Ending ? emu::nameOf(*Ending) : "quit") << '\n';

  if (Error Problem = writeFiles(Hack))
    return fail(std::move(Problem));
  return Failed ? ProgramFault : Success;
}

Error RunCommand::writeFiles(Computer &Hack) const {
  std::vector<OutputFile> Files;
  if (!Options.ScreenshotPath.empty())
    Files.push_back({Options.ScreenshotPath,
                     encode(display::Screen(Hack.machine()), Options.ScreenshotFormat)});
  if (!Options.RecordingPath.empty())
    Files.push_back({Options.RecordingPath, display::printKeyFile(Hack.session().keyLog())});
  Hack.instruments().writeProfile(Files);

  std::vector<std::string> Inputs;
  for (const SourceFile &File : Ctx.Sources.files())
    if (!File.IsBundled)
      Inputs.emplace_back(File.Path);
  return writeOutputs(Files, Inputs);
}

static ExitStatus run() {
  Expected<RunOptions> Options = runOptions();
  if (!Options)
    return fail(Options.takeError());
  return RunCommand(std::move(*Options)).execute();
}

static RegisterCommand Registered(runCommand(), "jackc run Pong", run);
