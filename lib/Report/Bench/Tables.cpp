//===- Tables.cpp - The results as people read them -------------------------------------------===//
#include "Tables.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/NativeFormatting.h"
#include "llvm/Support/ScopedPrinter.h"

#include <cmath>

using namespace llvm;

namespace jackc::report {

std::string withCommas(int64_t Count) {
  std::string Text;
  raw_string_ostream Out(Text);
  write_integer(Out, Count, 0, IntegerStyle::Number);
  return Text;
}

std::string asRatio(std::optional<double> Ratio) {
  return Ratio ? to_string(format("%.3f", *Ratio)) : "-";
}

std::string asChange(std::optional<double> Ratio) {
  if (!Ratio || *Ratio == 1)
    return Ratio ? "=" : "-";
  double Percent = 100 * (*Ratio - 1);
  return to_string(format("%+.*f%%", std::abs(Percent) < 1 ? 2 : 1, Percent));
}

static SetVector<StringRef> longPipelines(Measurements All) {
  constexpr size_t LongestLabel = 32;
  SetVector<StringRef> Long;
  for (const Measurement &Row : All)
    if (Row.LeftOut.empty() && Row.Pipeline.size() > LongestLabel)
      Long.insert(Row.Pipeline);
  return Long;
}

std::string labelOf(StringRef Pipeline, Measurements All) {
  SetVector<StringRef> Long = longPipelines(All);
  auto Place = find(Long, Pipeline);
  return Place == Long.end() ? Pipeline.str() : "list " + std::to_string(Place - Long.begin() + 1);
}

static Table figures(Measurements All) {
  Table T{"Each program", "llrrrrrl", {}};
  T.Rows.push_back(
      {"program", "pipeline", "words", "ratio", "cycles", "ratio", "compile ms", "stop"});
  auto Count = [](std::optional<int64_t> Value) { return Value ? withCommas(*Value) : "-"; };
  for (const Measurement &Row : All)
    if (Row.LeftOut.empty()) {
      Ratios R = ratiosOf(Row, All);
      T.Rows.push_back({Row.Program, labelOf(Row.Pipeline, All), Count(Row.RomWords),
                        asRatio(R.Words), Count(Row.Cycles), asRatio(R.Cycles),
                        to_string(format("%.1f", Row.CompileMs)),
                        Row.Stop + (Row.Problem.empty() ? "" : " FAILED")});
    }
  return T;
}

static std::string coverageOf(const Summary &S) {
  if (S.Timed == S.Programs)
    return "";
  return "cycles of " + std::to_string(S.Timed) + " of " + std::to_string(S.Programs) + " programs";
}

static Table means(ArrayRef<Summary> Summaries, Measurements All) {
  Table T{"Geometric means of the ratios", "llrrrl", {}};
  T.Rows.push_back({"pipeline", "against", "words", "cycles", "compile time", ""});
  for (const Summary &S : Summaries)
    if (S.First->LeftOut.empty() && S.First->Pipeline != S.First->Baseline)
      T.Rows.push_back({labelOf(S.First->Pipeline, All), labelOf(S.First->Baseline, All),
                        asRatio(S.Mean.Words), asRatio(S.Mean.Cycles), asRatio(S.Mean.CompileTime),
                        coverageOf(S)});
  return T;
}

static std::string largestEffectOf(const Summary &S, Measurements All) {
  if (!S.MostAffected)
    return "none";
  Ratios R = ratiosOf(*S.MostAffected, All);
  return S.MostAffected->Program + ": " + asChange(R.Words) + " words, " + asChange(R.Cycles) +
         " cycles";
}

static Table ablations(ArrayRef<Summary> Summaries, Measurements All) {
  Table T{"What each pass is worth: the mean change without it", "llrrll", {}};
  T.Rows.push_back({"pipeline", "without", "words", "cycles", "largest effect", ""});
  for (const Summary &S : Summaries)
    if (!S.First->LeftOut.empty())
      T.Rows.push_back({labelOf(S.First->Baseline, All), S.First->LeftOut, asChange(S.Mean.Words),
                        asChange(S.Mean.Cycles), largestEffectOf(S, All), coverageOf(S)});
  return T;
}

static Table legend(Measurements All) {
  Table T{"Lists", "ll", {{"name", "pipeline"}}};
  for (StringRef Pipeline : longPipelines(All))
    T.Rows.push_back({labelOf(Pipeline, All), Pipeline.str()});
  return T;
}

std::vector<Table> tablesOf(Measurements All) {
  std::vector<Summary> Summaries = summarize(All);
  std::vector<Table> Tables = {figures(All), means(Summaries, All), ablations(Summaries, All),
                               legend(All)};
  erase_if(Tables, [](const Table &T) { return T.Rows.size() == 1; });
  return Tables;
}

static void print(const Table &T, raw_ostream &Out) {
  std::vector<size_t> Widths(T.Alignment.size());
  for (const Table::Row &Row : T.Rows)
    for (auto [Width, Cell] : zip(Widths, Row))
      Width = std::max(Width, Cell.size());
  for (const Table::Row &Row : T.Rows) {
    std::string Text;
    for (auto [Width, Cell, Side] : zip(Widths, Row, T.Alignment))
      Text +=
          to_string(Side == 'l' ? left_justify(Cell, Width) : right_justify(Cell, Width)) + "  ";
    Out << StringRef(Text).rtrim() << '\n';
  }
}

void printTable(Measurements All, raw_ostream &Out) {
  std::vector<Table> Tables = tablesOf(All);
  for (const Table &T : Tables) {
    if (&T != &Tables.front())
      Out << '\n' << T.Title << ":\n";
    print(T, Out);
  }
}

} // namespace jackc::report
