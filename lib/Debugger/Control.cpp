//===- Control.cpp - The commands that run, stop and change the program -----------------------===//
#include "Expression.h"
#include "Shell.h"
#include "View.h"
#include "jackc/Support/Failure.h"
#include "jackc/Support/InputFiles.h"
#include "jackc/VM/Text.h"

#include "llvm/ADT/StringExtras.h"

using namespace jackc;
using namespace jackc::debug;
using llvm::Error;
using llvm::Expected;
using llvm::StringRef;

/// "f if x > 1" is "f" and "x > 1".
static std::pair<StringRef, StringRef> splitCondition(StringRef Text) {
  if (Text.consume_front("if "))
    return {"", Text.trim()};
  auto [Subject, Condition] = Text.split(" if ");
  return {Subject.trim(), Condition.trim()};
}

Error Shell::addBreakpoint(Text Where, bool IsTemporary) {
  auto [Name, Condition] = splitCondition(Where);
  Expected<Location> Place = Name.empty() ? Location{focus()} : Known.resolve(Name, focus());
  if (!Place)
    return Place.takeError();
  Breakpoint New;
  llvm::raw_string_ostream Description(New.Description);
  emu::printFrame(Known.frameAt(Place->PC), Known.sources(), Description);
  if (!Known.Program.VM || Name.startswith("*"))
    Description << (Known.Code ? ", VM[" : ", ROM[") << Place->PC << ']';
  New.Where = *Place;
  New.Condition = Condition.str();
  New.IsTemporary = IsTemporary;
  Out << "Breakpoint " << Points.add(New) << ": " << New.Description << '\n';
  return Error::success();
}

Error Shell::watch(Text What) {
  auto [Subject, Condition] = splitCondition(What);
  Scope Names = scope();
  uint16_t Address = 0;
  bool IsAddress = !Subject.getAsInteger(10, Address);
  Expected<Value> Word = IsAddress ? Names.at(Address) : evaluate(Subject, Names);
  if (!Word)
    return Word.takeError();
  if (!Word->Address)
    return failure("'" + Subject + "' is not a word of RAM that the program uses");

  Breakpoint New;
  New.Description = IsAddress ? ("RAM[" + Subject + "]").str() : Subject.str();
  New.Watched = *Word;
  New.Condition = Condition.str();
  bool IsInFrame = *Word->Address >= Names.frame().Arguments && *Word->Address < HeapBase &&
                   Names.frame().Arguments >= StackBase;
  if (IsInFrame && !Word->Type.empty())
    New.Depth = Run->depth() - Selected;
  Out << "Watchpoint " << Points.add(New) << ": " << New.Description << '\n';
  return Error::success();
}

Error Shell::remove(Text Numbers) {
  return Points.edit(Numbers, [](Breakpoint &) { return false; });
}

Error Shell::enable(Text Numbers) {
  return Points.edit(Numbers, [](Breakpoint &Point) { return Point.IsEnabled = true; });
}

Error Shell::disable(Text Numbers) {
  return Points.edit(Numbers, [](Breakpoint &Point) { return !(Point.IsEnabled = false); });
}

/// What was set or typed before the first run is kept for it.
void Shell::restart() {
  if (std::exchange(HasStarted, false))
    Run.emplace(Known, Out);
  llvm::cantFail(Points.edit("", [](Breakpoint &Point) { return Point.Depth == 0; }));
}

Error Shell::checkAlive() const {
  if (Run->hasEnded())
    return failure("the program has ended; 'run' starts it again");
  return Error::success();
}

bool Shell::resume(llvm::function_ref<bool()> HasArrived) {
  emu::Machine &M = Run->machine();
  uint32_t Before = M.PC;
  bool IsThere = false, IsHit = false;
  auto Pauses = [&] {
    IsHit = Points.isHit(*Run, std::exchange(Before, M.PC));
    IsThere = HasArrived();
    return IsHit || IsThere || IsInterrupted.load(std::memory_order_relaxed);
  };
  Points.arm(*Run);
  IsInterrupted = false;
  // No instruction leads to the very first one, where there may be a breakpoint too.
  IsHit = !std::exchange(HasStarted, true) && Points.isHit(*Run, Before);
  emu::Status Why = IsHit ? emu::Status::Paused : Run->resume(Pauses);
  Selected = 0;
  ListedFile = nullptr;
  if (Why == emu::Status::Paused && IsThere && !IsHit && !Run->hasFinding())
    return true;
  announce(Why);
  return false;
}

void Shell::announce(emu::Status Why) {
  Hits Hit = Points.takeHits();
  Out << Hit.News;
  if (std::optional<emu::Finding> Found = Run->takeFinding()) {
    selectOwnFrame();
    return emu::printFinding(*Found, Known.sources(), Out);
  }
  if (Run->hasEnded()) {
    Out << "The program " << (Why == emu::Status::Halt ? "halted" : "failed") << " after "
        << Run->machine().Cycles << (Known.Code ? " commands.\n" : " cycles.\n");
    return emu::printLeaks(Run->leaks(), Known.sources(), Out);
  }

  if (Why == emu::Status::Input)
    Out << "The program is waiting for the keyboard: use 'press', 'release' or 'type'.\n";
  else if (!Hit)
    Out << "Interrupted.\n";
  if (Hit.Reached)
    Out << "Breakpoint " << Hit.Reached << ", ";
  else
    selectOwnFrame();
  showPlace();
}

void Shell::selectOwnFrame() {
  std::vector<emu::Activation> Frames = Run->frames();
  auto Own = llvm::find_if(
      Frames, [&](const emu::Activation &Call) { return !Known.frameAt(Call.Place).IsBundled; });
  Selected = Own == Frames.end() ? 0 : Own - Frames.begin();
}

Error Shell::run(Text) {
  restart();
  return proceed({});
}

Error Shell::start(Text) {
  restart();
  uint32_t Entry = Known.entry().PC;
  HasStarted = Run->machine().PC == Entry;
  if (HasStarted || resume([&] { return Run->machine().PC == Entry; }))
    showPlace();
  return Error::success();
}

Error Shell::proceed(Text) {
  if (Error Problem = checkAlive())
    return Problem;
  resume([] { return false; });
  return Error::success();
}

bool Shell::stepOnce(Unit Size, bool EntersCalls) {
  emu::Machine &M = Run->machine();
  uint32_t From = M.PC;
  if (!EntersCalls && Known.looksLikeCall(From)) {
    int OpenCalls = 1;
    return resume([&] { return (OpenCalls += (M.PC == From) - (M.PC == From + 1)) == 0; });
  }
  if (!Known.Program.VM || (Size == Unit::Instruction && EntersCalls))
    return resume([] { return true; });

  size_t Depth = Run->depth() - Selected;
  bool StopsInOS = Known.frameAt(scope().frame().Place).IsBundled;
  return resume([&] {
    Depth = std::min(Depth, Run->depth());
    if ((!EntersCalls && Run->depth() > Depth) || !Run->isInFunction())
      return false;
    bool IsBoundary = Size == Unit::Instruction ||
                      (Size == Unit::Line ? Known.beginsLine(M.PC) : Known.beginsCommand(M.PC));
    return IsBoundary && (StopsInOS || !Known.Map.routineAt(M.PC)->IsBundled);
  });
}

Error Shell::stepBy(Unit Size, bool EntersCalls, Text Count) {
  Expected<unsigned> Steps = parseCount(Count);
  if (!Steps)
    return Steps.takeError();
  if (Error Problem = checkAlive())
    return Problem;
  if (Size == Unit::Command && !Known.Program.VM)
    return failure("assembly has no VM commands; use 'stepi'");
  bool IsAtEntry = Run->machine().PC == Known.entry().PC;
  if (!HasStarted && Size != Unit::Instruction && !IsAtEntry)
    return start({});

  HasStarted = true;
  size_t Depth = Run->depth() - Selected;
  StringRef Function = Known.frameAt(scope().frame().Place).Function;
  for (unsigned Left = *Steps; Left > 0; --Left)
    if (!stepOnce(Size, EntersCalls))
      return Error::success();

  uint32_t PC = Run->machine().PC;
  if (Run->depth() != Depth || Known.frameAt(scope().frame().Place).Function != Function)
    printCall(scope(), Out);
  showLine();
  if (Size == Unit::Command && Known.commandAt(PC) &&
      kindOf(Known.sources().position(Known.frameAt(PC).Loc).Path) == FileKind::Jack)
    Out << "=> " << *Known.commandAt(PC) << '\n';
  else if (Size == Unit::Instruction && Known.Program.VM)
    printInstruction(Known, PC, /*IsCurrent=*/true, Out);
  return Error::success();
}

Error Shell::finish(Text) {
  if (Error Problem = checkAlive())
    return Problem;
  std::vector<emu::Activation> Frames = Run->frames();
  if (Selected + 1 >= Frames.size())
    return failure("this frame has no caller to return to");
  StringRef Function = Known.frameAt(Frames[Selected].Place).Function;
  emu::Activation Caller = Frames[Selected + 1];
  emu::Machine &M = Run->machine();
  if (!resume([&] { return M.PC == Caller.Place + 1 && M.Ram[emu::LCL] == Caller.Locals; }))
    return Error::success();
  if (std::vector<NamedValue> Pushed = scope().workingStack(); !Pushed.empty())
    Out << Function << " returned " << wrap(Pushed.back().Is.Word) << '\n';
  showPlace();
  return Error::success();
}

Error Shell::set(Text Assignment) {
  if (!Assignment.consume_front("var "))
    Assignment.consume_front("variable ");
  auto [Name, Source] = Assignment.split('=');
  Expected<Value> Target = evaluate(Name, scope());
  if (!Target)
    return Target.takeError();
  Expected<Value> New = evaluate(Source, scope());
  if (!New)
    return New.takeError();

  emu::Machine &M = Run->machine();
  std::string Register = Name.trim().ltrim('$').upper();
  if (Target->Address == KeyboardAddress)
    Run->press(New->Word);
  else if (Target->Address)
    M.Ram[*Target->Address] = New->Word;
  else if (Register == "A" || Register == "D")
    (Register == "A" ? M.A : M.D) = New->Word;
  else if (Register == "PC" && !Known.Program.VM)
    M.PC = New->Word % RomWords;
  else
    return failure("'" + Name.trim() + "' cannot be changed");
  return Error::success();
}

Error Shell::press(Text Key) {
  std::optional<uint16_t> Code = Peripherals.keyCode(Key);
  if (!Code)
    return failure("'" + Key + "' is not a character, or a key's name such as left or newline");
  Run->press(*Code);
  return Error::success();
}

Error Shell::release(Text) {
  Run->press(0);
  return Error::success();
}

Error Shell::type(Text Keys) {
  constexpr uint16_t NewLine = 128;
  if (!llvm::all_of(Keys, llvm::isPrint))
    return failure("the Hack keyboard has only the printable ASCII characters");
  for (char Key : Keys)
    Run->type(Key);
  Run->type(NewLine);
  return Error::success();
}
