//===- CourseTools.cpp - The binary under the names of the course's tools ---------------------===//
// Graders' scripts call these tools and read what they print. So each takes the arguments of the
// original, writes where it does and reports success in its words, but a failure is never status 0.
#include "CourseTools.h"

#include "Emit.h"
#include "TestCommand.h"

#include "jackc/Support/InputFiles.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace jackc;
using namespace jackc::driver;
using namespace llvm;
using Arguments = ArrayRef<std::string>;

/// The originals add the extension if it was left out.
static std::string completed(const std::string &Path, StringRef Extension) {
  return !sys::fs::exists(Path) && sys::fs::exists(Path + Extension) ? Path + Extension.str()
                                                                     : Path;
}

/// \p Input, or the files in it if it is a folder. Files of other kinds are none of a tool's
/// business.
static std::vector<std::string> filesOfKind(const std::string &Input, FileKind Kind) {
  std::vector<std::string> Files;
  if (!sys::fs::is_directory(Input))
    Files.push_back(Input);
  std::error_code Problem;
  for (sys::fs::directory_iterator Entry(Input, Problem), End; Entry != End && !Problem;
       Entry.increment(Problem))
    if (!isHidden(Entry->path()) && !sys::fs::is_directory(Entry->path()))
      Files.push_back(Entry->path());
  erase_if(Files, [&](StringRef File) { return kindOf(File) != Kind; });
  sort(Files);
  return Files;
}

/// Converts the files of one kind that \p Given names, or those of the current folder.
static ExitStatus convert(Arguments Given, FileKind Kind, StringRef Extension,
                          EmitRequest Request) {
  std::string Input = Given.empty() ? "." : completed(Given[0], Extension);
  if (!sys::fs::exists(Input))
    return fail("there is no file or folder '" + Input + "'");
  Request.Inputs = filesOfKind(Input, Kind);
  if (Request.Inputs.empty())
    return fail("found no " + Extension + " file at '" + Input + "'");
  if (Request.Kind == OutputKind::Asm && sys::fs::is_directory(Input))
    Request.Output = Input + "/" + programName(Input) + ".asm";
  return emit(Request);
}

static EmitRequest requestFor(OutputKind Kind) {
  EmitRequest Request;
  Request.Kind = Kind;
  return Request;
}

static ExitStatus jackCompiler(Arguments Given) {
  outs() << "Compiling " << absolutePath(Given.empty() ? "." : Given[0]) << '\n';
  outs().flush();
  return convert(Given, FileKind::Jack, ".jack", requestFor(OutputKind::VM));
}

static ExitStatus jackAnalyzer(Arguments Given) {
  return convert(Given, FileKind::Jack, ".jack", requestFor(OutputKind::Xml));
}

static ExitStatus vmTranslator(Arguments Given) {
  EmitRequest Request = requestFor(OutputKind::Asm);
  Request.Options.Level = OptLevel::O1;
  return convert(Given, FileKind::VM, ".vm", Request);
}

static ExitStatus assembler(Arguments Given) {
  outs() << "Assembling " << absolutePath(completed(Given[0], ".asm")) << '\n';
  outs().flush();
  return convert(Given, FileKind::Asm, ".asm", requestFor(OutputKind::Hack));
}

static ExitStatus emulator(Arguments Given) {
  script::Outcome Result = runScript(completed(Given[0], ".tst")).Result;
  if (Result.FailedLine)
    errs() << "Comparison failure at line " << Result.FailedLine << '\n';
  else if (Result.What == script::Verdict::Passed)
    outs() << "End of script - Comparison ended successfully\n";
  else if (Result.What == script::Verdict::Finished)
    outs() << "End of script\n";
  else if (Result.What == script::Verdict::Interrupted)
    outs() << "Script reached a '!' terminator\n";
  else if (Result.What == script::Verdict::Skipped)
    return fail("cannot run '" + Given[0] + "': " + Result.Reason);
  return statusOf(Result.What);
}

static std::string withoutBlanks(StringRef Line) {
  std::string Kept = Line.str();
  erase_if(Kept, [](char C) { return C == ' ' || C == '\t'; });
  return Kept;
}

static ExitStatus textComparer(Arguments Given) {
  SourceManager Sources;
  StringRef Rest[2];
  for (unsigned Side : {0, 1}) {
    Expected<SourceFile> File = Sources.load(Given[Side]);
    if (!File)
      return fail(File.takeError());
    Rest[Side] = File->Text.rtrim();
  }
  for (unsigned Number = 1; !Rest[0].empty() || !Rest[1].empty(); ++Number) {
    if (Rest[0].empty() || Rest[1].empty()) {
      outs() << (Rest[0].empty() ? "First" : "Second") << " file is shorter (only " << Number - 1
             << " lines)\n";
      return Failure;
    }
    StringRef First, Second;
    std::tie(First, Rest[0]) = Rest[0].split('\n');
    std::tie(Second, Rest[1]) = Rest[1].split('\n');
    if (withoutBlanks(First) != withoutBlanks(Second)) {
      outs() << "Comparison failure in line " << Number << ":\n" << First << '\n' << Second << '\n';
      return Failure;
    }
  }
  outs() << "Comparison ended successfully\n";
  return Success;
}

namespace {
struct Tool {
  StringLiteral Name;
  StringLiteral Usage;
  unsigned Fewest, Most; ///< Arguments.
  ExitStatus (*Run)(Arguments);
};
} // namespace

// clang-format off
static constexpr Tool Tools[] = {
    {"JackCompiler", "[FILE.jack | FOLDER]", 0, 1, jackCompiler},
    {"JackAnalyzer", "[FILE.jack | FOLDER]", 0, 1, jackAnalyzer},
    {"VMTranslator", "[FILE.vm | FOLDER]",   0, 1, vmTranslator},
    {"Assembler",    "FILE.asm",             1, 1, assembler},
    {"CPUEmulator",  "SCRIPT.tst",           1, 1, emulator},
    {"VMEmulator",   "SCRIPT.tst",           1, 1, emulator},
    {"TextComparer", "FILE1 FILE2",          2, 2, textComparer},
};
// clang-format on

std::optional<ExitStatus> driver::runCourseTool(ArrayRef<const char *> CommandLine) {
  StringRef Name = CommandLine.empty() ? "" : sys::path::filename(CommandLine[0]);
  Name.consume_back(".sh");
  const Tool *Chosen = find_if(Tools, [&](const Tool &T) { return T.Name == Name; });
  if (Chosen == std::end(Tools))
    return std::nullopt;

  std::vector<std::string> Given(CommandLine.begin() + 1, CommandLine.end());
  bool WantsHelp = any_of(
      Given, [](StringRef Word) { return Word == "-h" || Word == "-help" || Word == "--help"; });
  if (!WantsHelp && Given.size() >= Chosen->Fewest && Given.size() <= Chosen->Most)
    return Chosen->Run(Given);
  (WantsHelp ? outs() : errs())
      << "usage: " << Name << ' ' << Chosen->Usage
      << "\nThis is jackc under another name; 'jackc -help' shows what else it does.\n";
  return WantsHelp ? Success : Failure;
}
