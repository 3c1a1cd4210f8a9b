//===- BundledPrograms.cpp - The programs of benchmarks/, inside the binary -------------------===//
#include "jackc/Report/Bench.h"

using namespace jackc;

std::vector<report::BundledProgram> report::bundledPrograms() {
  // Each path is Program/Class.jack, and they are sorted.
  static constexpr std::pair<llvm::StringLiteral, llvm::StringLiteral> Files[] = {
#include "Benchmarks.inc"
  };
  std::vector<BundledProgram> Programs;
  for (auto [Path, Text] : Files) {
    llvm::StringRef Name = Path.split('/').first;
    if (Programs.empty() || Programs.back().Name != Name)
      Programs.push_back({Name, {}});
    Programs.back().Files.push_back({Path, Text});
  }
  return Programs;
}
