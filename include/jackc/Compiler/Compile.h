//===- Compile.h - From inputs to any IR, in one call -----------------------------------------===//
#pragma once

#include "jackc/Pass/Program.h"

#include <optional>
#include <string>

namespace jackc {

class PassObserver;

enum class OptLevel : uint8_t { O0, O1, O2, Os };

struct CompileOptions {
  /// Unset: -O2 for an application's ROM, -O1 for bare VM code, and -O0 if the goal is VM code.
  std::optional<OptLevel> Level;
  /// Exactly these optimizations, in place of the level's.
  std::optional<std::vector<std::string>> Passes;
  std::vector<std::string> DisabledPasses;
  bool VerifyEach = false;
  TargetOptions Target;

  IR Goal = IR::ROM;
  /// With VM code as the goal: link it with the OS, as the VM engine needs.
  bool Link = true;

  std::vector<PassObserver *> Observers;
};

/// Reads \p Inputs, files or folders, and takes them to the goal. False after a reported error.
bool compile(llvm::ArrayRef<std::string> Inputs, const CompileOptions &Options, Program &Prog);

/// The same for text that is already in the context's SourceManager.
bool compile(llvm::ArrayRef<SourceFile> Sources, const CompileOptions &Options, Program &Prog);

} // namespace jackc
