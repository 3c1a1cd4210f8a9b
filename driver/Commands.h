//===- Commands.h - The subcommands, as main() sees them --------------------------------------===//
#pragma once

#include "Driver.h"

namespace jackc::driver {

struct Command {
  llvm::cl::SubCommand *Sub;
  llvm::StringRef Example;
  ExitStatus (*Run)();
};

/// What `jackc` does with no subcommand.
llvm::cl::SubCommand &compileCommand();

/// In the order of their names, so compiling, which has none, is first.
llvm::ArrayRef<Command> commands();

void printHelp(const Command &Chosen);

} // namespace jackc::driver
