//===- CodeMap.cpp - From a program counter to the source -------------------------------------===//
#include "jackc/Emulator/CodeMap.h"

#include "jackc/Emulator/VMCode.h"

#include "llvm/ADT/StringExtras.h"

#include <map>

using namespace jackc;
using namespace jackc::emu;
using llvm::StringRef;

constexpr StringRef TopLevelName = "(top level)";
/// Shared code is named only where no function has jumped to it.
constexpr StringRef BootstrapName = "(bootstrap)";

static bool isHandWritten(const hack::Rom &Rom) {
  return Rom.Routines.size() <= 1 && llvm::all_of(Rom.Info, [](const hack::WordInfo &Word) {
           return Word.Acts == hack::Role::None;
         });
}

CodeMap::CodeMap(const hack::Rom &Rom, const Context &Ctx)
    : Ctx(Ctx), Words(Rom.Info), KnowsCalls(!isHandWritten(Rom)) {
  Words.resize(Rom.Words.size());
  if (KnowsCalls)
    Routines = Rom.Routines;
  else
    splitAtLabels(Rom);
  indexRoutines();
}

static hack::Role roleOf(const VMCommand &Command) {
  if (Command.What == VMCommand::Kind::Call)
    return hack::Role::Call;
  return Command.What == VMCommand::Kind::Return ? hack::Role::Return : hack::Role::None;
}

CodeMap::CodeMap(const VMCode &Code, const Context &Ctx) : Ctx(Ctx) {
  for (uint32_t PC = 0; PC < Code.commands().size(); ++PC) {
    const vm::Function *F = Code.functionAt(PC);
    Words.push_back({Code.originAt(PC), roleOf(Code.commands()[PC])});
    if (PC == 0 || F != Code.functionAt(PC - 1)) {
      hack::RoutineInfo &R = Routines.emplace_back();
      R.Name = F ? F->Name : "$start";
      R.Begin = PC;
      R.IsBundled = F && F->IsBundled;
      if (F && !F->isTopLevel())
        R.Layout.What = hack::Frame::Kind::Standard;
    }
    Routines.back().End = PC + 1;
  }
  indexRoutines();
}

/// `Main.main`, by the book's naming, but not what translators derive from it: `Main.main$LOOP`,
/// `Main.main.ret.3`, `Main.main_END` or `LOOP_Main.main`.
static bool namesFunction(StringRef Label, const hack::Rom &Rom) {
  auto [Class, Function] = Label.split('.');
  auto IsFunction = [&](StringRef Part) {
    return Part != Label && Part.contains('.') && Rom.Labels.count(Part);
  };
  return !Class.empty() && !Function.empty() && !llvm::isDigit(Function.front()) &&
         !Function.contains('.') && Label.find_first_of("$:") == StringRef::npos &&
         !IsFunction(Label.split('_').first) && !IsFunction(Label.split('_').second);
}

void CodeMap::splitAtLabels(const hack::Rom &Rom) {
  bool HasFunctions =
      llvm::any_of(Rom.Labels.keys(), [&](StringRef Label) { return namesFunction(Label, Rom); });
  std::map<unsigned, StringRef> Starts;
  for (const auto &Label : Rom.Labels) {
    if (Label.second >= size() || (HasFunctions && !namesFunction(Label.first(), Rom)))
      continue;
    // The order of a StringMap must not decide between two labels of one address.
    StringRef &Name = Starts[Label.second];
    Name = std::max(Name, Label.first());
  }
  Starts.try_emplace(0);
  for (auto [Begin, Name] : Starts) {
    if (!Routines.empty())
      Routines.back().End = Begin;
    Routines.push_back({Name, Begin, size(), {}});
    if (namesFunction(Name, Rom))
      Routines.back().Layout.What = hack::Frame::Kind::Standard;
  }
}

void CodeMap::indexRoutines() {
  for (hack::RoutineInfo &R : Routines) {
    if (R.Name.empty())
      R.Name = TopLevelName;
    Owners.resize(R.End, &R - Routines.data());
  }
}

void CodeMap::describe(uint32_t PC, Backtrace &Into) const {
  const hack::RoutineInfo *R = routineAt(PC);
  if (!R)
    return;
  OriginInfo Info = Ctx.Origins[Words[PC].From];
  for (; Info.InlinedAt != Origin::None; Info = Ctx.Origins[Info.InlinedAt]) {
    const SourceFile *File = Ctx.Sources.fileOf(Info.Loc);
    Into.push_back({Info.Function, Info.Loc, File && File->IsBundled, /*IsInlined=*/true});
  }
  // A routine may be a specialized copy, under a name that the source does not have.
  StringRef Name = !Info.Function.empty()       ? Info.Function
                   : KnowsCalls && isShared(*R) ? BootstrapName
                                                : R->Name;
  Into.push_back({Name, Info.Loc, R->IsBundled});
}

Backtrace CodeMap::describe(llvm::ArrayRef<uint32_t> Places) const {
  Backtrace Frames;
  for (uint32_t PC : Places) {
    const hack::RoutineInfo *R = routineAt(PC);
    if (R && (!KnowsCalls || !isShared(*R)))
      describe(PC, Frames);
  }
  return Frames;
}
