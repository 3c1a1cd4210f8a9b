//===- Shell.h - The debugger's commands, and what they share ---------------------------------===//
// Shell.cpp has the table of commands. They are written in Control.cpp, which moves the program,
// and Inspect.cpp, which looks at it. A command that fails has changed nothing.
#pragma once

#include "Breakpoints.h"

#include <atomic>

namespace jackc::debug {

class Shell {
public:
  Shell(const Debuggee &Program, Devices &Peripherals, llvm::raw_ostream &Out);

  /// An empty line repeats a command that steps or lists.
  llvm::Error execute(llvm::StringRef Line);
  bool hasQuit() const { return HasQuit; }
  /// The words that could stand for \p Word, after the text \p Before.
  std::vector<std::string> complete(llvm::StringRef Before, llvm::StringRef Word);

  /// A signal handler may set this, to stop the running program.
  static inline std::atomic<bool> IsInterrupted = false;

private:
  struct Command;
  using Text = llvm::StringRef;
  enum class Unit : uint8_t { Line, Command, Instruction };

  static llvm::ArrayRef<Command> commands();
  llvm::Error help(Text Topic);
  llvm::Error quit(Text);

  // Control.cpp
  llvm::Error setBreakpoint(Text Where) { return addBreakpoint(Where, false); }
  llvm::Error setTemporaryBreakpoint(Text Where) { return addBreakpoint(Where, true); }
  llvm::Error watch(Text What);
  llvm::Error remove(Text Numbers);
  llvm::Error enable(Text Numbers);
  llvm::Error disable(Text Numbers);
  llvm::Error run(Text);
  llvm::Error start(Text);
  llvm::Error proceed(Text);
  llvm::Error step(Text Count) { return stepBy(Unit::Line, true, Count); }
  llvm::Error next(Text Count) { return stepBy(Unit::Line, false, Count); }
  llvm::Error stepCommand(Text Count) { return stepBy(Unit::Command, true, Count); }
  llvm::Error stepInstruction(Text Count) { return stepBy(Unit::Instruction, true, Count); }
  llvm::Error nextInstruction(Text Count) { return stepBy(Unit::Instruction, false, Count); }
  llvm::Error finish(Text);
  llvm::Error set(Text Assignment);
  llvm::Error press(Text Key);
  llvm::Error release(Text);
  llvm::Error type(Text Keys);

  llvm::Error addBreakpoint(Text Where, bool IsTemporary);
  llvm::Error stepBy(Unit Size, bool EntersCalls, Text Count);
  bool stepOnce(Unit Size, bool EntersCalls);
  llvm::Error checkAlive() const;
  void restart();
  /// True if the run stopped because it \p HasArrived. If not, the user has been told why.
  bool resume(llvm::function_ref<bool()> HasArrived);
  void announce(emu::Status Why);
  /// The innermost that is not in the bundled OS.
  void selectOwnFrame();

  // Inspect.cpp
  llvm::Error backtrace(Text Count);
  llvm::Error frame(Text Number);
  llvm::Error up(Text Count);
  llvm::Error down(Text Count);
  llvm::Error print(Text What);
  llvm::Error examine(Text What);
  llvm::Error info(Text Topic);
  llvm::Error list(Text Where);
  llvm::Error disassemble(Text Where);
  llvm::Error screen(Text Path);

  llvm::Error select(int64_t Depth);
  void showValues(llvm::ArrayRef<NamedValue> Values, Text Plural);
  void showRegisters();
  void showSegments();
  void showLine();
  void showPlace();
  /// The count that follows a command; 1 if there is none.
  static llvm::Expected<unsigned> parseCount(Text Count);

  Scope scope() { return {Known, *Run, Selected}; }
  /// Where a bare line number or label is looked for.
  uint32_t focus();

  Symbols Known;
  Devices &Peripherals;
  llvm::raw_ostream &Out;
  Breakpoints Points{Known};
  std::optional<Process> Run;
  bool HasStarted = false;
  size_t Selected = 0; ///< The frame that commands refer to.
  /// Where a further `list` goes on.
  const SourceFile *ListedFile = nullptr;
  unsigned NextListed = 0;
  std::string Repeated;
  bool HasQuit = false;
};

} // namespace jackc::debug
