//===- Profile.h - Where a run's cycles went --------------------------------------------------===//
// Every cycle is counted once, under the Jack call stack that spent it. Inlined functions are in
// those stacks like any other; recursion is folded back onto itself.
#pragma once

#include "jackc/Emulator/CodeMap.h"

namespace llvm {
class raw_ostream;
} // namespace llvm

namespace jackc::emu {

struct FunctionCost {
  llvm::StringRef Name;
  uint64_t Self = 0;
  uint64_t Total = 0; ///< With all that it calls.
  uint64_t Calls = 0; ///< Those that were not inlined.
  bool WasInlined = false;
};

struct LineCost {
  SourceLoc Loc; ///< The start of the line.
  llvm::StringRef Function;
  uint64_t Self = 0;
  /// For a line of the user's, Self and its calls into the bundled OS: the line's heat. 0 for a
  /// line of the OS.
  uint64_t WithOS = 0;
};

struct Profile {
  /// The cycles spent at Stack[0], when the rest of the stack had called it.
  struct Sample {
    Backtrace Stack;
    uint64_t Cycles = 0;
  };
  struct Call {
    SourceFrame Site;
    SourceFrame Callee;
    uint64_t Count = 0;
  };

  std::vector<Sample> Samples;
  std::vector<Call> Calls;

  uint64_t cycles() const;
  /// Both are sorted, the dearest first.
  std::vector<FunctionCost> byFunction() const;
  std::vector<LineCost> byLine(const SourceManager &Sources) const;
};

/// Tables of the dearest \p Rows functions and lines; 0 is all.
void printProfile(const Profile &P, const SourceManager &Sources, unsigned Rows,
                  llvm::raw_ostream &Out);
/// For callgrind_annotate and KCachegrind.
void printCallgrind(const Profile &P, const SourceManager &Sources, llvm::raw_ostream &Out);
/// `Sys.init;Main.main;Math.multiply 1234`, for flame graphs.
void printFoldedStacks(const Profile &P, llvm::raw_ostream &Out);

} // namespace jackc::emu
