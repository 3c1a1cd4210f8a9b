//===- Tables.h - The results as people read them, in a terminal or on a page -----------------===//
#pragma once

#include "jackc/Report/Measurement.h"

namespace jackc::report {

struct Table {
  using Row = std::vector<std::string>;

  std::string Title;
  /// For each column, 'l' or 'r'.
  llvm::StringRef Alignment;
  /// The first is the heading.
  std::vector<Row> Rows;
};

/// The figures, their means, what each pass is worth, and the pass lists that were too long for a
/// cell; each only if it has rows.
std::vector<Table> tablesOf(Measurements All);

/// \p Pipeline, or "list 2" for a long list of passes.
std::string labelOf(llvm::StringRef Pipeline, Measurements All);

/// "12,345"
std::string withCommas(int64_t Count);
/// "0.250"; "-" for none.
std::string asRatio(std::optional<double> Ratio);
/// "-75.0%" for the same; "=" for exactly 1.
std::string asChange(std::optional<double> Ratio);

} // namespace jackc::report
