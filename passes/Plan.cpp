//===- Plan.cpp - From a list of names to a pipeline that can run -----------------------------===//
// The list gives the optimizations and chooses the route. The lowerings are put between them:
//
//   parse, check, [AST], generate, link, [VM], lift, [SSA], select, [assembly], assemble
//                                              translate or translate-fast
#include "jackc/Compiler/Pipelines.h"

#include "jackc/Support/Failure.h"

using namespace jackc;
using namespace llvm;

static bool hasPass(const Pipeline &Passes, StringRef Name) {
  return any_of(Passes, [&](const PassInfo *Info) { return Info->Name == Name; });
}

/// Finds what cannot be meant: a pass for an IR that the program has left, or two routes.
static Error checkOrder(const Pipeline &Listed, IR Start) {
  const PassInfo *Previous = nullptr;
  for (const PassInfo *Info : Listed) {
    if (Info->From < Start && !Info->IsRequired)
      return failure("pass '" + Info->Name + "' works on " + nameOf(Info->From) +
                     " code, but the input is " + nameOf(Start) + " code");
    if (Previous && Info->From < Previous->To)
      return failure("pass '" + Info->Name + "' works on " + nameOf(Info->From) +
                     " code, so it cannot follow '" + Previous->Name + "', which leaves " +
                     nameOf(Previous->To) + " code");
    Previous = Info;
  }
  return Error::success();
}

/// The optimizations that were asked for, and any lowerings that were named among them.
static Expected<Pipeline> listedPasses(const CompileOptions &Options, OptLevel Level, IR Start) {
  if (!Options.Passes) {
    // The desktop compiler's code, with every function in it.
    if (Level == OptLevel::O0 && Options.Goal <= IR::VM && !Options.Link)
      return Pipeline();
    Expected<Pipeline> Listed = lookUpPasses(defaultPipeline(Level));
    if (Listed)
      erase_if(*Listed, [&](const PassInfo *Info) { return Info->From < Start; });
    return Listed;
  }
  Expected<Pipeline> Listed = lookUpPasses(*Options.Passes);
  if (Listed)
    if (Error Problem = checkOrder(*Listed, Start))
      return Problem;
  return Listed;
}

static Error dropDisabled(Pipeline &Listed, ArrayRef<std::string> Names) {
  Expected<Pipeline> Disabled = lookUpPasses(Names);
  if (!Disabled)
    return Disabled.takeError();
  for (const PassInfo *Info : *Disabled)
    if (Info->IsRequired)
      return failure("pass '" + Info->Name + "' is required, and cannot be disabled");
  erase_if(Listed, [&](const PassInfo *Info) { return is_contained(*Disabled, Info); });
  return Error::success();
}

static StringRef loweringOfVM(const Pipeline &Listed, IR Goal) {
  auto TouchesSSA = [](const PassInfo *Info) {
    return Info->From == IR::SSA || Info->To == IR::SSA;
  };
  if (Goal == IR::SSA || any_of(Listed, TouchesSSA))
    return "lift";
  return hasPass(Listed, "translate-fast") ? "translate-fast" : "translate";
}

/// The required passes that leave \p Stage and make the next IR ready for its optimizations.
static std::vector<std::string> loweringsFrom(IR Stage, const Pipeline &Listed,
                                              const CompileOptions &Options) {
  switch (Stage) {
  case IR::Source:
    return {"parse", "check"};
  case IR::AST:
    if (Options.Goal > IR::VM || Options.Link || (Options.Passes && hasPass(Listed, "link")))
      return {"generate", "link"};
    return {"generate"};
  case IR::VM:
    return {loweringOfVM(Listed, Options.Goal).str()};
  case IR::SSA:
    return {"select"};
  default:
    return {"assemble"};
  }
}

Expected<Pipeline> jackc::planPipeline(const CompileOptions &Options, OptLevel Level, IR Start) {
  Expected<Pipeline> Listed = listedPasses(Options, Level, Start);
  if (!Listed)
    return Listed.takeError();
  if (Error Problem = dropDisabled(*Listed, Options.DisabledPasses))
    return Problem;

  Pipeline Plan;
  for (IR Stage = Start;; Stage = Plan.back()->To) {
    copy_if(*Listed, std::back_inserter(Plan),
            [&](const PassInfo *Info) { return !Info->IsRequired && Info->From == Stage; });
    if (Stage >= Options.Goal)
      return Plan;
    Expected<Pipeline> Lowerings = lookUpPasses(loweringsFrom(Stage, *Listed, Options));
    if (!Lowerings)
      return Lowerings.takeError();
    append_range(Plan, *Lowerings);
  }
}

OptLevel jackc::applicationLevel(const CompileOptions &Options) {
  if (Options.Goal > IR::VM)
    return Options.Level.value_or(OptLevel::O2);
  // The higher levels leave their work to SSA, so unlinked VM code is at its best at -O1.
  OptLevel Level = Options.Level.value_or(OptLevel::O0);
  return Options.Link ? Level : std::min(Level, OptLevel::O1);
}
