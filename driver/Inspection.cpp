//===- Inspection.cpp - The options that watch the passes -------------------------------------===//
#include "Inspection.h"

#include "Logging.h"
#include "Options.h"

#include "jackc/Pass/Instruments.h"
#include "jackc/Support/Failure.h"

using namespace llvm;

namespace jackc::driver {
namespace {

enum class ChangeStyle : uint8_t { Off, Full, Quiet, Diff, QuietDiff };

struct InspectionOptions {
  SubCommands In = compilingCommands();
  cl::OptionCategory Group{"Watching the passes (on stderr)"};

  // clang-format off
  cl::list<std::string> Before{"print-before", cl::desc("Show the IR before these passes"),
      cl::value_desc("a,b"), cl::CommaSeparated, cl::cat(Group), In};
  cl::list<std::string> After{"print-after", cl::desc("Show the IR after these passes"),
      cl::value_desc("a,b"), cl::CommaSeparated, cl::cat(Group), In};
  cl::opt<bool> BeforeAll{"print-before-all", cl::desc("Show the IR before every pass"),
      cl::cat(Group), In};
  cl::opt<bool> AfterAll{"print-after-all", cl::desc("Show the IR after every pass"),
      cl::cat(Group), In};
  Choice<ChangeStyle> Changed{"print-changed", cl::desc("Show each function that a pass changes"),
      cl::value_desc("style"), cl::ValueOptional, cl::cat(Group), In,
      cl::values(clEnumValN(ChangeStyle::Full, "", ""),
                 clEnumValN(ChangeStyle::Quiet, "quiet", "Leave out the passes that change nothing"),
                 clEnumValN(ChangeStyle::Diff, "diff", "Mark the lines that came and went"),
                 clEnumValN(ChangeStyle::QuietDiff, "diff-quiet", "Both"))};
  cl::list<std::string> Only{"filter-print-funcs", cl::desc("Show only these functions or classes"),
      cl::value_desc("F,G"), cl::CommaSeparated, cl::cat(Group), In};
  cl::opt<bool> Annotate{"annotate",
      cl::desc("Add Jack lines and VM commands as comments, to dumps and output"),
      cl::cat(Group), In};

  cl::opt<std::string> Done{"Rpass", cl::desc("Let the matching passes say what they did"),
      cl::value_desc("regex"), cl::ValueOptional, cl::cat(Group), In};
  cl::opt<std::string> Missed{"Rpass-missed", cl::desc("Let them say what they did not do, and why"),
      cl::value_desc("regex"), cl::ValueOptional, cl::cat(Group), In};
  cl::opt<bool> InBundledOS{"Rbundled", cl::desc("Show remarks on the bundled OS too"),
      cl::cat(Group), In};

  cl::opt<int> BisectLimit{"opt-bisect-limit", cl::desc("Run only the first N optimizations"),
      cl::value_desc("N"), cl::cat(Group), In};
  cl::opt<bool> Stats{"stats", cl::desc("Show what each pass counted"), cl::cat(Group), In};
  cl::opt<bool> Times{"time-passes", cl::desc("Show the time that each pass took"),
      cl::cat(Group), In};
  // clang-format on

  std::vector<std::unique_ptr<PassObserver>> Observers;
};

InspectionOptions &given() {
  static InspectionOptions Options;
  return Options;
}

Error choosePasses(const cl::list<std::string> &Names, bool All, Pipeline &Chosen) {
  Expected<Pipeline> Named = lookUpPasses(Names);
  if (Named)
    Chosen = All ? allPasses() : *Named;
  return Named.takeError();
}

Error addDumper() {
  DumpOptions Options;
  if (Error Problem = choosePasses(given().Before, given().BeforeAll, Options.Before))
    return Problem;
  if (Error Problem = choosePasses(given().After, given().AfterAll, Options.After))
    return Problem;
  ChangeStyle Style = given().Changed;
  Options.Changed = Style != ChangeStyle::Off;
  Options.AsDiff = Style == ChangeStyle::Diff || Style == ChangeStyle::QuietDiff;
  Options.Quiet = Style == ChangeStyle::Quiet || Style == ChangeStyle::QuietDiff;
  Options.Only = given().Only;
  Options.Annotate = given().Annotate;
  given().Observers.push_back(createDumper(std::move(Options), errs()));
  return Error::success();
}

Error readPattern(const cl::opt<std::string> &Option, std::optional<Regex> &Pattern) {
  std::string Problem;
  if (Option.getNumOccurrences() &&
      !Pattern.emplace(Option.empty() ? "." : Option.getValue()).isValid(Problem))
    return failure("-" + Option.ArgStr + "=" + Option + " is no regular expression: " + Problem);
  return Error::success();
}

Error addRemarkPrinter() {
  RemarkOptions Options;
  Options.InBundledOS = given().InBundledOS;
  if (Error Problem = readPattern(given().Done, Options.Done))
    return Problem;
  if (Error Problem = readPattern(given().Missed, Options.Missed))
    return Problem;
  if (Options.Done || Options.Missed)
    given().Observers.push_back(createRemarkPrinter(std::move(Options)));
  return Error::success();
}

} // namespace

void addInspectionOptions() { given(); }

Error applyInspectionOptions() {
  if (wantsDumps())
    if (Error Problem = addDumper())
      return Problem;
  if (Error Problem = addRemarkPrinter())
    return Problem;
  auto &Observers = given().Observers;
  if (isLogging() && !benchCommand())
    Observers.push_back(createPassLogger());
  if (given().BisectLimit.getNumOccurrences())
    Observers.push_back(createBisector(given().BisectLimit, errs()));
  if (given().Stats)
    Observers.push_back(createStatistics(errs()));
  if (given().Times)
    Observers.push_back(createPassTimer(errs()));
  return Error::success();
}

std::vector<PassObserver *> observers() {
  std::vector<PassObserver *> All;
  for (const auto &Observer : given().Observers)
    All.push_back(Observer.get());
  return All;
}

bool wantsAnnotations() { return given().Annotate; }

bool wantsDumps() {
  return !given().Before.empty() || !given().After.empty() || given().BeforeAll ||
         given().AfterAll || given().Changed != ChangeStyle::Off;
}

} // namespace jackc::driver
