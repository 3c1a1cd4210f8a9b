//===- Registry.h - Every pass that this process knows ----------------------------------------===//
// Filled before main() and when a plugin is loaded; only read while programs are compiled.
#pragma once

#include "jackc/Pass/Program.h"

#include <functional>

namespace jackc {

class PassContext;

struct PassInfo {
  llvm::StringRef Name;
  llvm::StringRef Purpose;
  IR From = IR::Source;
  IR To = IR::Source;
  /// A lowering: pipelines cannot do without it.
  bool IsRequired = false;
  bool IsFromPlugin = false;
  std::function<void(Program &, PassContext &)> Run;
};

using Pipeline = std::vector<const PassInfo *>;

/// Ordered by IR, then by name.
std::vector<const PassInfo *> allPasses();
/// Null if there is none.
const PassInfo *findPass(llvm::StringRef Name);
/// The same for a name that the user typed: the error suggests the nearest one.
llvm::Expected<const PassInfo *> lookUpPass(llvm::StringRef Name);
llvm::Expected<Pipeline> lookUpPasses(llvm::ArrayRef<std::string> Names);

/// Adds the passes of a shared library that was built against Plugin.h.
llvm::Error loadPlugin(llvm::StringRef Path);

/// A plugin's wish that one of its passes should join the default pipelines.
struct Extension {
  llvm::StringRef Pass;
  llvm::StringRef After;
};
llvm::ArrayRef<Extension> extensions();

/// The names with commas between them, as -passes= takes them.
std::string pipelineText(llvm::ArrayRef<const PassInfo *> Passes);

/// "source", "ast", "vm", "ssa", "asm" or "rom".
llvm::StringRef nameOf(IR Form);

} // namespace jackc
