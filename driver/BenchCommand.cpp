//===- BenchCommand.cpp - jackc bench [options] PROGRAM... ------------------------------------===//
#include "BenchPlan.h"
#include "Logging.h"
#include "Options.h"

#include "jackc/Display/Keys.h"
#include "jackc/Support/Failure.h"
#include "jackc/Support/OutputFiles.h"

#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Path.h"

using namespace jackc;
using namespace jackc::driver;
using namespace llvm;
using report::Measurement;

namespace {

enum class Format : uint8_t { Table, Json, Csv, Html };

// clang-format off
Choice<Format> Style("format", cl::desc("How to show the results"),
    cl::values(clEnumValN(Format::Table, "table", "Ratios and means (the default)"),
               clEnumValN(Format::Json, "json", "An array of rows, which can be given as input later"),
               clEnumValN(Format::Csv, "csv", "The same rows, for a spreadsheet"),
               clEnumValN(Format::Html, "html", "A page with charts")),
    cl::cat(benchGroup()), cl::sub(benchCommand()));
cl::opt<std::string> Output("o", cl::desc("Write the results here, not to stdout"), cl::init("-"),
    cl::value_desc("file"), cl::cat(benchGroup()), cl::sub(benchCommand()));
cl::opt<std::string> Earlier("compare", cl::desc("Take the baselines from an earlier run"),
    cl::value_desc("old.json"), cl::cat(benchGroup()), cl::sub(benchCommand()));
cl::opt<std::string> Typed("type", cl::desc("Type this file's text to each program"),
    cl::value_desc("file"), cl::cat(benchGroup()), cl::sub(benchCommand()));
cl::opt<unsigned long long> MaxCycles("max-cycles",
    cl::desc("Give up on a run after N cycles (the default is 2 billion)"),
    cl::value_desc("N"), cl::init(2'000'000'000), cl::cat(benchGroup()), cl::sub(benchCommand()));
cl::opt<unsigned> Threads("jobs", cl::desc("Use N threads, not one for each core"),
    cl::value_desc("N"), cl::cat(benchGroup()), cl::sub(benchCommand()));
// clang-format on

} // namespace

static Expected<std::vector<Measurement>> load(StringRef Path) {
  SourceManager Files;
  Expected<SourceFile> File = Files.load(Path);
  if (!File)
    return File.takeError();
  Expected<std::vector<Measurement>> Rows = report::parseJson(File->Text);
  if (!Rows)
    return failure("cannot read results from '" + Path + "': " + toString(Rows.takeError()));
  return Rows;
}

static Error readTypedKeys(std::vector<uint16_t> &Keys) {
  if (Typed.empty())
    return Error::success();
  SourceManager Files;
  Expected<SourceFile> File = Files.load(Typed);
  if (File)
    for (char Byte : File->Text)
      if (std::optional<uint16_t> Key = display::keyOfByte(Byte))
        Keys.push_back(*Key);
  return File.takeError();
}

/// One line on a terminal, which is gone at the end; otherwise only what -v logs.
static void showProgress(const Measurement &Row, size_t Done, size_t Total) {
  std::string Step =
      ("[" + Twine(Done) + "/" + Twine(Total) + "] " + Row.Program + " " + Row.Pipeline).str();
  if (isLogging())
    logStep(Step);
  else if (errs().is_displayed())
    errs() << "\r\x1b[K" + (Done < Total ? Step.substr(0, 70) : "");
}

static Expected<std::vector<Measurement>> results() {
  if (inputs().size() == 1 && sys::path::extension(inputs().front()).equals_insensitive(".json"))
    return load(inputs().front());

  report::BenchOptions Options{MaxCycles, {}, Threads, showProgress};
  if (Error Problem = readTypedKeys(Options.Typed))
    return Problem;
  Expected<std::vector<report::Trial>> Trials = planTrials();
  if (!Trials)
    return Trials.takeError();
  return report::measure(*Trials, Options);
}

static Error write(report::Measurements Rows) {
  static constexpr decltype(&report::printTable) Printers[] = {
      report::printTable, report::printJson, report::printCsv, report::printPage};
  OutputFile File{Output, ""};
  raw_string_ostream Out(File.Bytes);
  Printers[static_cast<unsigned>(Style.getValue())](Rows, Out);

  std::vector<std::string> Read = filesOf(inputs());
  Read.insert(Read.end(), {Earlier, Typed});
  return writeOutputs(File, Read);
}

/// An error in a program's source would otherwise be repeated for every pipeline.
static ExitStatus reportProblems(report::Measurements Rows) {
  StringSet<> Reported;
  for (const Measurement &Row : Rows)
    if (!Row.Problem.empty() && (Row.Cycles || Reported.insert(Row.Program + Row.Problem).second))
      fail(Row.Program + " with " + Row.Pipeline + ": " + Row.Problem);
  return all_of(Rows, [](const Measurement &Row) { return Row.Problem.empty(); }) ? Success
                                                                                  : Failure;
}

static ExitStatus bench() {
  std::vector<Measurement> Old, Rows;
  if (!Earlier.empty())
    if (Error Problem = load(Earlier).moveInto(Old))
      return fail(std::move(Problem));
  if (Error Problem = results().moveInto(Rows))
    return fail(std::move(Problem));

  std::vector<Measurement> Shown = Rows;
  if (!Earlier.empty())
    report::compareWith(Old, sys::path::filename(Earlier), Shown);
  ExitStatus Written = Success;
  if (Error Problem = write(Shown))
    Written = fail(std::move(Problem));
  return std::max(Written, reportProblems(Rows));
}

static RegisterCommand Registered(benchCommand(),
                                  "jackc bench -O1 -O2 -Os\njackc bench -ablate MyGame", bench);
