//===- Page.cpp - The results as a page with charts -------------------------------------------===//
// The bars are plain elements, so the page needs no script.
#include "../Embedding.h"
#include "Tables.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/Support/Format.h"

#include <cmath>

using namespace jackc;
using namespace jackc::report;
using namespace llvm;

namespace {

struct Bar {
  std::string Label;
  double Length = 0;
  std::string Figure;
  /// Chooses the colour, which a pipeline keeps in all charts.
  unsigned Series = 0;
};

/// Words or cycles.
struct Metric {
  StringLiteral Name;
  std::optional<int64_t> Measurement::*Count;
  std::optional<double> Ratios::*Ratio;
};
constexpr Metric Metrics[] = {{"Cycles", &Measurement::Cycles, &Ratios::Cycles},
                              {"ROM words", &Measurement::RomWords, &Ratios::Words}};

class Page {
public:
  Page(Measurements All, raw_ostream &Out) : All(All), Summaries(summarize(All)), Out(Out) {}

  void print() {
    for (const Measurement &Row : All)
      if (!Row.Problem.empty())
        Out << "<pre class=\"problem\">"
            << asHtml(Row.Program + " with " + Row.Pipeline + ": " + Row.Problem) << "</pre>\n";
    printMeans();
    printAblations();
    for (const Metric &M : Metrics)
      printPrograms(M);
    for (const Table &T : tablesOf(All))
      printTable(T);
  }

private:
  unsigned seriesOf(StringRef Pipeline) const {
    constexpr unsigned Colours = 6;
    auto Place =
        find_if(Summaries, [&](const Summary &S) { return S.First->Pipeline == Pipeline; });
    return (Place - Summaries.begin()) % Colours;
  }

  void printChart(const Twine &Caption, ArrayRef<Bar> Bars) {
    double Longest = 0;
    for (const Bar &B : Bars)
      Longest = std::max(Longest, std::abs(B.Length));
    Out << "<figure><figcaption>" << asHtml(Caption.str()) << "</figcaption>\n";
    for (const Bar &B : Bars)
      Out << "<span>" << asHtml(B.Label) << "</span><div><div class=\"bar series" << B.Series
          << (B.Length < 0 ? " negative" : "") << "\" style=\"width:"
          << format("%.1f", Longest > 0 ? 100 * std::abs(B.Length) / Longest : 0)
          << "%\"></div></div><b>" << B.Figure << "</b>\n";
    Out << "</figure>\n";
  }

  void printMeans() {
    if (count_if(Summaries, [](const Summary &S) { return S.First->LeftOut.empty(); }) < 2)
      return;
    Out << "<h2>Geometric means, against the baseline</h2>\n<section class=\"wide\">\n";
    for (const Metric &M : Metrics) {
      std::vector<Bar> Bars;
      for (const Summary &S : Summaries)
        if (S.First->LeftOut.empty())
          Bars.push_back({labelOf(S.First->Pipeline, All), (S.Mean.*M.Ratio).value_or(0),
                          asRatio(S.Mean.*M.Ratio), seriesOf(S.First->Pipeline)});
      printChart(M.Name, Bars);
    }
    Out << "</section>\n";
  }

  void printAblations() {
    MapVector<StringRef, std::vector<const Summary *>> ByBaseline;
    for (const Summary &S : Summaries)
      if (!S.First->LeftOut.empty())
        ByBaseline[S.First->Baseline].push_back(&S);
    for (const auto &[Baseline, Ablations] : ByBaseline) {
      Out << "<h2>" << asHtml(labelOf(Baseline, All))
          << " without each pass</h2>\n<section class=\"wide\">\n";
      for (const Metric &M : Metrics) {
        std::vector<Bar> Bars;
        for (const Summary *S : Ablations)
          Bars.push_back({S->First->LeftOut, (S->Mean.*M.Ratio).value_or(1) - 1,
                          asChange(S->Mean.*M.Ratio), seriesOf(Baseline)});
        printChart(M.Name, Bars);
      }
      Out << "</section>\n";
    }
  }

  void printPrograms(const Metric &M) {
    MapVector<StringRef, std::vector<Bar>> ByProgram;
    for (const Measurement &Row : All) {
      bool IsKnown = M.Count == &Measurement::Cycles ? Row.ranToEnd() : Row.RomWords.has_value();
      int64_t Count = IsKnown ? *(Row.*M.Count) : 0;
      if (Row.LeftOut.empty())
        ByProgram[Row.Program].push_back({labelOf(Row.Pipeline, All), static_cast<double>(Count),
                                          IsKnown ? withCommas(Count) : asHtml(Row.Stop),
                                          seriesOf(Row.Pipeline)});
    }
    if (none_of(ByProgram, [](const auto &Entry) { return Entry.second.size() > 1; }))
      return;
    Out << "<h2>" << M.Name << " of each program</h2>\n<section>\n";
    for (const auto &[Program, Bars] : ByProgram)
      printChart(Program, Bars);
    Out << "</section>\n";
  }

  void printTable(const Table &T) {
    Out << "<h2>" << T.Title << "</h2>\n<table>\n";
    for (const Table::Row &Row : T.Rows) {
      StringRef Tag = &Row == &T.Rows.front() ? "th" : "td";
      Out << "<tr>";
      for (auto [Cell, Side] : zip(Row, T.Alignment))
        Out << '<' << Tag << " class=\"" << Side << "\">" << asHtml(Cell) << "</" << Tag << '>';
      Out << "</tr>\n";
    }
    Out << "</table>\n";
  }

  Measurements All;
  std::vector<Summary> Summaries;
  raw_ostream &Out;
};

} // namespace

void report::printPage(Measurements All, raw_ostream &Out) {
  printTemplate("bench.html", Out, [&](StringRef) { Page(All, Out).print(); });
}
