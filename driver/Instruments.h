//===- Instruments.h - -profile, -sanitize and the backtrace of a run -------------------------===//
#pragma once

#include "jackc/Emulator/Profiler.h"
#include "jackc/Emulator/Sanitizer.h"
#include "jackc/Emulator/Session.h"
#include "jackc/Pass/Program.h"
#include "jackc/Support/OutputFiles.h"

namespace jackc::driver {

/// -sanitize, which takes the VM engine.
bool isSanitizing();
/// Where -profile writes; empty for stdout.
std::string profilePath();

/// What watches one run.
class Instruments {
public:
  explicit Instruments(const Program &Prog) : Prog(Prog) {}

  /// The VM engine, inside whatever watches it.
  emu::Engine &engineFor(const emu::VMCode &Code, llvm::ArrayRef<uint32_t> Traps);
  /// Null if nothing needs to watch the ROM, so that any engine will do.
  emu::Engine *engineFor(const hack::Rom &Rom, llvm::ArrayRef<uint32_t> Traps);
  void noteStart(const emu::Machine &M) { Start = M; }

  /// After the run: what went wrong, if anything did.
  std::optional<emu::Finding> explain(const emu::Session &Run, const emu::Machine &End) const;
  void printLeaks(llvm::raw_ostream &Out) const;
  /// Adds the profile, if one was asked for, to \p Files.
  void writeProfile(std::vector<OutputFile> &Files) const;

private:
  const Program &Prog;
  emu::Machine Start;
  std::optional<emu::CodeMap> Map;
  std::optional<emu::VMEngine> VM;
  std::optional<emu::Sanitizer> Checker;
  std::optional<emu::Profiler> Counts;
  std::unique_ptr<emu::Engine> Tracer;
};

} // namespace jackc::driver
