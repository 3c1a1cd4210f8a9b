//===- Plugin.h - Passes in a shared library --------------------------------------------------===//
// A plugin's pass is written and registered exactly as a built-in one. Including this header, in
// place of Pass.h, is what marks the library as a plugin for -load-pass-plugin.
#pragma once

#include "jackc/Pass/Pass.h"

namespace jackc {

/// Raised by any release whose IRs or Pass.h differ in layout, so that plugins must be rebuilt.
constexpr unsigned PluginApiVersion = 1;

/// Adds the pass \p Name to the pipelines of -O1, -O2 and -Os that have its IR. It runs after the
/// last run of the pass \p After, or, where there is none, after all others of that IR.
struct JoinDefaultPipelines {
  explicit JoinDefaultPipelines(llvm::StringRef Name, llvm::StringRef After = {});
};

} // namespace jackc

// Weak, so that every source file may have it. Were it inline, GCC would have all plugins share
// one.
extern "C" [[gnu::weak, gnu::visibility("default")]] const unsigned JackcPluginApiVersion =
    jackc::PluginApiVersion;
