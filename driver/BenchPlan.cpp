//===- BenchPlan.cpp - The programs and pipelines that `jackc bench` tries --------------------===//
#include "BenchPlan.h"

#include "Options.h"

#include "jackc/Compiler/Pipelines.h"
#include "jackc/Support/InputFiles.h"

#include "llvm/ADT/StringSet.h"

#include <map>

using namespace jackc;
using namespace jackc::driver;
using namespace llvm;

cl::OptionCategory &driver::benchGroup() {
  static cl::OptionCategory Group("Comparing pipelines");
  return Group;
}

namespace {

enum class Ablation : uint8_t { Off, Passes, Runs };

// clang-format off
cl::list<OptLevel> Levels(cl::desc("Levels to compare (the default is all four; -O2 with -ablate)"),
    cl::cat(benchGroup()), cl::sub(benchCommand()), levelValues());
cl::list<std::string> Lists("passes", cl::desc("A list of passes to compare; repeatable"),
    cl::value_desc("a,b"), cl::cat(benchGroup()), cl::sub(benchCommand()));
Choice<Ablation> Ablate("ablate", cl::desc("Also leave out one pass at a time"), cl::ValueOptional,
    cl::values(clEnumValN(Ablation::Passes, "", ""),
               clEnumValN(Ablation::Runs, "runs", "One run at a time of a pass that has several")),
    cl::cat(benchGroup()), cl::sub(benchCommand()));
// clang-format on

struct Variant {
  report::Measurement Row;
  CompileOptions Options;
};

struct Subject {
  std::string Name;
  std::function<bool(const CompileOptions &, Program &)> Compile;
};

} // namespace

static Variant atLevel(OptLevel Level) {
  static constexpr StringLiteral Names[] = {"-O0", "-O1", "-O2", "-Os"};
  Variant V{{}, compileOptions()};
  V.Row.Pipeline = Names[static_cast<unsigned>(Level)];
  V.Options.Level = Level;
  return V;
}

static Variant withPasses(StringRef List) {
  Variant V{{}, compileOptions()};
  V.Row.Pipeline = ("-passes=" + List).str();
  V.Options.Passes = splitPassList(List);
  return V;
}

/// In the order of the command line, whose first is the baseline.
static std::vector<Variant> chosenVariants() {
  std::map<unsigned, Variant> ByPosition;
  for (size_t Index = 0; Index < Levels.size(); ++Index)
    ByPosition[Levels.getPosition(Index)] = atLevel(Levels[Index]);
  for (size_t Index = 0; Index < Lists.size(); ++Index)
    ByPosition[Lists.getPosition(Index)] = withPasses(Lists[Index]);

  std::vector<Variant> Variants;
  StringSet<> Names;
  for (const auto &[Position, V] : ByPosition)
    if (Names.insert(V.Row.Pipeline).second)
      Variants.push_back(V);
  if (Variants.empty())
    for (OptLevel Level : {OptLevel::O0, OptLevel::O1, OptLevel::O2, OptLevel::Os})
      if (Ablate == Ablation::Off || Level == OptLevel::O2)
        Variants.push_back(atLevel(Level));
  for (Variant &V : Variants)
    V.Row.Baseline = Variants.front().Row.Pipeline;
  return Variants;
}

static Variant lacking(const Variant &Base, const std::string &LeftOut) {
  Variant V = Base;
  V.Row.Pipeline += " without " + LeftOut;
  V.Row.Baseline = Base.Row.Pipeline;
  V.Row.LeftOut = LeftOut;
  return V;
}

static void addAblations(const Variant &Base, const Pipeline &Plan, std::vector<Variant> &To) {
  for (auto Place = Plan.begin(); Place != Plan.end(); ++Place) {
    std::string Name = (*Place)->Name.str();
    size_t Run = std::count(Plan.begin(), Place + 1, *Place);
    if ((*Place)->IsRequired)
      continue;
    if (Ablate == Ablation::Runs && count(Plan, *Place) > 1) {
      To.push_back(lacking(Base, Name + "#" + std::to_string(Run)));
      std::vector<std::string> Names = splitPassList(pipelineText(Plan));
      Names.erase(Names.begin() + (Place - Plan.begin()));
      To.back().Options.Passes = Names;
    } else if (Run == 1) {
      To.push_back(lacking(Base, Name));
      To.back().Options.DisabledPasses.push_back(Name);
    }
  }
}

static Expected<std::vector<Variant>> planVariants() {
  std::vector<Variant> Variants = chosenVariants();
  for (const Variant &Base : chosenVariants()) {
    Expected<Pipeline> Plan =
        planPipeline(Base.Options, applicationLevel(Base.Options), IR::Source);
    if (!Plan)
      return Plan.takeError();
    if (Ablate != Ablation::Off)
      addAblations(Base, *Plan, Variants);
  }
  return Variants;
}

static Subject bundledSubject(const report::BundledProgram &Bundled) {
  return {Bundled.Name.str(), [Files = Bundled.Files](const CompileOptions &How, Program &Prog) {
            std::vector<SourceFile> Sources;
            for (const SourceFile &File : Files)
              Sources.push_back(Prog.Ctx.Sources.add(File.Path, File.Text));
            return compile(Sources, How, Prog);
          }};
}

static Expected<std::vector<Subject>> planSubjects() {
  std::vector<Subject> Subjects;
  std::vector<std::string> Paths = inputs();
  if (Paths.empty())
    transform(report::bundledPrograms(), std::back_inserter(Subjects), bundledSubject);
  for (const std::string &Path : Paths) {
    if (Error Problem = expandInputs(Path).takeError())
      return Problem;
    std::string Name = programName(Path);
    bool IsAmbiguous = any_of(Paths, [&](const std::string &Other) {
      return Other != Path && programName(Other) == Name;
    });
    Subjects.push_back(
        {IsAmbiguous ? Path : Name,
         [Path](const CompileOptions &How, Program &Prog) { return compile(Path, How, Prog); }});
  }
  return Subjects;
}

Expected<std::vector<report::Trial>> driver::planTrials() {
  Expected<std::vector<Variant>> Variants = planVariants();
  if (!Variants)
    return Variants.takeError();
  Expected<std::vector<Subject>> Subjects = planSubjects();
  if (!Subjects)
    return Subjects.takeError();

  std::vector<report::Trial> Trials;
  for (const Subject &S : *Subjects)
    for (const Variant &V : *Variants) {
      Trials.push_back(
          {V.Row, [S, How = V.Options](Program &Prog) { return S.Compile(How, Prog); }});
      Trials.back().Row.Program = S.Name;
    }
  return Trials;
}
