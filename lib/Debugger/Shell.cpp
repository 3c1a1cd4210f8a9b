//===- Shell.cpp - The table of commands ------------------------------------------------------===//
#include "Shell.h"

#include "jackc/Support/Failure.h"
#include "jackc/Support/Spelling.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"

using namespace jackc;
using namespace jackc::debug;
using llvm::StringRef;

struct Shell::Command {
  StringRef Name;
  /// Blanks separate them. Any start of the name that no other command has will do as well.
  StringRef Aliases;
  StringRef Operands;
  llvm::Error (Shell::*Run)(Text);
  StringRef Purpose;
  bool Repeats = false;

  bool isCalled(StringRef Word) const {
    return Word == Name || llvm::is_contained(llvm::split(Aliases, ' '), Word);
  }
};

llvm::ArrayRef<Shell::Command> Shell::commands() {
  // clang-format off
  static const Command All[] = {
    {"run", "r", "", &Shell::run, "run from the beginning"},
    {"start", "", "", &Shell::start, "the same, and stop at the first line"},
    {"continue", "c", "", &Shell::proceed, "run on; Ctrl-C comes back here", true},
    {"step", "s", "[N]", &Shell::step, "run a line, and enter your own functions", true},
    {"next", "n", "[N]", &Shell::next, "run a line, with all that it calls", true},
    {"stepvm", "sv vmstep", "[N]", &Shell::stepCommand, "run a VM command", true},
    {"stepi", "si", "[N]", &Shell::stepInstruction, "run an instruction", true},
    {"nexti", "ni", "[N]", &Shell::nextInstruction, "run an instruction, or a whole call", true},
    {"finish", "fin", "", &Shell::finish, "run until this function has returned", true},
    {"break", "b br", "[PLACE] [if EXPR]", &Shell::setBreakpoint,
     "stop at Main.main, Main.jack:12, 12, a label or *address"},
    {"tbreak", "tb", "[PLACE] [if EXPR]", &Shell::setTemporaryBreakpoint, "the same, once"},
    {"watch", "", "EXPR [if EXPR]", &Shell::watch, "stop when a variable or RAM[n] changes"},
    {"delete", "d", "[N...]", &Shell::remove, "remove these breakpoints, or all"},
    {"disable", "dis", "[N...]", &Shell::disable, "switch them off"},
    {"enable", "", "[N...]", &Shell::enable, "switch them on"},
    {"backtrace", "bt where", "[N]", &Shell::backtrace, "show the calls that are open"},
    {"frame", "f", "[N]", &Shell::frame, "show this frame, or choose another"},
    {"up", "", "[N]", &Shell::up, "choose the caller's frame", true},
    {"down", "", "[N]", &Shell::down, "choose the callee's frame", true},
    {"print", "p", "[/F] EXPR[@N]", &Shell::print,
     "show a value, or N in a row; F is d, u, x, t (binary) or c"},
    {"x", "", "[/NF] EXPR", &Shell::examine, "show N words of RAM, or with F = i instructions"},
    {"set", "", "VARIABLE = EXPR", &Shell::set, "change a variable, RAM[n], A, D or PC"},
    {"info", "i", "TOPIC", &Shell::info,
     "locals, args, fields, statics, stack, segments, registers, breakpoints"},
    {"list", "l", "[PLACE]", &Shell::list, "show the source", true},
    {"disassemble", "", "[PLACE]", &Shell::disassemble, "show the instructions of a line"},
    {"screen", "", "[FILE]", &Shell::screen, "show the screen, or save it as .png or .pbm"},
    {"press", "key", "KEY", &Shell::press, "hold a key: a character, or a name such as left"},
    {"release", "", "", &Shell::release, "let go of it"},
    {"type", "", "TEXT", &Shell::type, "type the text and a newline, as the program reads them"},
    {"help", "h", "[COMMAND]", &Shell::help, "show this list"},
    {"quit", "q exit", "", &Shell::quit, "leave"},
  };
  // clang-format on
  return All;
}

Shell::Shell(const Debuggee &Program, Devices &Peripherals, llvm::raw_ostream &Out)
    : Known(Program), Peripherals(Peripherals), Out(Out) {
  Run.emplace(Known, Out);
}

template <typename Command>
static llvm::Expected<const Command &> findCommand(llvm::ArrayRef<Command> All, StringRef Word) {
  std::vector<StringRef> Names, Matches;
  const Command *Match = nullptr;
  for (const Command &Each : All) {
    if (!Word.empty() && Each.isCalled(Word))
      return Each;
    Names.push_back(Each.Name);
    if (!Word.empty() && Each.Name.startswith(Word)) {
      Matches.push_back(Each.Name);
      Match = &Each;
    }
  }
  if (Matches.size() == 1)
    return *Match;
  if (!Matches.empty())
    return failure("'" + Word + "' could be " + llvm::join(Matches, " or "));
  std::string Hint = didYouMean(closestSpelling(Word, Names));
  return failure("unknown command '" + Word + "'" + (Hint.empty() ? "; 'help' lists them" : Hint));
}

llvm::Error Shell::execute(StringRef Line) {
  std::string Whole = Line.trim().empty() ? Repeated : Line.trim().str();
  Line = Whole;
  Repeated.clear();
  if (Line.empty() || Line.startswith("#"))
    return llvm::Error::success();

  StringRef Word = Line.take_front(std::max<size_t>(Line.find_first_of(" \t/"), 1));
  StringRef Operands = Line.drop_front(Word.size()).ltrim();
  llvm::Expected<const Command &> Found = findCommand(commands(), Word);
  if (!Found)
    return Found.takeError();
  bool IsMissing = Operands.empty() && !Found->Operands.empty() && !Found->Operands.startswith("[");
  if (IsMissing || (Found->Operands.empty() && !Operands.empty()))
    return failure(("usage: " + Found->Name + " " + Found->Operands).str());
  if (llvm::Error Problem = (this->*Found->Run)(Operands))
    return Problem;
  if (Found->Repeats)
    Repeated = Found->Run == &Shell::list ? Word.str() : Whole;
  return llvm::Error::success();
}

llvm::Error Shell::help(Text Topic) {
  llvm::ArrayRef<Command> Shown = commands();
  if (!Topic.empty()) {
    llvm::Expected<const Command &> Found = findCommand(Shown, Topic);
    if (!Found)
      return Found.takeError();
    Shown = *Found;
  }
  for (const Command &Each : Shown)
    Out << llvm::left_justify(Each.Aliases.split(' ').first, 4)
        << llvm::left_justify((Each.Name + " " + Each.Operands).str(), 25) << Each.Purpose << '\n';
  return llvm::Error::success();
}

llvm::Error Shell::quit(Text) {
  HasQuit = true;
  return llvm::Error::success();
}

std::vector<std::string> Shell::complete(StringRef Before, StringRef Word) {
  std::vector<std::string> Words;
  if (Before.trim().empty()) {
    for (const Command &Each : commands())
      Words.push_back(Each.Name.str());
  } else {
    for (StringRef Name : Known.codeNames())
      Words.push_back(Name.str());
    for (const NamedValue &Variable : scope().variables())
      Words.push_back(Variable.Name);
  }
  llvm::erase_if(Words, [&](StringRef Each) { return !Each.startswith(Word); });
  return Words;
}

llvm::Expected<unsigned> Shell::parseCount(Text Count) {
  unsigned Number = 1;
  if (!Count.empty() && Count.getAsInteger(10, Number))
    return failure("'" + Count + "' is not a count");
  return Number;
}

uint32_t Shell::focus() {
  uint32_t Place = scope().frame().Place;
  return HasStarted && Known.frameAt(Place).Loc.isValid() ? Place : Known.entry().PC;
}
