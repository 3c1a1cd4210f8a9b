//===- TestCommand.cpp - jackc test -----------------------------------------------------------===//
#include "TestCommand.h"

#include "jackc/Support/Failure.h"
#include "jackc/Support/InputFiles.h"
#include "jackc/Support/OutputFiles.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/WithColor.h"

using namespace jackc;
using namespace jackc::driver;
using namespace llvm;
using script::TestRecord;
using script::Verdict;

static cl::OptionCategory Scripts("Scripts");
static cl::opt<std::string> JUnit("junit", cl::desc("Write a report for autograders"),
                                  cl::value_desc("file"), cl::cat(Scripts), cl::sub(testCommand()));
static cl::opt<unsigned>
    StepScale("scale-steps", cl::desc("Give each program N times the steps that its script allows"),
              cl::value_desc("N"), cl::init(script::RunOptions().StepScale), cl::cat(Scripts),
              cl::sub(testCommand()));
static cl::opt<unsigned> Timeout("timeout", cl::desc("Stop a script after this long (default 20)"),
                                 cl::value_desc("seconds"),
                                 cl::init(script::RunOptions().Timeout.count()), cl::cat(Scripts),
                                 cl::sub(testCommand()));

/// A script counts the steps of the code as it is written, so nothing is optimized.
template <typename Form>
static std::optional<Form> compileTo(IR Goal, Form Program::*Result, const std::string &Path,
                                     Context &Ctx) {
  CompileOptions Options;
  Options.Level = OptLevel::O0;
  Options.Goal = Goal;
  Program Prog(Ctx);
  if (!compile(Path, Options, Prog))
    return std::nullopt;
  return std::move(Prog.*Result);
}

TestRecord driver::runScript(const std::string &Path) {
  script::Loader Programs{[](const std::string &File, Context &Ctx) {
                            return compileTo(IR::ROM, &Program::ROM, File, Ctx);
                          },
                          [](const std::string &File, Context &Ctx) {
                            return compileTo(IR::VM, &Program::VM, File, Ctx);
                          }};
  TestRecord Record;
  Record.Path = Path;
  raw_string_ostream Messages(Record.Messages);
  Context Ctx(Messages, diagnosticOptions());

  auto Start = std::chrono::steady_clock::now();
  Record.Result = script::run(Path, Programs, {StepScale, std::chrono::seconds(Timeout)}, Ctx);
  Record.Seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - Start).count();
  errs() << Record.Messages;
  return Record;
}

ExitStatus driver::statusOf(Verdict What) {
  if (What == Verdict::Skipped)
    return NoScripts;
  return What == Verdict::Faulted ? ProgramFault : script::isFailure(What) ? Failure : Success;
}

static Expected<std::vector<std::string>> collectScripts() {
  std::vector<std::string> Given = inputs(), Found;
  if (Given.empty())
    Given.emplace_back(".");
  for (const std::string &Path : Given) {
    if (!sys::fs::is_directory(Path)) {
      if (kindOf(Path) != FileKind::Script && sys::fs::exists(Path))
        return failure("'" + Path + "' is neither a .tst script nor a folder");
      Found.push_back(Path);
      continue;
    }
    Expected<std::vector<std::string>> Inside = script::findScripts(Path);
    if (!Inside)
      return Inside.takeError();
    append_range(Found, *Inside);
  }
  return Found;
}

static void printResult(const TestRecord &Test) {
  Verdict What = Test.Result.What;
  if (script::isFailure(What))
    WithColor(outs(), raw_ostream::RED, /*Bold=*/true) << "FAIL";
  else if (What == Verdict::Skipped)
    WithColor(outs(), raw_ostream::YELLOW) << "SKIP";
  else
    WithColor(outs(), raw_ostream::GREEN) << "PASS";
  outs() << ' ' << Test.Path << (Test.Result.Reason.empty() ? "" : ": ") << Test.Result.Reason
         << '\n';
  outs().flush();
}

static ExitStatus summarize(ArrayRef<TestRecord> Tests) {
  auto Count = [&](ExitStatus Status) {
    return count_if(Tests,
                    [&](const TestRecord &Test) { return statusOf(Test.Result.What) == Status; });
  };
  if (Tests.size() > 1)
    outs() << Count(Success) << " passed, " << Count(Failure) + Count(ProgramFault) << " failed, "
           << Count(NoScripts) << " skipped\n";
  for (ExitStatus Status : {Failure, ProgramFault, Success})
    if (Count(Status))
      return Status;
  outs().flush();
  fail("found no script for the CPU or VM emulator to run");
  return NoScripts;
}

static ExitStatus runTests() {
  if (StepScale == 0 || Timeout == 0)
    return fail("-scale-steps and -timeout must be at least 1");
  Expected<std::vector<std::string>> Paths = collectScripts();
  if (!Paths)
    return fail(Paths.takeError());
  std::vector<TestRecord> Tests;
  for (const std::string &Path : *Paths)
    printResult(Tests.emplace_back(runScript(Path)));

  ExitStatus Status = summarize(Tests);
  if (JUnit.empty())
    return Status;
  OutputFile Report{JUnit, ""};
  raw_string_ostream Out(Report.Bytes);
  script::printJUnit(Tests, Out);
  if (Error Problem = writeOutputs(Report, *Paths))
    return fail(std::move(Problem));
  return Status;
}

static RegisterCommand Reg(testCommand(), "jackc test projects/08 -junit=report.xml", runTests);
