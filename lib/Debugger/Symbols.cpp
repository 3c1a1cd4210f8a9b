//===- Symbols.cpp - From addresses to names and lines, and back ------------------------------===//
#include "Symbols.h"

#include "jackc/Hack/Encoding.h"
#include "jackc/Hack/Symbols.h"
#include "jackc/Support/Failure.h"
#include "jackc/Support/InputFiles.h"
#include "jackc/Support/Spelling.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/Support/Path.h"

using namespace jackc;
using namespace jackc::debug;
using llvm::StringRef;
using llvm::Twine;

Symbols::Symbols(const Debuggee &Program)
    : Program(Program),
      Code(Program.Rom ? std::nullopt : std::make_optional<emu::VMCode>(*Program.VM)),
      Map(Code ? emu::CodeMap(*Code, Program.Ctx) : emu::CodeMap(*Program.Rom, Program.Ctx)),
      Marks(Map.size(), {!Program.VM, !Program.VM}) {
  for (const hack::Routine &Routine : Program.Asm.Routines)
    llvm::copy_if(Routine.Code, std::back_inserter(Instructions),
                  [](const hack::Inst &I) { return !I.isLabel(); });
  if (!Program.VM)
    return;
  for (const vm::Function &F : Program.VM->Functions)
    Functions[F.Name] = &F;
  for (const hack::RoutineInfo &Routine : Map.routines())
    markLines(Routine);
}

/// A line begins at its first command. In Jack, a prologue and the jump that a `}` stands for are
/// not lines.
void Symbols::markLines(const hack::RoutineInfo &Routine) {
  llvm::DenseSet<const char *> Seen;
  for (uint32_t PC = Routine.Begin; PC < Routine.End; ++PC) {
    const vm::Inst *Command = commandAt(PC);
    if (!Command || (PC > 0 && Map.wordAt(PC - 1).From == Command->From))
      continue;
    Marks[PC].BeginsCommand = true;
    SourceLoc Loc = Program.Ctx.locationOf(Command->From);
    if (Loc.isValid() && *Loc.getPointer() != '}' &&
        Loc != Program.Ctx.locationOf(functionAt(PC)->From))
      Marks[PC].BeginsLine = Seen.insert(sources().lineAt(Loc).data()).second;
  }
}

emu::SourceFrame Symbols::frameAt(uint32_t PC) const {
  emu::Backtrace Frames;
  Map.describe(PC, Frames);
  return Frames.empty() ? emu::SourceFrame{"(past the end)", {}} : Frames.front();
}

const vm::Function *Symbols::functionAt(uint32_t PC) const {
  if (PC >= Map.size() || !Program.VM)
    return nullptr;
  OriginInfo Info = Program.Ctx.Origins[Map.wordAt(PC).From];
  if (!Info.Function.empty() || !Info.Loc.isValid())
    return Functions.lookup(Map.routineAt(PC)->Name);
  // Each file may have commands outside any function.
  for (const vm::Function &F : Program.VM->Functions)
    if (F.isTopLevel() && F.File == sources().fileOf(Info.Loc)->stem())
      return &F;
  return nullptr;
}

const vm::Inst *Symbols::commandAt(uint32_t PC) const {
  const vm::Function *F = functionAt(PC);
  if (!F)
    return nullptr;
  uint32_t Index = Program.Ctx.Origins[Map.wordAt(PC).From].Command;
  return Index < F->Code.size() ? &F->Code[Index] : nullptr;
}

std::optional<hack::Inst> Symbols::instructionAt(uint32_t PC) const {
  return PC < Instructions.size() ? Instructions[PC] : hack::decode(Program.Rom->Words[PC]);
}

std::optional<uint16_t> Symbols::addressOfStatic(StringRef File, unsigned Index) const {
  if (Code)
    return Code->addressOfStatic(File, Index);
  auto Found = Program.Rom->Variables.find(hack::staticSymbol(File, Index));
  return Found == Program.Rom->Variables.end() ? std::nullopt : std::optional(Found->second);
}

uint32_t Symbols::bodyOf(const hack::RoutineInfo &Routine) const {
  for (uint32_t PC = Routine.Begin; PC < Routine.End; ++PC)
    if (Marks[PC].BeginsLine)
      return PC;
  return Routine.Begin;
}

bool Symbols::looksLikeCall(uint32_t PC) const {
  if (Map.knowsCalls() || PC >= Map.size())
    return false;
  llvm::ArrayRef<uint16_t> Words = Program.Rom->Words;
  std::optional<hack::Inst> Jump = instructionAt(PC);
  const uint16_t TakeAddress[] = {
      uint16_t(PC + 1), hack::encode(hack::Inst::compute(hack::Dest::D, hack::Comp::A, {}))};
  return Jump && Jump->alwaysJumps() &&
         std::search(Words.begin(), Words.end(), TakeAddress, std::end(TakeAddress)) != Words.end();
}

Location Symbols::entry() const {
  for (StringRef Name : {"Main.main", "Sys.init"})
    for (const hack::RoutineInfo &Routine : Map.routines())
      if (Program.VM && Routine.Name == Name && !Routine.IsBundled)
        return {bodyOf(Routine), true};
  for (uint32_t PC = 0; PC < Map.size(); ++PC)
    if (beginsLine(PC))
      return {PC, true};
  return {};
}

std::vector<StringRef> Symbols::codeNames() const {
  std::vector<StringRef> Names;
  if (Program.VM)
    llvm::append_range(Names, Functions.keys());
  else
    llvm::append_range(Names, Program.Rom->Labels.keys());
  llvm::erase_if(Names, [](StringRef Name) { return Name.empty(); });
  llvm::sort(Names);
  return Names;
}

/// The user's files come before those of the OS.
const SourceFile *Symbols::findFile(StringRef Name) const {
  for (const SourceFile &File : sources().files())
    if (File.Path == Name || llvm::sys::path::filename(File.Path) == Name || File.stem() == Name)
      return &File;
  return nullptr;
}

llvm::Expected<Location> Symbols::resolve(StringRef Text, uint32_t Near) const {
  unsigned Number = 0;
  if (Text.consume_front("*")) {
    if (Text.getAsInteger(0, Number) || Number >= Map.size())
      return failure("'" + Text + "' is not an address in the program, which has " +
                     Twine(Map.size()) + (Code ? " commands" : " words"));
    return Location{Number};
  }
  if (!Text.getAsInteger(10, Number)) {
    const SourceFile *File = sources().fileOf(frameAt(Near).Loc);
    if (!File)
      return failure("there is no source here; an address is written '*" + Text + "'");
    return resolveLine(*File, Number);
  }
  auto [FileName, Line] = Text.rsplit(':');
  if (Line.getAsInteger(10, Number) || (Program.Rom && Program.Rom->Labels.count(Text)))
    return resolveName(Text, Near);
  if (const SourceFile *File = findFile(FileName))
    return resolveLine(*File, Number);
  return failure("the program has no file named '" + FileName + "'");
}

/// The first line from \p Line on that has code.
llvm::Expected<Location> Symbols::resolveLine(const SourceFile &File, unsigned Line) const {
  std::optional<std::pair<unsigned, uint32_t>> Best;
  for (uint32_t PC = 0; PC < Map.size(); ++PC) {
    SourceLoc Loc = Program.Ctx.locationOf(Map.wordAt(PC).From);
    if (!beginsLine(PC) || sources().fileOf(Loc) != &File)
      continue;
    std::pair Candidate(sources().position(Loc).Line, PC);
    if (Candidate.first >= Line && (!Best || Candidate < *Best))
      Best = Candidate;
  }
  if (!Best)
    return failure(File.Path + " has no code that can run from line " + Twine(Line) + " on");
  return Location{Best->second};
}

std::optional<Location> Symbols::findLabel(const vm::Function &F, StringRef Label) const {
  auto Found = llvm::find_if(
      F.Code, [&](const vm::Inst &I) { return I.is(vm::Op::Label) && I.Name == Label; });
  if (Found == F.Code.end())
    return std::nullopt;
  for (uint32_t PC = 0; PC < Map.size(); ++PC)
    if (functionAt(PC) == &F && commandAt(PC) && commandAt(PC) > &*Found)
      return Location{PC};
  return std::nullopt;
}

llvm::Expected<Location> Symbols::resolveName(StringRef Name, uint32_t Near) const {
  if (!Program.VM) {
    if (auto Label = Program.Rom->Labels.find(Name); Label != Program.Rom->Labels.end())
      return Location{Label->second};
  } else {
    // A name without its class is first looked for in the current one.
    const vm::Function *Current = functionAt(Near);
    std::string InClass = Current ? (Current->File + "." + Name).str() : Name.str();
    for (const hack::RoutineInfo &Routine : Map.routines())
      if (Routine.Name == Name || Routine.Name == InClass)
        return Location{bodyOf(Routine), true};

    auto [Owner, Label] = Name.split('$');
    if (std::optional<Location> Here = Current ? findLabel(*Current, Name) : std::nullopt)
      return *Here;
    for (const vm::Function &F : Program.VM->Functions)
      if (Label.empty() ? !F.IsBundled : F.Name == Owner)
        if (std::optional<Location> There = findLabel(F, Label.empty() ? Name : Label))
          return *There;
  }
  return failure("no function or label named '" + Name + "' can be reached" +
                 didYouMean(closestSpelling(Name, codeNames())));
}
