//===- Breakpoints.cpp - The places and words that stop a run ---------------------------------===//
#include "Breakpoints.h"

#include "Expression.h"
#include "View.h"
#include "jackc/Support/Failure.h"

#include "llvm/ADT/StringExtras.h"

using namespace jackc;
using namespace jackc::debug;
using llvm::StringRef;

unsigned Breakpoints::add(Breakpoint New) {
  Points[++LastNumber] = std::move(New);
  return LastNumber;
}

llvm::Error Breakpoints::edit(StringRef Numbers, llvm::function_ref<bool(Breakpoint &)> Change) {
  llvm::SmallVector<StringRef> Words;
  llvm::SplitString(Numbers, Words);
  std::vector<unsigned> Chosen;
  for (StringRef Word : Words)
    if (Word.getAsInteger(10, Chosen.emplace_back()) || !Points.count(Chosen.back()))
      return failure("there is no breakpoint " + Word);
  for (auto Each = Points.begin(); Each != Points.end();) {
    bool IsChosen = Chosen.empty() || llvm::is_contained(Chosen, Each->first);
    Each = IsChosen && !Change(Each->second) ? Points.erase(Each) : std::next(Each);
  }
  return llvm::Error::success();
}

void Breakpoints::print(llvm::raw_ostream &Out) const {
  if (Points.empty())
    Out << "No breakpoints or watchpoints.\n";
  for (const auto &[Number, Point] : Points) {
    Out << Point.kind() << ' ' << Number << ": " << Point.Description;
    if (!Point.Condition.empty())
      Out << " if " << Point.Condition;
    Out << ", hits: " << Point.Hits << (Point.IsEnabled ? "" : ", disabled") << '\n';
  }
}

void Breakpoints::arm(Process &Run) {
  for (auto &[Number, Point] : Points)
    if (Point.Watched.Address)
      Point.Watched.Word = Run.machine().Ram[*Point.Watched.Address];
}

bool Breakpoints::isHit(Process &Run, uint32_t Before) {
  for (auto Each = Points.begin(); Each != Points.end();) {
    auto &[Number, Point] = *Each;
    bool IsOver = Run.depth() < Point.Depth;
    if (IsOver) {
      Latest.News +=
          "Watchpoint " + std::to_string(Number) + " is deleted: its function has returned.\n";
    } else if (Point.IsEnabled &&
               (Point.Where ? reaches(Point, Run) : changes(Number, Point, Run, Before))) {
      if (Point.Where && !Latest.Reached)
        Latest.Reached = Number;
      ++Point.Hits;
      IsOver = Point.IsTemporary;
    }
    Each = IsOver ? Points.erase(Each) : std::next(Each);
  }
  return bool(Latest);
}

bool Breakpoints::reaches(Breakpoint &Point, Process &Run) {
  return Run.machine().PC == Point.Where->PC && (!Point.Where->OncePerCall || Run.hasJustBegun()) &&
         holds(Point, Run);
}

bool Breakpoints::changes(unsigned Number, Breakpoint &Point, Process &Run, uint32_t Before) {
  Value Old = Point.Watched;
  Point.Watched.Word = Run.machine().Ram[*Old.Address];
  if (Point.Watched.Word == Old.Word || !holds(Point, Run))
    return false;
  Scope Names(Known, Run, 0);
  llvm::raw_string_ostream Out(Latest.News);
  Out << "Watchpoint " << Number << ": " << Point.Description << " was "
      << formatValue(Old, Names, false) << ", and is now "
      << formatValue(Point.Watched, Names, false) << "\nIt was written in ";
  emu::printFrame(Known.frameAt(Before), Known.sources(), Out);
  Out << '\n';
  return true;
}

/// A condition that cannot be evaluated stops the run, so that the user learns of it.
bool Breakpoints::holds(const Breakpoint &Point, Process &Run) {
  if (Point.Condition.empty())
    return true;
  llvm::Expected<Value> Result = evaluate(Point.Condition, Scope(Known, Run, 0));
  if (Result)
    return Result->Word != 0;
  Latest.News += "The condition '" + Point.Condition +
                 "' failed: " + llvm::toString(Result.takeError()) + "\n";
  return true;
}
