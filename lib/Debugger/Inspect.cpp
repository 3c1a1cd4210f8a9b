//===- Inspect.cpp - The commands that look at the program ------------------------------------===//
#include "Expression.h"
#include "Shell.h"
#include "View.h"
#include "jackc/Support/Failure.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"

using namespace jackc;
using namespace jackc::debug;
using llvm::Error;
using llvm::Expected;
using llvm::StringRef;

namespace {
/// gdb's `/8x`.
struct Format {
  unsigned Count = 1;
  char Letter = 0;
};
} // namespace

/// Takes the format, if there is one, from the front of \p Text.
static Expected<Format> takeFormat(StringRef &Text, StringRef Letters) {
  Format Taken;
  if (!Text.consume_front("/"))
    return Taken;
  StringRef Word;
  std::tie(Word, Text) = Text.split(' ');
  StringRef Letter = Word;
  if (!Letter.empty() && llvm::isDigit(Letter.front()))
    Letter.consumeInteger(10, Taken.Count);
  if (Letter.size() > 1 || !Letters.contains(Letter))
    return failure("'/" + Word + "' is not a format: the letters are " + Letters);
  Taken.Letter = Letter.empty() ? 0 : Letter.front();
  return Taken;
}

void Shell::showLine() {
  uint32_t Place = scope().frame().Place;
  SourceLoc Loc = Known.frameAt(Place).Loc;
  if (unsigned Line = Known.sources().position(Loc).Line)
    printLines(*Known.sources().fileOf(Loc), Line, Line, Line, Out);
  else if (!Known.Program.VM)
    printInstruction(Known, Place, /*IsCurrent=*/true, Out);
}

void Shell::showPlace() {
  printCall(scope(), Out);
  showLine();
}

Error Shell::backtrace(Text Count) {
  Expected<unsigned> Wanted = parseCount(Count.empty() ? "50" : Count);
  if (!Wanted)
    return Wanted.takeError();
  size_t Frames = Run->frames().size();
  for (size_t Depth = 0; Depth < std::min<size_t>(Frames, *Wanted); ++Depth) {
    Out << '#' << Depth << ' ';
    printCall({Known, *Run, Depth}, Out);
  }
  if (Frames > *Wanted)
    Out << "... " << Frames - *Wanted << " more; 'backtrace " << Frames << "' shows all\n";
  return Error::success();
}

Error Shell::select(int64_t Depth) {
  int64_t Frames = Run->frames().size();
  if (Depth < 0 || Depth >= Frames)
    return failure("there is no such frame: they are 0 to " + llvm::Twine(Frames - 1));
  Selected = Depth;
  ListedFile = nullptr;
  Out << '#' << Depth << ' ';
  showPlace();
  return Error::success();
}

Error Shell::frame(Text Number) {
  Expected<unsigned> Depth = parseCount(Number);
  return Depth ? select(Number.empty() ? Selected : *Depth) : Depth.takeError();
}

Error Shell::up(Text Count) {
  Expected<unsigned> Steps = parseCount(Count);
  return Steps ? select(int64_t(Selected) + *Steps) : Steps.takeError();
}

Error Shell::down(Text Count) {
  Expected<unsigned> Steps = parseCount(Count);
  return Steps ? select(int64_t(Selected) - *Steps) : Steps.takeError();
}

/// gdb's `a[2]@3`: the words from \p First on.
static Expected<std::string> formatRow(const Value &First, StringRef Count, char Letter,
                                       const Scope &Names) {
  Expected<Value> Length = evaluate(Count, Names);
  if (!Length)
    return Length.takeError();
  if (!First.Address || *First.Address + Length->Word > KeyboardAddress + 1)
    return failure("'@' needs words that are in RAM, as in a[0]@10");
  std::vector<std::string> Words;
  for (unsigned Index = 0; Index < Length->Word; ++Index)
    Words.push_back(formatWord(Names.Run.machine().Ram[*First.Address + Index], Letter));
  return "{" + llvm::join(Words, ", ") + "}";
}

Error Shell::print(Text What) {
  Expected<Format> As = takeFormat(What, "duxtc");
  if (!As)
    return As.takeError();
  Scope Names = scope();
  auto [Subject, Count] = What.split('@');
  Expected<Value> Result = evaluate(Subject, Names);
  if (!Result)
    return Result.takeError();
  Expected<std::string> Shown = !Count.empty() ? formatRow(*Result, Count, As->Letter, Names)
                                : As->Letter   ? formatWord(Result->Word, As->Letter)
                                               : formatValue(*Result, Names, /*Expands=*/true);
  if (!Shown)
    return Shown.takeError();
  Out << What.trim() << " = " << *Shown << '\n';
  return Error::success();
}

Error Shell::examine(Text What) {
  Expected<Format> As = takeFormat(What, "duxtci");
  if (!As)
    return As.takeError();
  Expected<Value> From = evaluate(What, scope());
  if (!From)
    return From.takeError();
  const emu::Machine &M = Run->machine();
  size_t Size = As->Letter == 'i' ? Known.Map.size() : M.Ram.size();
  if (From->Word >= Size)
    return failure("address " + llvm::Twine(wrap(From->Word)) + " is outside " +
                   (As->Letter == 'i' ? "the program" : "RAM"));
  for (size_t At = From->Word; At < std::min(Size, size_t(From->Word) + As->Count); ++At)
    if (As->Letter == 'i')
      printInstruction(Known, At, At == M.PC, Out);
    else
      Out << "RAM[" << At << "] = " << formatWord(M.Ram[At], As->Letter) << '\n';
  return Error::success();
}

void Shell::showValues(llvm::ArrayRef<NamedValue> Values, Text Plural) {
  Scope Names = scope();
  if (Values.empty())
    Out << "No " << Plural << ".\n";
  for (const NamedValue &Each : Values)
    Out << Each.Name << " = " << formatValue(Each.Is, Names, /*Expands=*/true) << '\n';
}

void Shell::showRegisters() {
  const emu::Machine &M = Run->machine();
  if (!Known.Code)
    Out << "A = " << wrap(M.A) << ", D = " << wrap(M.D) << ", ";
  Out << "PC = " << M.PC << ", cycles = " << M.Cycles << '\n';
  llvm::ListSeparator Comma;
  const uint16_t *Pointer = M.Ram.data();
  for (const char *Name : {"SP", "LCL", "ARG", "THIS", "THAT"})
    Out << Comma << Name << " = " << wrap(*Pointer++);
  Out << '\n';
}

void Shell::showSegments() {
  Scope Names = scope();
  for (const auto &[Segment, Words] : Names.segments()) {
    Out << llvm::left_justify(Segment, 9);
    for (const NamedValue &Each : Words)
      Out << ' ' << wrap(Each.Is.Word);
    Out << (Words.empty() ? " (empty)\n" : "\n");
  }
}

Error Shell::info(Text Topic) {
  auto Is = [&](StringRef Name) { return Name.startswith(Topic); };
  if (Is("locals"))
    showValues(scope().locals(), "locals");
  else if (Is("args") || Is("arguments"))
    showValues(scope().arguments(), "arguments");
  else if (Is("fields"))
    showValues(scope().fields(), "fields");
  else if (Is("stack"))
    showValues(scope().workingStack(), "words on this frame's stack");
  else if (Is("statics") || Is("variables"))
    showValues(scope().statics(), "statics");
  else if (Is("segments") || Is("frame"))
    showSegments();
  else if (Is("registers"))
    showRegisters();
  else if (Is("breakpoints") || Is("watchpoints"))
    Points.print(Out);
  else
    return failure("'info' knows nothing of '" + Topic + "'; 'help info' lists its topics");
  return Error::success();
}

Error Shell::list(Text Where) {
  constexpr unsigned Lines = 10;
  const SourceManager &Sources = Known.sources();
  if (!Where.empty() || !ListedFile) {
    Expected<Location> Centre = Where.empty() ? Location{focus()} : Known.resolve(Where, focus());
    if (!Centre)
      return Centre.takeError();
    SourceLoc Loc = Known.frameAt(Centre->PC).Loc;
    if (!Loc.isValid())
      return disassemble(Where);
    ListedFile = Sources.fileOf(Loc);
    NextListed = std::max(Sources.position(Loc).Line, Lines / 2 + 1) - Lines / 2;
  }
  if (NextListed > ListedFile->Text.rtrim().count('\n') + 1)
    return failure("that was the end of " + ListedFile->Path);
  SourceLoc Here = Known.frameAt(scope().frame().Place).Loc;
  unsigned Current = Sources.fileOf(Here) == ListedFile ? Sources.position(Here).Line : 0;
  printLines(*ListedFile, NextListed, NextListed + Lines - 1, Current, Out);
  NextListed += Lines;
  return Error::success();
}

/// The code of a line, or of a few lines where they are short.
Error Shell::disassemble(Text Where) {
  constexpr unsigned LeastShown = 10;
  Expected<Location> From = Where.empty() ? Location{focus()} : Known.resolve(Where, focus());
  if (!From)
    return From.takeError();
  uint32_t First = From->PC;
  const hack::RoutineInfo *Routine = Known.Map.routineAt(First);
  if (!Routine)
    return failure("there is no code here");
  while (First > Routine->Begin && !Known.beginsLine(First))
    --First;
  for (uint32_t PC = First; PC < Routine->End && (PC < First + LeastShown || !Known.beginsLine(PC));
       ++PC)
    printInstruction(Known, PC, PC == Run->machine().PC, Out);
  return Error::success();
}

Error Shell::screen(Text Path) {
  if (!Path.empty())
    return Peripherals.saveScreen(Run->machine(), Path);
  Peripherals.drawScreen(Run->machine(), Out);
  return Error::success();
}
