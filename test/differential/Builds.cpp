//===- Builds.cpp - The pipelines that a program is tried with --------------------------------===//
#include "Builds.h"

#include "jackc/Compiler/Pipelines.h"

using namespace jackc;
using namespace jackc::differential;

static Pipeline pipelineAt(OptLevel Level) {
  return llvm::cantFail(planPipeline({}, Level, IR::Source));
}

static std::vector<std::string> namesOf(const Pipeline &Passes) {
  std::vector<std::string> Names;
  for (const PassInfo *Info : Passes)
    Names.push_back(Info->Name.str());
  return Names;
}

Build differential::buildAt(OptLevel Level) {
  static constexpr const char *Names[] = {"-O0", "-O1", "-O2", "-Os"};
  return {Names[static_cast<unsigned>(Level)], namesOf(pipelineAt(Level))};
}

static void addRandomPasses(IR Form, unsigned Count, Random &Dice, Pipeline &Into) {
  Pipeline Fitting = allPasses();
  llvm::erase_if(Fitting,
                 [&](const PassInfo *Info) { return Info->IsRequired || Info->From != Form; });
  while (Count-- > 0 && !Fitting.empty())
    Into.push_back(Dice.oneOf(Fitting));
}

Build differential::randomBuild(Random &Dice) {
  OptLevel Level =
      Dice.oneOf({OptLevel::O0, OptLevel::O1, OptLevel::O2, OptLevel::O2, OptLevel::Os});
  unsigned KeepPercent = Dice.oneOf({0, 50, 85});
  Pipeline Passes;
  for (const PassInfo *Info : pipelineAt(Level)) {
    if (Info->From != Info->To)
      addRandomPasses(Info->From, Dice.below(KeepPercent ? 3 : 12), Dice, Passes);
    else if (!Info->IsRequired && Dice.percent(10))
      addRandomPasses(Info->From, 1, Dice, Passes);
    if (Info->IsRequired || Dice.percent(KeepPercent))
      Passes.push_back(Info);
  }
  return {"a random pipeline", namesOf(Passes), /*VerifyEach=*/true};
}

Build differential::shrink(Build Failing, llvm::function_ref<bool(const Build &)> StillFails) {
  for (size_t Index = Failing.Passes.size(); Index-- > 0;) {
    if (findPass(Failing.Passes[Index])->IsRequired)
      continue;
    Build Shorter = Failing;
    Shorter.Passes.erase(Shorter.Passes.begin() + Index);
    if (StillFails(Shorter))
      Failing = Shorter;
  }
  return Failing;
}
