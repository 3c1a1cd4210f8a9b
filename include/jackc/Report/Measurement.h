//===- Measurement.h - The results of `jackc bench` -------------------------------------------===//
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

#include <optional>
#include <string>
#include <vector>

namespace jackc::report {

/// One program through one pipeline.
struct Measurement {
  std::string Program;
  std::string Pipeline;
  /// The pipeline to which its ratios refer.
  std::string Baseline;
  /// In an ablation, the pass that the baseline has and this pipeline lacks.
  std::string LeftOut;

  std::optional<int64_t> RomWords;
  std::optional<int64_t> Cycles;
  double CompileMs = 0;
  /// How the run ended: "halt", "input", "fault" or "limit"; or why there was none: "too-big" or
  /// "error".
  std::string Stop;
  /// What is wrong with this row, if anything.
  std::string Problem;

  /// Only the cycles of a whole run can be compared.
  bool ranToEnd() const { return Cycles && Stop != "limit"; }
};

using Measurements = llvm::ArrayRef<Measurement>;

/// Figures over those of the baseline, where both exist: less is better.
struct Ratios {
  std::optional<double> Words;
  std::optional<double> Cycles;
  std::optional<double> CompileTime;
};

Ratios ratiosOf(const Measurement &Row, Measurements All);

/// One pipeline over all programs.
struct Summary {
  const Measurement *First = nullptr;
  Ratios Mean; ///< Geometric.
  unsigned Programs = 0;
  /// How many of them are in the mean of cycles.
  unsigned Timed = 0;
  /// The program whose words or cycles differ most from the baseline's; null if none differ.
  const Measurement *MostAffected = nullptr;
};

/// The pipelines in their order, and then the ablations, with the most valuable pass first.
std::vector<Summary> summarize(Measurements All);

/// Adds the rows of an earlier run, called \p Name, as the baselines of the same pipelines now.
void compareWith(Measurements Earlier, llvm::StringRef Name, std::vector<Measurement> &Rows);

void printTable(Measurements All, llvm::raw_ostream &Out);
void printPage(Measurements All, llvm::raw_ostream &Out);
void printCsv(Measurements All, llvm::raw_ostream &Out);

/// Each row carries the version, so that the file is a plain array.
constexpr int JsonVersion = 1;
void printJson(Measurements All, llvm::raw_ostream &Out);
llvm::Expected<std::vector<Measurement>> parseJson(llvm::StringRef Text);

} // namespace jackc::report
