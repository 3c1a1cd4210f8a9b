//===- RunOptions.cpp - What `jackc run` has been asked for -----------------------------------===//
#include "RunOptions.h"

#include "Instruments.h"
#include "Options.h"
#include "jackc/Hack/Symbols.h"
#include "jackc/Support/Failure.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"

using namespace jackc;
using namespace jackc::driver;
using namespace llvm;
using display::KeyCase;

static cl::OptionCategory Running("Running"), Playing("Display and keys"), Results("Results");

static Choice<EngineKind> Engine(
    "engine", cl::desc("What runs the program"), cl::value_desc("name"),
    SubCommands{{&runCommand(), &debugCommand()}}, cl::cat(Running),
    cl::values(clEnumValN(EngineKind::Jit, "jit", "Native code (the default, where supported)"),
               clEnumValN(EngineKind::Interp, "interp", "The portable interpreter"),
               clEnumValN(EngineKind::VM, "vm", "VM code directly, with no ROM limit")));
static cl::opt<uint64_t> MaxCycles("max-cycles", cl::desc("Stop after exactly N instructions"),
                                   cl::value_desc("N"), cl::init(UINT64_MAX), cl::sub(runCommand()),
                                   cl::cat(Running));
static cl::list<std::string> Presets("set", cl::desc("Preset a word of RAM; repeatable"),
                                     cl::value_desc("ADDR=VALUE"),
                                     SubCommands{{&runCommand(), &debugCommand()}},
                                     cl::cat(Running));

static Choice<DisplayKind> Display(
    "display", cl::desc("Where the screen is shown"), cl::value_desc("kind"), cl::sub(runCommand()),
    cl::cat(Playing),
    cl::values(clEnumValN(DisplayKind::Auto, "auto",
                          "None in a pipe, or else a window, or else the terminal (the default)"),
               clEnumValN(DisplayKind::Window, "window", "A window, by SDL2"),
               clEnumValN(DisplayKind::Terminal, "terminal", "The terminal, in braille"),
               clEnumValN(DisplayKind::None, "none", "Text goes to stdout, and stdin is typed")));
static cl::opt<std::string> Keys("keys", cl::desc("Play the keys of this file"),
                                 cl::value_desc("FILE"), cl::sub(runCommand()), cl::cat(Playing));
static cl::opt<std::string> Recording("record-keys", cl::desc("Write the run's keys, for -keys"),
                                      cl::value_desc("FILE"), cl::sub(runCommand()),
                                      cl::cat(Playing));
static Choice<KeyCase> Case(
    "key-case", cl::desc("How letters arrive"), cl::value_desc("case"), cl::sub(runCommand()),
    cl::cat(Playing),
    cl::values(clEnumValN(KeyCase::Upper, "upper", "In upper case (the default but for stdin)"),
               clEnumValN(KeyCase::Typed, "typed", "As typed (the default for stdin)")));

static cl::list<std::string> Dumps("dump-ram", cl::desc("Print these words of RAM; repeatable"),
                                   cl::value_desc("FROM[:TO]"), cl::sub(runCommand()),
                                   cl::cat(Results));
static cl::opt<bool> Summary("summary", cl::desc("Print ROM words, cycles and why the run stopped"),
                             cl::sub(runCommand()), cl::cat(Results));
static cl::opt<std::string> Screenshot("screenshot", cl::desc("Save the screen as .png or .pbm"),
                                       cl::value_desc("FILE"), cl::sub(runCommand()),
                                       cl::cat(Results));

/// A number, or a name such as SP or R1.
static std::optional<uint16_t> parseAddress(StringRef Text) {
  uint16_t Address = 0;
  if (!Text.getAsInteger(10, Address) && Address <= KeyboardAddress)
    return Address;
  return hack::predefinedAddress(Text);
}

static Error addPreset(StringRef Text, RunOptions &Options) {
  auto [Place, Number] = Text.split('=');
  std::optional<uint16_t> Address = parseAddress(Place);
  int Value = 0;
  if (!Address || Number.getAsInteger(10, Value) || Value < INT16_MIN || Value > UINT16_MAX)
    return failure("-set=" + Text + ": expected ADDR=VALUE, with an address from 0 to " +
                   Twine(KeyboardAddress) + " and a value of 16 bits");
  Options.Presets.push_back({*Address, static_cast<uint16_t>(Value)});
  return Error::success();
}

static Error addDump(StringRef Text, RunOptions &Options) {
  auto [From, To] = Text.split(':');
  std::optional<uint16_t> First = parseAddress(From);
  std::optional<uint16_t> Last = Text.contains(':') ? parseAddress(To) : First;
  if (!First || !Last || *Last < *First)
    return failure("-dump-ram=" + Text + ": expected FROM or FROM:TO, rising addresses from 0 to " +
                   Twine(KeyboardAddress));
  Options.Dumps.push_back({*First, *Last});
  return Error::success();
}

static Error checkFolderOf(StringRef Path) {
  StringRef Folder = sys::path::parent_path(Path);
  if (Folder.empty() || sys::fs::is_directory(Folder))
    return Error::success();
  return failure("cannot write '" + Path + "': there is no folder '" + Folder + "'");
}

static DisplayKind chosenDisplay() {
  bool IsAttended = sys::Process::StandardOutIsDisplayed() && sys::Process::StandardInIsUserInput();
  return Display == DisplayKind::Auto && !IsAttended ? DisplayKind::None : Display.getValue();
}

Expected<RunOptions> driver::runOptions() {
  RunOptions Options;
  if (isSanitizing() && Engine.getNumOccurrences() && Engine != EngineKind::VM)
    return failure("-sanitize runs on the VM engine, and on no other");
  Options.Engine = isSanitizing() ? EngineKind::VM : Engine.getValue();
  Options.MaxCycles = MaxCycles;
  Options.Display = chosenDisplay();
  if (Case.getNumOccurrences())
    Options.Case = Case;
  Options.KeysPath = Keys;
  Options.Summary = Summary;
  Options.ScreenshotPath = Screenshot;
  Options.RecordingPath = Recording;

  for (StringRef Text : Presets)
    if (Error Problem = addPreset(Text, Options))
      return Problem;
  for (StringRef Text : Dumps)
    if (Error Problem = addDump(Text, Options))
      return Problem;
  for (const std::string &Path : {Options.ScreenshotPath, Options.RecordingPath, profilePath()})
    if (Error Problem = checkFolderOf(Path))
      return Problem;
  if (Screenshot.getNumOccurrences())
    if (Error Problem = display::imageFormatOf(Screenshot).moveInto(Options.ScreenshotFormat))
      return Problem;
  return Options;
}
