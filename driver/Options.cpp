//===- Options.cpp - The options that several subcommands take --------------------------------===//
#include "Options.h"

#include "Commands.h"
#include "Inspection.h"
#include "Logging.h"

#include "jackc/Support/Failure.h"
#include "jackc/Support/Spelling.h"

#include "llvm/ADT/StringExtras.h"

#include <cmath>

using namespace llvm;

namespace jackc::driver {

SubCommands compilingCommands() { return {{&compileCommand(), &runCommand(), &debugCommand()}}; }

cl::OptionCategory &pipelineGroup() {
  static cl::OptionCategory Group("Optimization");
  return Group;
}

cl::ValuesClass levelValues() {
  return cl::values(clEnumValN(OptLevel::O0, "O0", "The book's code, command by command"),
                    clEnumValN(OptLevel::O1, "O1", "Peepholes, within the standard mapping"),
                    clEnumValN(OptLevel::O2, "O2", "Whole program, fewest cycles"),
                    clEnumValN(OptLevel::Os, "Os", "Whole program, fewest words"));
}

bool rejectChoice(const cl::Option &Option, StringRef Value, ArrayRef<StringRef> Choices) {
  fail("-" + Option.ArgStr + " takes " + join(Choices, "|").substr(Choices.front().empty()) +
       ", not '" + Value + "'" + didYouMean(closestSpelling(Value, Choices)));
  return true;
}

std::vector<std::string> splitPassList(StringRef List) {
  SmallVector<StringRef> Names;
  SplitString(List, Names, ", \n");
  return {Names.begin(), Names.end()};
}

namespace {

SubCommands operator+(SubCommands Some, cl::SubCommand &More) {
  Some.All.push_back(&More);
  return Some;
}

struct SharedOptions {
  SubCommands Compiling = compilingCommands();
  SubCommands Targeting = Compiling + benchCommand();
  SubCommands Warning = Compiling + testCommand();
  SubCommands Every = Warning + benchCommand() + spriteCommand();

  cl::list<std::string> Inputs{cl::Positional, cl::desc("INPUT..."), Compiling};
  cl::list<std::string> Scripts{cl::Positional, cl::desc("SCRIPT.tst|FOLDER..."),
                                cl::sub(testCommand())};
  cl::list<std::string> Programs{cl::Positional, cl::desc("[PROGRAM...]"), cl::sub(benchCommand())};
  cl::list<std::string> Images{cl::Positional, cl::desc("IMAGE"), cl::sub(spriteCommand())};

  cl::opt<OptLevel> Level{cl::desc("Level"), cl::cat(pipelineGroup()), Compiling, levelValues()};
  cl::opt<std::string> Passes{"passes", cl::desc("Run exactly these optimizations"),
                              cl::value_desc("a,b"), cl::cat(pipelineGroup()), Compiling};
  cl::list<std::string> Disabled{"disable-pass",           cl::desc("Leave these passes out"),
                                 cl::value_desc("a,b"),    cl::CommaSeparated,
                                 cl::cat(pipelineGroup()), Targeting};
  cl::list<std::string> Plugins{"load-pass-plugin", cl::desc("Add the passes of a shared library"),
                                cl::value_desc("lib.so"), cl::cat(pipelineGroup()), Targeting};
  cl::opt<bool> VerifyEach{"verify-each", cl::desc("Check the IR after every pass"),
                           cl::cat(pipelineGroup()), Targeting};

  cl::OptionCategory Machine{"Target machine"};
  Choice<Bootstrap> Start{
      "bootstrap",
      cl::desc("Start bare VM code by calling Sys.init"),
      cl::value_desc("when"),
      cl::cat(Machine),
      Compiling,
      cl::values(clEnumValN(Bootstrap::Auto, "auto", "If it defines Sys.init (the default)"),
                 clEnumValN(Bootstrap::On, "on", "Always"),
                 clEnumValN(Bootstrap::Off, "off", "Never"))};
  cl::opt<std::string> Clock{
      "clock",
      cl::desc("The clock for Sys.wait and a displayed run: 10MHz (the default), or max"),
      cl::value_desc("rate"),
      cl::init("10MHz"),
      cl::cat(Machine),
      Targeting};

  cl::OptionCategory Warnings{"Warnings"};
  cl::opt<bool> NoWarnings{"w", cl::desc("Show no warnings"), cl::cat(Warnings), Warning};
  cl::opt<bool> WarningsAreErrors{"Werror", cl::desc("Treat warnings as errors"), cl::cat(Warnings),
                                  Warning};
  cl::opt<bool> AllWarnings{"Wall", cl::desc("No effect: all warnings are on by default"),
                            cl::cat(Warnings), Warning};
  cl::list<std::string> Silenced{"Wno-",
                                 cl::desc("Turn off the warning of this name"),
                                 cl::value_desc("name"),
                                 cl::Prefix,
                                 cl::cat(Warnings),
                                 Warning};

  cl::OptionCategory General{"General"};
  cl::opt<bool> Verbose{"v", cl::desc("Log each step"), cl::cat(General), Every};
  cl::opt<bool> Version{"version", cl::desc("Show the version"), cl::cat(General), Every};
  cl::opt<bool> Help{"help", cl::desc("Show this help"), cl::cat(General), Every};
  cl::opt<bool> ShortHelp{"h", cl::Hidden, cl::cat(General), Every};
};

SharedOptions &shared() {
  static SharedOptions Options;
  return Options;
}

} // namespace

/// LLVM's own -color works as it is, but belongs to no subcommand.
static void adoptColorOption(cl::Option &Color) {
  Color.Categories = {&shared().General};
  Color.setDescription("Colour the messages, or with =false do not, whatever stderr is");
  shared().Every.apply(Color);
  Color.addArgument();
}

void addSharedOptions() {
  cl::Option *Color = cl::getRegisteredOptions().lookup("color");
  SmallVector<cl::Option *> Builtin;
  for (const auto &Entry : cl::getRegisteredOptions())
    if (Entry.second->Subs.empty() || Entry.second->isInAllSubCommands())
      Builtin.push_back(Entry.second);
  for (cl::Option *Option : Builtin)
    Option->removeArgument();
  adoptColorOption(*Color);
  addInspectionOptions();

  // As in other compilers, the last of a repeated option counts.
  for (cl::SubCommand *Sub : shared().Every.All)
    for (const auto &Entry : Sub->OptionsMap)
      if (Entry.second->getNumOccurrencesFlag() == cl::Optional)
        Entry.second->setNumOccurrencesFlag(cl::ZeroOrMore);
}

/// Reads a rate such as `10MHz`, `2.5 GHz`, `500k` or `1000000`.
static std::optional<uint64_t> parseClock(StringRef Text) {
  if (Text == "max")
    return TargetOptions().ClockHertz;
  Text.consume_back_insensitive("hz");
  double Scale = Text.consume_back_insensitive("k")   ? 1e3
                 : Text.consume_back_insensitive("m") ? 1e6
                 : Text.consume_back_insensitive("g") ? 1e9
                                                      : 1;
  double Count = 0;
  if (Text.trim().getAsDouble(Count) || !(Count * Scale >= 1 && Count * Scale <= 1e11))
    return std::nullopt;
  return std::llround(Count * Scale);
}

Error applySharedOptions() {
  if (!parseClock(shared().Clock))
    return failure("'" + shared().Clock +
                   "' is no clock rate; give one from 1Hz to 100GHz, or 'max'");
  for (const std::string &Name : shared().Silenced)
    if (!is_contained(warningNames(), Name))
      return failure("unknown warning '" + Name + "'" +
                     didYouMean(closestSpelling(Name, warningNames())));
  if (shared().Verbose)
    startLogging();
  for (const std::string &Path : shared().Plugins)
    if (Error Problem = loadPlugin(Path))
      return Problem;
  return applyInspectionOptions();
}

bool wantsHelp() { return shared().Help || shared().ShortHelp; }
bool wantsVersion() { return shared().Version; }
bool isPaced() { return shared().Clock != "max"; }

std::vector<std::string> inputs() {
  std::vector<std::string> All;
  for (auto *Given : {&shared().Inputs, &shared().Scripts, &shared().Programs, &shared().Images})
    append_range(All, *Given);
  return All;
}

DiagnosticOptions diagnosticOptions() {
  DiagnosticOptions Options;
  Options.NoWarnings = shared().NoWarnings;
  Options.WarningsAreErrors = shared().WarningsAreErrors;
  Options.DisabledWarnings = shared().Silenced;
  return Options;
}

CompileOptions compileOptions() {
  SharedOptions &Given = shared();
  CompileOptions Options;
  if (Given.Level.getNumOccurrences())
    Options.Level = Given.Level;
  if (Given.Passes.getNumOccurrences())
    Options.Passes = splitPassList(Given.Passes);
  Options.DisabledPasses = Given.Disabled;
  Options.Observers = observers();
  Options.VerifyEach = Given.VerifyEach;
  Options.Target = {Given.Start, *parseClock(Given.Clock)};
  return Options;
}

} // namespace jackc::driver
