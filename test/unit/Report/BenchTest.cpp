//===- BenchTest.cpp - Means, agreement, and users' text in each format -----------------------===//
#include "jackc/Report/Bench.h"

#include "jackc/Hack/Text.h"

#include <catch2/catch.hpp>

using namespace jackc;
using namespace jackc::report;
using Catch::Contains;

static Measurement row(const char *Program, const char *Pipeline, int Words, int Cycles,
                       const char *Stop = "halt") {
  return {Program, Pipeline, "base", "", Words, Cycles, 1, Stop, ""};
}

static std::string printed(void (*Print)(Measurements, llvm::raw_ostream &), Measurements Rows) {
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  Print(Rows, Out);
  return Text;
}

TEST_CASE("means are geometric, and leave out runs that did not end") {
  std::vector<Measurement> Rows = {row("A", "base", 100, 100), row("A", "new", 200, 50),
                                   row("B", "base", 100, 800), row("B", "new", 400, 100),
                                   row("C", "base", 100, 900), row("C", "new", 800, 999, "limit")};
  Summary New = summarize(Rows).at(1);
  CHECK(*New.Mean.Words == Approx(4));
  CHECK(*New.Mean.Cycles == Approx(0.25));
  CHECK(New.Programs == 3);
  CHECK(New.Timed == 2);
}

TEST_CASE("a wrong result has no ratios") {
  std::vector<Measurement> Rows = {row("A", "base", 100, 100), row("A", "new", 1, 1)};
  Rows[1].Problem = "differs";
  CHECK(!ratiosOf(Rows[1], Rows).Cycles);
}

static Trial storing(const char *Pipeline, int Address) {
  return {row("A", Pipeline, 0, 0), [Address](Program &Prog) {
            SourceFile Source =
                Prog.Ctx.Sources.add("A.asm", "@" + std::to_string(Address) + "\nM=1");
            Prog.ROM = hack::assemble(hack::parseAssembly(Source, Prog.Ctx), Prog.Ctx);
            return true;
          }};
}

TEST_CASE("pipelines must agree on the screen, but not on other RAM") {
  std::vector<Measurement> Rows =
      measure({storing("base", 100), storing("elsewhere", 200), storing("drawn", 24575)}, {});
  CHECK(Rows[0].RomWords == 2);
  CHECK(Rows[0].Cycles == 2);
  CHECK(Rows[1].Problem.empty());
  CHECK(Rows[2].Problem == "its screen differs from that with base, from RAM[24575]");
}

TEST_CASE("a program's name stays text") {
  std::vector<Measurement> Rows = {row("=<b>\"a\",\\", "base", 1, 1), row("\xff", "base", 1, 1)};
  CHECK_THAT(printed(printCsv, Rows), Contains("\n\"'=<b>\"\"a\"\",\\\",base,"));
  CHECK_THAT(printed(printPage, Rows), Contains("=&lt;b&gt;&quot;a&quot;") && !Contains("=<b>"));
  std::vector<Measurement> Read = llvm::cantFail(parseJson(printed(printJson, Rows)));
  CHECK(Read.at(0).Program == Rows[0].Program);
  CHECK(Read.at(1).Program == "\uFFFD");
}

TEST_CASE("a file that holds no results is refused") {
  std::string Text = GENERATE(as<std::string>(), "", "{}", "[1]", "[{\"version\":1}]", "[{",
                              std::string(1 << 20, '['));
  CHECK(llvm::errorToBool(parseJson(Text).takeError()));
}
