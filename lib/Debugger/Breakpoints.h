//===- Breakpoints.h - The places and words that stop a run -----------------------------------===//
#pragma once

#include "Scope.h"

#include <map>

namespace jackc::debug {

struct Breakpoint {
  /// What the user is told that it is on.
  std::string Description;
  /// Unset for a watchpoint.
  std::optional<Location> Where;
  /// For a watchpoint: the word, and its value when last seen.
  Value Watched;
  /// For a watchpoint on a local or an argument: the depth of its frame.
  size_t Depth = 0;

  std::string Condition;
  bool IsTemporary = false;
  bool IsEnabled = true;
  unsigned Hits = 0;

  llvm::StringRef kind() const { return Where ? "Breakpoint" : "Watchpoint"; }
};

/// Why a run was stopped.
struct Hits {
  /// Whole lines, about watchpoints and conditions.
  std::string News;
  /// The first breakpoint that is at PC, or 0.
  unsigned Reached = 0;

  explicit operator bool() const { return Reached || !News.empty(); }
};

class Breakpoints {
public:
  explicit Breakpoints(const Symbols &Known) : Known(Known) {}

  unsigned add(Breakpoint New);
  /// Applies \p Change, which says whether to keep the breakpoint, to each whose number is in
  /// \p Numbers, or to all if that is empty.
  llvm::Error edit(llvm::StringRef Numbers, llvm::function_ref<bool(Breakpoint &)> Change);
  void print(llvm::raw_ostream &Out) const;

  /// Before the machine runs on: takes note of the watched words, which the user may have set.
  void arm(Process &Run);
  /// After each instruction. \p Before is the PC of that instruction.
  bool isHit(Process &Run, uint32_t Before);
  Hits takeHits() { return std::exchange(Latest, {}); }

private:
  bool reaches(Breakpoint &Point, Process &Run);
  bool changes(unsigned Number, Breakpoint &Point, Process &Run, uint32_t Before);
  bool holds(const Breakpoint &Point, Process &Run);

  const Symbols &Known;
  std::map<unsigned, Breakpoint> Points;
  unsigned LastNumber = 0;
  Hits Latest;
};

} // namespace jackc::debug
