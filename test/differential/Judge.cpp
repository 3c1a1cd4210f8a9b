//===- Judge.cpp - One program's ROMs against the VM engine -----------------------------------===//
#include "Judge.h"

#include "Random.h"

#include "jackc/Compiler/Compile.h"
#include "jackc/Emulator/Session.h"
#include "jackc/Emulator/VMEngine.h"
#include "jackc/Hack/Text.h"

#include <csignal>
#include <cstring>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace jackc;
using namespace jackc::differential;
using llvm::ArrayRef;
using llvm::Twine;

static constexpr uint64_t MaxCommands = 3'000'000;
/// More than any VM command takes, at any level.
static constexpr uint64_t CyclesPerCommand = 100;
static constexpr rlim_t MaxSeconds = 20;
/// The error that depends on how the heap is used, which a level may change.
static constexpr int16_t HeapIsFull = 6;

namespace {

/// All that a user could see of a run.
struct Outcome {
  std::string Ending;
  std::string Text;
  std::vector<uint16_t> Screen;
  uint64_t Cycles = 0;
  bool IsWellDefined = false;
};

struct Compilation {
  Compilation(ArrayRef<TextFile> Files, const CompileOptions &Options) {
    std::vector<SourceFile> Sources;
    for (const TextFile &File : Files)
      Sources.push_back(Ctx.Sources.add(File.Name, File.Text));
    Succeeded = compile(ArrayRef<SourceFile>(Sources), Options, Prog);
  }

  std::string Messages;
  llvm::raw_string_ostream Stream{Messages};
  Context Ctx{Stream, {/*NoWarnings=*/true, false, {}}};
  Program Prog{Ctx};
  bool Succeeded = false;
};

} // namespace

static Outcome run(emu::Engine &Cpu, const emu::Target &Target, uint64_t Limit) {
  Outcome Result;
  llvm::raw_string_ostream Text(Result.Text);
  emu::SessionOptions Options;
  Options.Text = &Text;
  emu::Session Run(Cpu, Target, Options);
  emu::Status How = Run.run(Limit);
  Run.endTextLine();

  std::optional<int16_t> Code = Run.failure() ? Run.failure()->ErrorCode : std::nullopt;
  Result.Ending = Code ? "error " + std::to_string(*Code) : nameOf(How).str();
  Result.IsWellDefined = Code ? *Code != HeapIsFull : How == emu::Status::Halt;
  const emu::Machine &M = Cpu.machine();
  Result.Screen.assign(M.Ram.begin() + ScreenBase, M.Ram.begin() + KeyboardAddress);
  Result.Cycles = M.Cycles;
  return Result;
}

static Outcome runReference(ArrayRef<TextFile> Files) {
  CompileOptions Options;
  Options.Level = OptLevel::O0;
  Options.Goal = IR::VM;
  Compilation Job(Files, Options);
  if (!Job.Succeeded)
    return {Job.Messages, {}, {}};
  emu::VMCode Code(Job.Prog.VM);
  emu::Target Target = emu::targetOf(Code);
  emu::VMEngine Cpu(Code, Target.traps());
  return run(Cpu, Target, MaxCommands);
}

static Outcome runRom(const hack::Rom &Rom, uint64_t Noise, uint64_t Limit) {
  emu::Target Target = emu::targetOf(Rom);
  std::unique_ptr<emu::Engine> Cpu = emu::createInterpreter(Rom.Words, Target.traps());
  emu::Machine &M = Cpu->machine();
  Random Dice(Noise);
  std::generate_n(M.Ram.begin(), HeapBase, [&] { return Dice.next(); });
  M.A = Dice.next();
  M.D = Dice.next();
  return run(*Cpu, Target, Limit);
}

static std::string difference(const Outcome &Wanted, const Outcome &Got) {
  if (Got.Ending != Wanted.Ending)
    return "the run ends in '" + Got.Ending + "', not '" + Wanted.Ending + "'";
  auto [Right, Wrong] =
      std::mismatch(Wanted.Screen.begin(), Wanted.Screen.end(), Got.Screen.begin());
  if (Right != Wanted.Screen.end())
    return ("RAM[" + Twine(ScreenBase + (Right - Wanted.Screen.begin())) + "] is " +
            Twine(wrap(*Wrong)) + ", not " + Twine(wrap(*Right)))
        .str();
  if (Got.Text != Wanted.Text)
    return "it prints '" + Got.Text + "', not '" + Wanted.Text + "'";
  return "";
}

static void record(Verdict &V, Finding What, const std::string &Details) {
  V.What = What;
  std::snprintf(V.Details, sizeof V.Details, "%s", Details.c_str());
}

/// \p V always says what a crash at that moment would mean.
static void compare(ArrayRef<TextFile> Files, ArrayRef<Build> Builds, uint64_t Noise, Verdict &V) {
  V.What = Finding::NoReference;
  Outcome Wanted = runReference(Files);
  if (!Wanted.IsWellDefined)
    return record(V, Finding::NoReference, Wanted.Ending);

  for (V.What = Finding::Crashed; V.Culprit < Builds.size(); ++V.Culprit) {
    CompileOptions Options;
    // With a level, bare VM code may take the whole-program path too.
    Options.Level = OptLevel::O2;
    Options.Passes = Builds[V.Culprit].Passes;
    Options.VerifyEach = Builds[V.Culprit].VerifyEach;
    Compilation Job(Files, Options);
    if (!Job.Succeeded && hack::countWords(Job.Prog.Asm) > RomWords) {
      ++V.TooBig;
      continue;
    }
    if (!Job.Succeeded)
      return record(V, Finding::Refused, Job.Messages);
    // The VM engine's own start-up is short, but a ROM may have low RAM to clear.
    uint64_t Limit = (Wanted.Cycles + 1000) * CyclesPerCommand;
    if (std::string How = difference(Wanted, runRom(Job.Prog.ROM, Noise, Limit)); !How.empty())
      return record(V, Finding::Differs, How);
  }
  V.What = Finding::Agrees;
}

Verdict differential::judge(ArrayRef<TextFile> Files, ArrayRef<Build> Builds, uint64_t Noise) {
  static void *Page =
      mmap(nullptr, sizeof(Verdict), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  Verdict &Shared = *new (Page) Verdict;
  pid_t Child = fork();
  if (Child < 0)
    llvm::report_fatal_error("cannot start a process", /*gen_crash_diag=*/false);
  if (Child == 0) {
    rlimit Seconds{MaxSeconds, MaxSeconds + 1}, NoCore{0, 0};
    setrlimit(RLIMIT_CPU, &Seconds);
    setrlimit(RLIMIT_CORE, &NoCore);
    compare(Files, Builds, Noise, Shared);
    _exit(0);
  }
  int Status = 0;
  waitpid(Child, &Status, 0);
  if (Status != 0)
    record(Shared, Shared.What, WIFSIGNALED(Status) ? strsignal(WTERMSIG(Status)) : "it exited");
  return Shared;
}
