//===- Runner.cpp - Running a script's commands -----------------------------------------------===//
#include "jackc/Script/Runner.h"

#include "Folder.h"
#include "Table.h"
#include "TimeLimit.h"

#include "jackc/Support/InputFiles.h"
#include "jackc/Support/LineScanner.h"
#include "jackc/Support/OutputFiles.h"

using namespace jackc;
using namespace jackc::script;
using llvm::StringRef;
using llvm::Twine;
using Kind = Command::Kind;

static constexpr size_t MostOutputBytes = 16 << 20;
static constexpr unsigned MostFiles = 200;

namespace {

/// The functions that return bool say whether the script goes on. If not, Result says why.
class Runner {
public:
  Runner(const SourceFile &Source, const Script &Parsed, const Loader &Programs,
         const RunOptions &Options, Context &Ctx)
      : Source(Source), Parsed(Parsed), Programs(Programs), Options(Options), Ctx(Ctx),
        Files(Source.Path), Time(Options.Timeout),
        Sim(Parsed.For == Target::VM ? createVMSimulator(Ctx) : createCpuSimulator(Ctx)) {}

  Outcome run();

private:
  bool inferFiles();
  bool execute(llvm::ArrayRef<Command> Commands);
  bool execute(const Command &C);
  bool openFile(const Command &C);
  bool load(const std::string &Path);
  bool compareTo(const std::string &Path, SourceLoc At);
  bool startOutput(StringRef Name);
  bool repeat(const Command &Loop);
  bool loopWhile(const Command &Loop);
  bool step(uint64_t Steps, const Command &C);
  bool writeLine(const Command &C);
  bool compare(StringRef Written, const Command &C);
  bool hasTime(const Command &C);

  bool stop(Verdict What, const Twine &Reason) {
    Result.What = What;
    Result.Reason = Reason.str();
    return false;
  }
  bool refuse(SourceLoc At, const Twine &Reason) {
    Ctx.Diags.error(At, Reason);
    return stop(Verdict::BadInput, Reason);
  }

  const SourceFile &Source;
  const Script &Parsed;
  const Loader &Programs;
  const RunOptions &Options;
  Context &Ctx;
  Folder Files;
  TimeLimit Time;
  std::unique_ptr<Simulator> Sim;

  llvm::ArrayRef<Column> Columns;
  std::vector<OutputFile> Outputs;
  size_t OutputBytes = 0;
  unsigned OpenedFiles = 0;
  /// What is left of the compare file, and how many of its lines have been compared.
  std::optional<StringRef> Wanted;
  unsigned Lines = 0;
  Outcome Result{Verdict::BadInput, "the script has an error"};
};

} // namespace

bool Runner::load(const std::string &Path) {
  return Sim->load(Path, Programs) || stop(Verdict::BadInput, "the program does not load");
}

bool Runner::compareTo(const std::string &Path, SourceLoc At) {
  llvm::Expected<SourceFile> File = Ctx.Sources.load(Path);
  if (!File)
    return refuse(At, toString(File.takeError()));
  Wanted = File->Text;
  Lines = 0;
  return true;
}

bool Runner::startOutput(StringRef Name) {
  llvm::Expected<std::string> Path = Files.placeOutput(Name);
  if (!Path)
    return refuse(startOf(Name),
                  "cannot write " + quoted(Name) + ": " + toString(Path.takeError()));
  llvm::erase_if(Outputs, [&](const OutputFile &Earlier) { return Earlier.Path == *Path; });
  Outputs.push_back({*Path, ""});
  return true;
}

bool Runner::openFile(const Command &C) {
  if (++OpenedFiles > MostFiles)
    return refuse(startOf(C.Word), "a script may open at most " + Twine(MostFiles) + " files");
  if (C.is(Kind::OutputFile))
    return startOutput(C.File);
  std::optional<std::string> Path = C.File.empty() ? Files.path() : Files.find(C.File);
  // Older scripts load the .hack file that the student was to assemble by hand.
  if (!Path && C.is(Kind::Load) && kindOf(C.File) == FileKind::Hack)
    Path = Files.find(C.File.rsplit('.').first + ".asm");
  if (!Path)
    return refuse(startOf(C.File), "there is no file " + quoted(C.File) + " beside the script");
  if (C.is(Kind::CompareTo))
    return compareTo(*Path, startOf(C.File));

  bool IsRom = kindOf(*Path) == FileKind::Asm || kindOf(*Path) == FileKind::Hack;
  if (IsRom != (Parsed.For == Target::CPU))
    return refuse(startOf(C.File), IsRom ? "the VM emulator loads a .vm file or a folder"
                                         : "the CPU emulator loads an .asm or a .hack file");
  return load(*Path);
}

bool Runner::inferFiles() {
  if (Parsed.IsForWeb && !Parsed.has(Kind::CompareTo) && Parsed.has(Kind::OutputList))
    if (std::optional<std::string> Path = Files.inferCompareFile(); Path && !compareTo(*Path, {}))
      return false;
  if (Parsed.has(Kind::Load) || !Parsed.has(Kind::Step))
    return true;
  if (std::optional<std::string> Path = Files.inferProgram(Parsed.For))
    return load(*Path);
  bool FillsRom = llvm::any_of(Parsed.Commands,
                               [](const Command &C) { return C.Left.What == Operand::Kind::Rom; });
  return FillsRom ||
         refuse(startOf(Parsed.Commands.front().Word),
                "the script has no 'load', and there is no '" + Source.stem() + ".asm' beside it");
}

bool Runner::hasTime(const Command &C) {
  if (!Time.hasPassed())
    return true;
  std::string Reason = "stopped after " + std::to_string(Options.Timeout.count()) + " s";
  Ctx.Diags.error(startOf(C.Word), "the script was " + Reason + "; -timeout= allows more");
  return stop(Verdict::TimedOut, Reason);
}

bool Runner::step(uint64_t Steps, const Command &C) {
  while (Steps > 0 && hasTime(C)) {
    uint64_t Now = std::min(Steps, Sim->briefRun());
    if (!Sim->step(Now))
      return stop(Verdict::Faulted, "the program faulted");
    Steps -= Now;
  }
  return Steps == 0;
}

static bool onlySteps(const Command &Loop) {
  return llvm::all_of(Loop.Body, [](const Command &C) { return C.is(Kind::Step); });
}

bool Runner::repeat(const Command &Loop) {
  if (Loop.Count && onlySteps(Loop))
    return step(llvm::SaturatingMultiply<uint64_t>(uint64_t(*Loop.Count) * Options.StepScale,
                                                   Loop.Body.size()),
                Loop);
  for (uint64_t Round = 0; !Loop.Count || Round < *Loop.Count; ++Round)
    if (!hasTime(Loop) || !execute(Loop.Body))
      return false;
  return true;
}

bool Runner::loopWhile(const Command &Loop) {
  do {
    std::optional<Value> Left = Sim->read(Loop.Left), Right = Sim->read(Loop.Right);
    if (!Left || !Right)
      return false;
    auto X = std::tie(Left->Number, Left->Text), Y = std::tie(Right->Number, Right->Text);
    if (!(Loop.Relation & (X < Y ? Command::Less : X == Y ? Command::Equal : Command::Greater)))
      return true;
  } while (hasTime(Loop) && execute(Loop.Body));
  return false;
}

bool Runner::compare(StringRef Written, const Command &C) {
  StringRef Line;
  std::tie(Line, *Wanted) = Wanted->ltrim().split('\n');
  ++Lines;
  if (!Line.empty() && matches(Line, Written))
    return true;

  Result.FailedLine = Lines;
  if (Line.empty())
    return refuse(startOf(C.Word),
                  "this writes row " + Twine(Lines) + ", but the compare file has ended");
  reportMismatch(Line, Written, Lines, Columns, Ctx.Diags);
  if (C.is(Kind::OutputList))
    return stop(Verdict::BadInput, "the compare file has other columns than the script");
  Sim->explainState();
  if (!Sim->isStillRunning())
    return stop(Verdict::WrongAnswer, "wrong answer in row " + Twine(Lines));
  Ctx.Diags.note({}, "the program was still running when the steps ran out; if it is only slow, "
                     "-scale-steps=10 gives it ten times as many");
  return stop(Verdict::StillRunning,
              "still running when the steps ran out, in row " + Twine(Lines));
}

/// The header for `output-list`, and the values for `output`.
bool Runner::writeLine(const Command &C) {
  if (Columns.empty())
    return refuse(startOf(C.Word), "'output' needs an 'output-list' before it");
  std::string Line = "|";
  for (const Column &Next : Columns) {
    std::optional<Value> Shown = C.is(Kind::Output) ? Sim->read(Next.Shown) : Value();
    if (!Shown)
      return false;
    Line +=
        (C.is(Kind::Output) ? formatCell(Next, *Shown, Parsed.IsForWeb) : formatHeader(Next)) + "|";
    if (OutputBytes + Line.size() > MostOutputBytes)
      return refuse(startOf(C.Word), "the script has written more than 16 MB");
  }
  OutputBytes += Line.size();
  if (!Outputs.empty())
    Outputs.back().Bytes += Line + "\n";
  return !Wanted || compare(Line, C);
}

static bool needsProgram(const Command &C) {
  return !C.is(Kind::Load) && !C.is(Kind::OutputFile) && !C.is(Kind::CompareTo) &&
         !C.is(Kind::OutputList) && !C.is(Kind::ForWindow) && !C.is(Kind::Stop);
}

bool Runner::execute(const Command &C) {
  if (!Sim->isLoaded() && needsProgram(C))
    return refuse(startOf(C.Word), quoted(C.Word) + " needs a 'load' before it");
  switch (C.What) {
  case Kind::Load:
  case Kind::OutputFile:
  case Kind::CompareTo:
    return hasTime(C) && openFile(C);
  case Kind::OutputList:
    Columns = C.Columns;
    return writeLine(C);
  case Kind::Output:
    return writeLine(C);
  case Kind::Set:
    return hasTime(C) && Sim->write(C.Left, C.Right.Index);
  case Kind::Step:
    return step(1, C);
  case Kind::ResetRam:
    Sim->machine().Ram.fill(0);
    return true;
  case Kind::Repeat:
    return repeat(C);
  case Kind::While:
    return loopWhile(C);
  case Kind::Stop:
    return stop(Verdict::Interrupted, "stopped at a '!'");
  case Kind::ForWindow:
    return true;
  }
  llvm_unreachable("every command is handled");
}

bool Runner::execute(llvm::ArrayRef<Command> Commands) {
  return llvm::all_of(Commands, [&](const Command &C) { return execute(C); });
}

Outcome Runner::run() {
  if (inferFiles() && execute(Parsed.Commands))
    Result =
        Wanted ? Outcome{Verdict::Passed, ""} : Outcome{Verdict::Finished, "nothing to compare"};
  if (llvm::Error Problem = writeOutputs(Outputs))
    refuse({}, toString(std::move(Problem)));
  return Result;
}

/// Such as project 4's Fill.tst, which runs while a person presses keys.
static bool isForWatching(const Script &Parsed) {
  return !Parsed.has(Kind::Output) && llvm::any_of(Parsed.Commands, [](const Command &C) {
    return C.is(Kind::Repeat) && !C.Count && onlySteps(C);
  });
}

Outcome script::run(StringRef Path, const Loader &Programs, const RunOptions &Options,
                    Context &Ctx) {
  llvm::Expected<SourceFile> Source = Ctx.Sources.load(Path);
  if (!Source) {
    Ctx.Diags.error({}, toString(Source.takeError()));
    return {Verdict::BadInput, "the script cannot be read"};
  }
  Script Parsed = parse(*Source, Ctx.Diags);
  if (Parsed.For == Target::Chip)
    return {Verdict::Skipped, "it tests a chip, which needs the hardware simulator"};
  if (Ctx.Diags.hasErrors())
    return {Verdict::BadInput, "the script has an error"};
  if (isForWatching(Parsed))
    return {Verdict::Skipped, "it runs for ever, for a person to watch; use 'jackc run'"};
  return Runner(*Source, Parsed, Programs, Options, Ctx).run();
}

void script::check(const SourceFile &Script, Diagnostics &Diags) { parse(Script, Diags); }
