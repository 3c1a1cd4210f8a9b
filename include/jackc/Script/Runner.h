//===- Runner.h - Running the course's test scripts -------------------------------------------===//
// The .tst language of the CPU and VM emulators, in the desktop's dialect and the web IDE's.
#pragma once

#include "jackc/Hack/Rom.h"
#include "jackc/Support/Context.h"
#include "jackc/VM/Module.h"

#include <chrono>
#include <functional>
#include <optional>

namespace jackc::script {

/// How a script gets its programs. Both give nothing after reporting an error to the context.
struct Loader {
  /// From an .asm or .hack file.
  std::function<std::optional<hack::Rom>(const std::string &Path, Context &)> LoadRom;
  /// From a file or a folder: linked, and not optimized.
  std::function<std::optional<vm::Module>(const std::string &Path, Context &)> LoadVM;
};

struct RunOptions {
  /// Multiplies the count of every `repeat` that does nothing but step.
  uint32_t StepScale = 1;
  /// Of processor time.
  std::chrono::seconds Timeout{20};
};

enum class Verdict : uint8_t {
  Passed,
  Finished,    ///< With no file to compare to.
  Interrupted, ///< At a `!`.
  Skipped,     ///< It is for a chip, or for a person to watch.
  WrongAnswer,
  StillRunning, ///< A row differs, but the program had not come to rest when its steps ran out.
  TimedOut,
  Faulted,
  BadInput,
};

constexpr bool isFailure(Verdict Of) { return Of > Verdict::Skipped; }

struct Outcome {
  Verdict What = Verdict::BadInput;
  /// A few words; the details went to the context's diagnostics.
  std::string Reason;
  /// Of the output, from 1, if a comparison failed.
  unsigned FailedLine = 0;
};

/// Runs the script, and writes its output files, which must lie inside its folder.
Outcome run(llvm::StringRef Path, const Loader &Programs, const RunOptions &Options, Context &Ctx);

/// Only reports the script's syntax errors.
void check(const SourceFile &Script, Diagnostics &Diags);

/// The scripts anywhere under \p Folder, in name order. Links to folders are not followed.
llvm::Expected<std::vector<std::string>> findScripts(llvm::StringRef Folder);

} // namespace jackc::script
