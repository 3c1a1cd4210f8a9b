//===- Main.cpp - Differential testing --------------------------------------------------------===//
// Compiles random programs at every level and through random pipelines, and compares each ROM's
// run with the VM engine's. A failure is shrunk, and saved as a folder that jackc takes.
#include "Builds.h"
#include "Generators.h"

#include "jackc/Support/OutputFiles.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"

#include <unistd.h>

using namespace jackc;
using namespace jackc::differential;
namespace cl = llvm::cl;

static cl::OptionCategory Category("Options");
static cl::opt<uint64_t> FirstSeed("seed", cl::desc("The first seed; every fourth gives VM code"),
                                   cl::init(1), cl::cat(Category));
static cl::opt<unsigned> Count("count", cl::desc("How many programs"), cl::init(100),
                               cl::cat(Category));
static cl::list<OptLevel>
    Levels("levels", cl::desc("The levels to try (default: all)"),
           cl::values(clEnumValN(OptLevel::O0, "O0", ""), clEnumValN(OptLevel::O1, "O1", ""),
                      clEnumValN(OptLevel::O2, "O2", ""), clEnumValN(OptLevel::Os, "Os", "")),
           cl::CommaSeparated, cl::cat(Category));
static cl::opt<unsigned> RandomPipelines("pipelines", cl::desc("Random pipelines for each program"),
                                         cl::init(1), cl::cat(Category));
static cl::opt<bool> VerifyEach("verify-each", cl::desc("Verify after each pass of the levels too"),
                                cl::cat(Category));
static cl::opt<std::string> Folder("o", cl::desc("Where failures are saved"), cl::init("failures"),
                                   cl::cat(Category));
static cl::opt<unsigned> MaxFailures("max-failures", cl::desc("Stop after this many"), cl::init(1),
                                     cl::cat(Category));
static cl::opt<bool> Shrinks("shrink", cl::desc("Shrink each failure (the default)"),
                             cl::init(true), cl::cat(Category));
static cl::opt<bool> SavesAll("save-all", cl::desc("Save the programs that pass as well"),
                              cl::cat(Category));

static std::string save(uint64_t Seed, const Sketch &Program) {
  std::string Path = Folder + "/" + std::to_string(Seed);
  llvm::sys::fs::create_directories(Path);
  // A file that shrinking has dropped must not stay from an earlier run.
  std::error_code Code;
  for (llvm::sys::fs::directory_iterator Old(Path, Code), End; Old != End && !Code;
       Old.increment(Code))
    llvm::sys::fs::remove(Old->path());
  std::vector<OutputFile> Files;
  for (const TextFile &File : render(Program))
    Files.push_back({Path + "/" + File.Name, File.Text});
  llvm::ExitOnError()(writeOutputs(Files));
  return Path;
}

static void reportFailure(uint64_t Seed, Sketch Program, Build Failing, Verdict Found) {
  llvm::outs() << "seed " << Seed << " fails with " << Failing.Name << ": " << Found.Details
               << '\n';
  llvm::outs().flush();
  auto FailsAlike = [&](const Sketch &Smaller, const Build &Shorter) {
    Verdict Again = judge(render(Smaller), Shorter, Seed);
    if (Again.What != Found.What)
      return false;
    Found = Again;
    return true;
  };
  auto ShrinkBuild = [&] {
    Failing = shrink(Failing, [&](const Build &Shorter) { return FailsAlike(Program, Shorter); });
  };
  if (Shrinks) {
    // Each crash would say its piece.
    int Errors = dup(STDERR_FILENO);
    close(STDERR_FILENO);
    ShrinkBuild();
    Program = shrink(Program, [&](const Sketch &Smaller) { return FailsAlike(Smaller, Failing); });
    ShrinkBuild();
    dup2(Errors, STDERR_FILENO);
    close(Errors);
    llvm::outs() << "  shrunk: " << Found.Details << '\n';
  }
  llvm::outs() << "  jackc run " << save(Seed, Program) << " -w -O2"
               << (Failing.VerifyEach ? " -verify-each" : "")
               << " -passes=" << llvm::join(Failing.Passes, ",") << '\n';
}

static std::vector<Build> levelBuilds() {
  std::vector<OptLevel> Chosen(Levels.begin(), Levels.end());
  if (Chosen.empty())
    Chosen = {OptLevel::O0, OptLevel::O1, OptLevel::O2, OptLevel::Os};
  std::vector<Build> Builds;
  for (OptLevel Level : Chosen) {
    Builds.push_back(buildAt(Level));
    Builds.back().VerifyEach = VerifyEach;
  }
  return Builds;
}

int main(int Argc, char **Argv) {
  cl::HideUnrelatedOptions(Category);
  cl::ParseCommandLineOptions(Argc, Argv, "Tests jackc against its VM engine on random programs\n");

  unsigned Tried = 0, Failures = 0, Skipped = 0, TooBig = 0;
  for (; Tried < Count && Failures < MaxFailures; ++Tried) {
    uint64_t Seed = FirstSeed + Tried;
    Random Dice(Random(Seed).next());
    Sketch Program = Seed % 4 == 0 ? generateVM(Dice) : generateJack(Dice);
    std::vector<Build> Builds = levelBuilds();
    for (unsigned I = 0; I < RandomPipelines; ++I)
      Builds.push_back(randomBuild(Dice));
    if (SavesAll)
      save(Seed, Program);

    Verdict Found = judge(render(Program), Builds, Seed);
    TooBig += Found.TooBig;
    if (Found.What == Finding::NoReference) {
      ++Skipped;
      llvm::outs() << "seed " << Seed << " is skipped; on the VM engine: " << Found.Details << '\n';
    } else if (Found.What != Finding::Agrees) {
      ++Failures;
      reportFailure(Seed, Program, Builds[Found.Culprit], Found);
    }
    llvm::outs().flush();
  }
  llvm::outs() << Tried << " programs, " << Failures << " failed, " << Skipped << " skipped; "
               << TooBig << " builds did not fit the ROM\n";
  // The generators aim at none, so many skips mean that the reference is broken.
  return Failures > 0 || Skipped > 1 + Tried / 20;
}
