//===- CodeMap.h - From a program counter to the source ---------------------------------------===//
// The same view of a ROM and of VM code, so that backtraces, the profiler and the debugger are each
// written once.
#pragma once

#include "jackc/Hack/Rom.h"
#include "jackc/Support/Context.h"

namespace jackc::emu {

class VMCode;

/// One level of the Jack call stack.
struct SourceFrame {
  llvm::StringRef Function;
  SourceLoc Loc; ///< Nowhere, if the code has no source.
  bool IsBundled = false;
  bool IsInlined = false; ///< Into the next frame.
};

/// The innermost frame comes first.
using Backtrace = std::vector<SourceFrame>;

class CodeMap {
public:
  /// Hand-written code is divided at the labels of its functions, or else at all its labels.
  CodeMap(const hack::Rom &Rom, const Context &Ctx);
  CodeMap(const VMCode &Code, const Context &Ctx);

  const Context &context() const { return Ctx; }
  uint32_t size() const { return Words.size(); }
  /// False for hand-written code, whose jumps do not say which of them are calls.
  bool knowsCalls() const { return KnowsCalls; }

  const hack::WordInfo &wordAt(uint32_t PC) const { return Words[PC]; }
  llvm::ArrayRef<hack::RoutineInfo> routines() const { return Routines; }
  /// Null only past the program.
  const hack::RoutineInfo *routineAt(uint32_t PC) const {
    return PC < size() ? &Routines[Owners[PC]] : nullptr;
  }
  /// Code that works for whichever function jumps to it, such as `$return` or `Main.f$call.2`.
  static bool isShared(const hack::RoutineInfo &R) {
    return R.Layout.What == hack::Frame::Kind::None && R.Name.contains('$');
  }

  /// Appends the frames that the code at \p PC stands for: one, and one for each inlined call.
  void describe(uint32_t PC, Backtrace &Into) const;
  /// The same for each place of a call stack, innermost first.
  Backtrace describe(llvm::ArrayRef<uint32_t> Places) const;

private:
  void splitAtLabels(const hack::Rom &Rom);
  void indexRoutines();

  const Context &Ctx;
  std::vector<hack::WordInfo> Words;
  std::vector<hack::RoutineInfo> Routines;
  std::vector<uint32_t> Owners; ///< Parallel to Words.
  bool KnowsCalls = true;
};

} // namespace jackc::emu
