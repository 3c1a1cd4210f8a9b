//===- Commands.cpp - The list of subcommands, and their help ---------------------------------===//
#include "Commands.h"

#include "llvm/Support/Format.h"

using namespace llvm;

namespace jackc::driver {

cl::SubCommand &compileCommand() { return *cl::TopLevelSubCommand; }

cl::SubCommand &runCommand() {
  static cl::SubCommand Sub("run", "Compile a program in memory and run it");
  return Sub;
}

cl::SubCommand &testCommand() {
  static cl::SubCommand Sub("test", "Run the course's test scripts");
  return Sub;
}

cl::SubCommand &benchCommand() {
  static cl::SubCommand Sub("bench", "Compare pipelines by ROM words, cycles and compile time");
  return Sub;
}

cl::SubCommand &debugCommand() {
  static cl::SubCommand Sub("debug", "Run a program under a debugger with gdb's commands");
  return Sub;
}

cl::SubCommand &spriteCommand() {
  static cl::SubCommand Sub("sprite", "Turn a picture into a Jack class that draws it");
  return Sub;
}

static std::vector<Command> &registered() {
  static std::vector<Command> Commands;
  return Commands;
}

RegisterCommand::RegisterCommand(cl::SubCommand &Sub, StringRef Example, ExitStatus (*Run)()) {
  auto Place = partition_point(
      registered(), [&](const Command &Other) { return Other.Sub->getName() < Sub.getName(); });
  registered().insert(Place, {&Sub, Example, Run});
}

ArrayRef<Command> commands() { return registered(); }

static void printUsage(const cl::SubCommand &Sub) {
  StringRef Operands = Sub.PositionalOpts.front()->HelpStr;
  if (&Sub != &compileCommand()) {
    outs() << "Usage: jackc " << Sub.getName() << " [options] " << Operands << "\n\n"
           << Sub.getDescription() << ".\n";
    return;
  }
  outs() << "Usage: jackc [options] " << Operands << "\n\n"
         << "Compile Jack, VM code or assembly for the Hack computer.\n\n"
         << "Subcommands (jackc SUBCOMMAND -help says more):\n";
  for (const Command &Other : commands().drop_front())
    outs() << "  " << left_justify(Other.Sub->getName(), 8) << Other.Sub->getDescription() << '\n';
}

/// The options of \p Sub, each once and by group. Its own groups come before the shared ones.
static std::vector<const cl::Option *> visibleOptions(const cl::SubCommand &Sub) {
  std::vector<const cl::Option *> Options;
  for (const auto &Entry : Sub.OptionsMap)
    if (Entry.second->getOptionHiddenFlag() == cl::NotHidden &&
        !is_contained(Options, Entry.second))
      Options.push_back(Entry.second);

  auto Key = [&](const cl::Option *Option) {
    const cl::OptionCategory *Group = Option->Categories.front();
    size_t Sharers = SIZE_MAX;
    for (const cl::Option *Other : Options)
      if (Other->Categories.front() == Group)
        Sharers = std::min<size_t>(Sharers, Other->Subs.size());
    return std::make_tuple(Sharers, Group->getName(), Option->ArgStr.lower());
  };
  std::vector<const cl::Option *> Sorted = Options;
  llvm::sort(Sorted, [&](const cl::Option *L, const cl::Option *R) { return Key(L) < Key(R); });
  return Sorted;
}

static void printOption(const cl::Option &Option, size_t Width) {
  if (Option.getFormattingFlag() != cl::Prefix)
    return Option.printOptionInfo(Width);
  // LLVM would put an '=' before the value.
  std::string Spelling = ("  --" + Option.ArgStr + "<" + Option.ValueStr + ">").str();
  outs() << left_justify(Spelling, Width - 3) << " - " << Option.HelpStr << '\n';
}

void printHelp(const Command &Chosen) {
  printUsage(*Chosen.Sub);

  std::vector<const cl::Option *> Options = visibleOptions(*Chosen.Sub);
  size_t Width = 0;
  for (const cl::Option *Option : Options)
    Width = std::max(Width, Option->getOptionWidth());
  const cl::OptionCategory *Group = nullptr;
  for (const cl::Option *Option : Options) {
    if (Option->Categories.front() != Group) {
      Group = Option->Categories.front();
      outs() << '\n' << Group->getName() << ":\n";
    }
    printOption(*Option, Width);
  }

  outs() << "\nExample:\n";
  SmallVector<StringRef> Lines;
  Chosen.Example.trim().split(Lines, '\n');
  for (StringRef Line : Lines)
    outs() << "  " << Line.trim() << '\n';
}

} // namespace jackc::driver
