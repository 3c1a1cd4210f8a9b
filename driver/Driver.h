//===- Driver.h - What the subcommands share --------------------------------------------------===//
// Each subcommand is a file that holds its own options and registers itself.
#pragma once

#include "jackc/Compiler/Compile.h"

#include "llvm/Support/CommandLine.h"

namespace jackc::driver {

enum ExitStatus : int { Success = 0, Failure = 1, ProgramFault = 2, NoScripts = 3 };

/// Options name their subcommand with `cl::sub`, and their group in -help with `cl::cat`.
struct RegisterCommand {
  /// \p Example is shown at the end of the subcommand's -help.
  RegisterCommand(llvm::cl::SubCommand &Command, llvm::StringRef Example, ExitStatus (*Run)());
};

/// Functions, so that they exist before the options of any file refer to them.
llvm::cl::SubCommand &runCommand();
llvm::cl::SubCommand &testCommand();
llvm::cl::SubCommand &benchCommand();
llvm::cl::SubCommand &debugCommand();
llvm::cl::SubCommand &spriteCommand();

/// The positional arguments of any subcommand, as they were given.
std::vector<std::string> inputs();

/// "Pong" for `games/Pong/`, or for `.` in that folder; "Max.asm" for a file.
std::string programName(llvm::StringRef Path);
/// \p Paths, and the sources in those that are folders: what no output may overwrite.
std::vector<std::string> filesOf(llvm::ArrayRef<std::string> Paths);

/// From -w, -Werror and -Wno-NAME.
DiagnosticOptions diagnosticOptions();
/// From -O, -passes, -clock, the dump flags and the like.
CompileOptions compileOptions();
/// False after -clock=max.
bool isPaced();

/// Prints `jackc: error: ...` and returns Failure.
ExitStatus fail(const llvm::Twine &Message);
ExitStatus fail(llvm::Error Problem);

} // namespace jackc::driver
