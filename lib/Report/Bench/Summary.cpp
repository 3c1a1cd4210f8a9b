//===- Summary.cpp - Ratios and their means ---------------------------------------------------===//
#include "jackc/Report/Measurement.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/STLExtras.h"

#include <cmath>

using namespace jackc;
using namespace jackc::report;
using namespace llvm;

static std::optional<double> ratio(std::optional<double> Value, std::optional<double> Base) {
  if (Value.value_or(0) <= 0 || Base.value_or(0) <= 0)
    return std::nullopt;
  return *Value / *Base;
}

Ratios report::ratiosOf(const Measurement &Row, Measurements All) {
  const Measurement *Base = find_if(All, [&](const Measurement &Other) {
    return Other.Program == Row.Program && Other.Pipeline == Row.Baseline;
  });
  // A wrong result is no faster than a right one.
  if (Base == All.end() || !Row.Problem.empty() || !Base->Problem.empty())
    return {};
  return {ratio(Row.RomWords, Base->RomWords),
          Row.ranToEnd() && Base->ranToEnd() ? ratio(Row.Cycles, Base->Cycles) : std::nullopt,
          ratio(Row.CompileMs, Base->CompileMs)};
}

namespace {
struct GeometricMean {
  double Logarithms = 0;
  unsigned Count = 0;

  void add(std::optional<double> Value) {
    Logarithms += std::log(Value.value_or(1));
    Count += Value.has_value();
  }
  std::optional<double> value() const {
    return Count ? std::optional(std::exp(Logarithms / Count)) : std::nullopt;
  }
};
} // namespace

static Summary summarizeOne(ArrayRef<const Measurement *> Rows, Measurements All) {
  GeometricMean Words, Cycles, CompileTime;
  const Measurement *MostAffected = nullptr;
  double LargestEffect = 0;
  for (const Measurement *Row : Rows) {
    Ratios R = ratiosOf(*Row, All);
    Words.add(R.Words);
    Cycles.add(R.Cycles);
    CompileTime.add(R.CompileTime);
    for (std::optional<double> Ratio : {R.Words, R.Cycles})
      if (double Effect = std::abs(std::log(Ratio.value_or(1))); Effect > LargestEffect) {
        LargestEffect = Effect;
        MostAffected = Row;
      }
  }
  return {Rows.front(),
          {Words.value(), Cycles.value(), CompileTime.value()},
          static_cast<unsigned>(Rows.size()),
          Cycles.Count,
          MostAffected};
}

std::vector<Summary> report::summarize(Measurements All) {
  MapVector<StringRef, std::vector<const Measurement *>> ByPipeline;
  for (const Measurement &Row : All)
    ByPipeline[Row.Pipeline].push_back(&Row);

  std::vector<Summary> Summaries;
  for (const auto &[Pipeline, Rows] : ByPipeline)
    Summaries.push_back(summarizeOne(Rows, All));

  auto Ablations = std::stable_partition(Summaries.begin(), Summaries.end(),
                                         [](const Summary &S) { return S.First->LeftOut.empty(); });
  auto Rank = [](const Summary &S) {
    return std::make_pair(StringRef(S.First->Baseline),
                          -std::max(S.Mean.Cycles.value_or(1), S.Mean.Words.value_or(1)));
  };
  std::stable_sort(Ablations, Summaries.end(),
                   [&](const Summary &L, const Summary &R) { return Rank(L) < Rank(R); });
  return Summaries;
}

void report::compareWith(Measurements Earlier, StringRef Name, std::vector<Measurement> &Rows) {
  std::vector<Measurement> Merged;
  for (Measurement &Row : Rows) {
    const Measurement *Old = find_if(Earlier, [&](const Measurement &Other) {
      return Other.Program == Row.Program && Other.Pipeline == Row.Pipeline;
    });
    if (Row.LeftOut.empty())
      Row.Baseline = (Row.Pipeline + " in " + Name).str();
    if (Row.LeftOut.empty() && Old != Earlier.end()) {
      Merged.push_back(*Old);
      Merged.back().Pipeline = Merged.back().Baseline = Row.Baseline;
    }
    Merged.push_back(std::move(Row));
  }
  Rows = std::move(Merged);
}
