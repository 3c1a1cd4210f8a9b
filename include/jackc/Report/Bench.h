//===- Bench.h - Measuring pipelines on programs ----------------------------------------------===//
#pragma once

#include "jackc/Pass/Program.h"
#include "jackc/Report/Measurement.h"

#include <functional>

namespace jackc::report {

/// A row that is yet to be measured.
struct Trial {
  Measurement Row;
  /// Takes the program to a ROM. Called on any thread.
  std::function<bool(Program &)> Compile;
};

struct BenchOptions {
  uint64_t MaxCycles = UINT64_MAX;
  /// The keys to type to every program, as it asks for them.
  std::vector<uint16_t> Typed;
  /// 0 is one for each core.
  unsigned Threads = 0;
  /// Told of each finished row, one at a time.
  std::function<void(const Measurement &, size_t Done, size_t Total)> Progress;
};

/// Compiles and runs every trial. A row whose run leaves another screen or text than the first
/// whole run of its program gets a Problem.
std::vector<Measurement> measure(llvm::ArrayRef<Trial> Trials, const BenchOptions &Options);

/// A program of benchmarks/, inside the binary.
struct BundledProgram {
  llvm::StringRef Name;
  std::vector<SourceFile> Files;
};
std::vector<BundledProgram> bundledPrograms();

} // namespace jackc::report
