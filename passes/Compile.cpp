//===- Compile.cpp - From inputs to any IR, in one call ---------------------------------------===//
// A compilation runs its pipeline from start to end, with two exceptions on the whole-program path.
// If a pass refuses the program, its VM code goes by the standard mapping instead. If the assembly
// does not fit the ROM, the path is taken again under more pressure to save words.
#include "jackc/Compiler/Compile.h"

#include "jackc/Compiler/Pipelines.h"
#include "jackc/Hack/Text.h"
#include "jackc/Pass/Pass.h"
#include "jackc/Pass/PassManager.h"
#include "jackc/SSA/Text.h"
#include "jackc/Support/InputFiles.h"
#include "jackc/Support/Platform.h"

#include "llvm/Support/FileSystem.h"

using namespace jackc;
using namespace llvm;

namespace {

using Passes = ArrayRef<const PassInfo *>;

/// The passes at the start of \p Plan that work on the IRs before \p Stage.
Passes before(IR Stage, Passes Plan) {
  return Plan.take_while([&](const PassInfo *Info) { return Info->From < Stage; });
}

Passes from(IR Stage, Passes Plan) { return Plan.drop_front(before(Stage, Plan).size()); }

/// The passes up to linking, after which it is known what kind of program this is.
bool isFrontEnd(const PassInfo *Info) { return Info->From < IR::VM || Info->Name == "link"; }

class Compilation {
public:
  Compilation(const CompileOptions &Options, Program &Prog)
      : Options(Options), Prog(Prog), Ctx(Prog.Ctx),
        Manager(Prog, Options.Observers, Options.VerifyEach) {
    Prog.Target = Options.Target;
  }
  ~Compilation() {
    for (PassObserver *Observer : Options.Observers)
      Observer->finished(Prog);
  }

  bool read(ArrayRef<std::string> Inputs);
  bool read(ArrayRef<SourceFile> Sources);
  /// Runs the front end, and returns the whole pipeline.
  std::optional<Pipeline> start();
  bool run();

private:
  bool report(Error Problem);
  bool checkStage(StringRef Path);
  OptLevel level() const;
  std::optional<Pipeline> plan(OptLevel Level, IR Start);
  bool runWholeProgram(Passes Plan);
  bool runStandardMapping(Passes Plan);

  const CompileOptions &Options;
  Program &Prog;
  Context &Ctx;
  PassManager Manager;
  bool HasWholeFolders = false;
};

} // namespace

bool Compilation::report(Error Problem) {
  Ctx.Diags.error({}, toString(std::move(Problem)));
  return false;
}

bool Compilation::read(ArrayRef<std::string> Inputs) {
  Expected<std::vector<std::string>> Paths = expandInputs(Inputs);
  if (!Paths)
    return report(Paths.takeError());

  HasWholeFolders = all_of(Inputs, [](StringRef Path) { return sys::fs::is_directory(Path); });
  std::vector<SourceFile> Sources;
  for (const std::string &Path : *Paths) {
    if (kindOf(Path) == FileKind::Binary) {
      Prog.ROM = hack::readBinaryRom(Path, Ctx);
      Prog.Stage = IR::ROM;
      return checkStage(Path);
    }
    if (Expected<SourceFile> Source = Ctx.Sources.load(Path))
      Sources.push_back(*Source);
    else
      report(Source.takeError());
  }
  return !Ctx.Diags.hasErrors() && read(Sources);
}

bool Compilation::read(ArrayRef<SourceFile> Sources) {
  switch (Sources.size() == 1 ? kindOf(Sources[0].Path) : FileKind::Jack) {
  case FileKind::SSA:
    Prog.SSA = ssa::parse(Sources[0], Ctx);
    Prog.Stage = IR::SSA;
    break;
  case FileKind::Asm:
    Prog.Asm = hack::parseAssembly(Sources[0], Ctx);
    Prog.Stage = IR::Asm;
    break;
  case FileKind::Hack:
    Prog.ROM = hack::parseRom(Sources[0], Ctx);
    Prog.Stage = IR::ROM;
    break;
  default:
    Prog.Sources = Sources;
    return true;
  }
  return checkStage(Sources[0].Path);
}

/// Whether the goal can be reached from a file that holds a later IR than source.
bool Compilation::checkStage(StringRef Path) {
  if (Ctx.Diags.hasErrors())
    return false;
  if (Prog.Stage == IR::ROM && Options.Goal == IR::Asm) {
    Prog.Asm = hack::disassemble(Prog.ROM, Ctx);
    Prog.Stage = IR::Asm;
  }
  if (Prog.Stage > Options.Goal)
    Ctx.Diags.error({}, "cannot make " + nameOf(Options.Goal) + " code from '" + Path +
                            "', which is already " + nameOf(Prog.Stage) + " code");
  return !Ctx.Diags.hasErrors();
}

OptLevel Compilation::level() const {
  // Hand-written assembly stays as it is.
  if (Prog.Stage >= IR::Asm)
    return OptLevel::O0;
  OptLevel Level = applicationLevel(Options);
  if (Prog.Stage != IR::VM || Options.Goal < IR::Asm)
    return Level;
  // Without a bootstrap, whoever starts the code sets up its stack and segments, and reads them.
  bool IsWhole = Prog.VM.HasBootstrap && (Prog.VM.IsApplication || Options.Level);
  return IsWhole ? Level : std::min(Level, OptLevel::O1);
}

std::optional<Pipeline> Compilation::plan(OptLevel Level, IR Start) {
  Expected<Pipeline> Plan = planPipeline(Options, Level, Start);
  if (Plan)
    return std::move(*Plan);
  report(Plan.takeError());
  return std::nullopt;
}

std::optional<Pipeline> Compilation::start() {
  IR Start = Prog.Stage;
  OptLevel Guess = level();
  std::optional<Pipeline> Plan = plan(Guess, Start);
  if (!Plan || !Manager.run(Passes(*Plan).take_while(isFrontEnd)))
    return std::nullopt;
  // Unlinked classes are all of an application only if no file beside them was left out, and none
  // stays as it is, as a .vm file beside Jack does.
  bool IsMixed = !Prog.Classes.empty() && Prog.Classes.size() != Prog.Sources.size();
  if (HasWholeFolders && !IsMixed && Prog.VM.findFunction("Main.main"))
    Prog.VM.IsApplication = true;
  return level() == Guess ? Plan : plan(level(), Start);
}

bool Compilation::run() {
  std::optional<Pipeline> Plan = start();
  if (!Plan)
    return false;
  Passes Rest = Passes(*Plan).drop_while(isFrontEnd);
  if (Manager.run(before(IR::SSA, Rest)) &&
      (Prog.Stage == IR::SSA ? runWholeProgram(from(IR::SSA, Rest))
                             : Manager.run(from(IR::SSA, Rest))))
    return true;
  return Manager.refusal() && !Ctx.Diags.hasErrors() && runStandardMapping(from(IR::Asm, Rest));
}

bool Compilation::runWholeProgram(Passes Plan) {
  if (Options.Goal == IR::SSA)
    return Manager.run(Plan);

  Passes Assembling = Plan.take_back(Options.Goal == IR::ROM ? 1 : 0);
  const ssa::Module First = Prog.SSA;
  while (Manager.run(Plan.drop_back(Assembling.size()))) {
    size_t Words = hack::countWords(Prog.Asm);
    if (Words <= RomWords || Manager.SizePressure == PassContext::MaxSizePressure)
      return Manager.run(Assembling);
    ++Manager.SizePressure;
    Prog.SSA = First;
    Prog.Asm = {};
    Manager.rewind(IR::SSA, Twine(Words) + " words do not fit the ROM; size pressure is now " +
                                Twine(Manager.SizePressure));
  }
  return false;
}

/// \p Plan is the part of the pipeline that starts from assembly.
bool Compilation::runStandardMapping(Passes Plan) {
  auto [At, Reason] = *Manager.refusal();
  bool HasVMCode = !Prog.Sources.empty();
  if (!HasVMCode || Options.Goal == IR::SSA) {
    Ctx.Diags.error(Ctx.locationOf(At), "cannot optimize the whole program: " + Reason);
    return false;
  }
  Ctx.Diags.remark(Ctx.locationOf(At), "using the standard mapping, as at -O1: " + Reason);
  Prog.SSA = {};
  Prog.Asm = {};
  Manager.rewind(IR::VM, Reason);
  return Manager.run(findPass("translate-fast")) && Manager.run(Plan);
}

bool jackc::compile(ArrayRef<std::string> Inputs, const CompileOptions &Options, Program &Prog) {
  Compilation Job(Options, Prog);
  return Job.read(Inputs) && Job.run();
}

bool jackc::compile(ArrayRef<SourceFile> Sources, const CompileOptions &Options, Program &Prog) {
  Compilation Job(Options, Prog);
  return Job.read(Sources) && Job.run();
}

std::optional<Pipeline> jackc::pipelineFor(ArrayRef<std::string> Inputs,
                                           const CompileOptions &Options, Program &Prog) {
  Compilation Job(Options, Prog);
  return Job.read(Inputs) ? Job.start() : std::nullopt;
}
