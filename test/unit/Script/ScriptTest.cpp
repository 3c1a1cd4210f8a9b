//===- ScriptTest.cpp - The script parser, and the JUnit report -------------------------------===//
#include "jackc/Script/JUnit.h"

#include <catch2/catch.hpp>

using namespace jackc;
using namespace jackc::script;

static bool isSound(llvm::StringRef Text) {
  Context Ctx(llvm::nulls());
  check(Ctx.Sources.add("Test.tst", Text), Ctx.Diags);
  return !Ctx.Diags.hasErrors();
}

TEST_CASE("a script that is cut short is sound only after a whole command") {
  llvm::StringRef Whole = "load \"a b.asm\",output-list RAM[0]%D1.6.1 A;set D %XBEEF,"
                          "while D <> 0 {ticktock;}repeat 3 {output;}";
  for (size_t Length = 1; Length <= Whole.size(); ++Length) {
    llvm::StringRef Part = Whole.take_front(Length);
    CAPTURE(Part.str());
    bool IsWhole =
        llvm::StringRef(",;}").contains(Part.back()) && Part.count('{') == Part.count('}');
    CHECK(isSound(Part) == IsWhole);
  }
}

TEST_CASE("a text may hold what would otherwise end a command or start a comment") {
  CHECK(isSound("echo \"see http://a, b; {c}\";"));
}

TEST_CASE("any bytes in a message stay text in the report") {
  TestRecord Test{"a&b/\"c\".tst", {Verdict::BadInput, "<x>"}, "\x01\xFF]]>\xEF\xBF\xBF"};
  std::string Report;
  llvm::raw_string_ostream Out(Report);
  printJUnit(Test, Out);
  CHECK_THAT(Report, Catch::Contains("classname=\"a&amp;b\" name=\"&quot;c&quot;\""));
  CHECK_THAT(Report, Catch::Contains("message=\"&lt;x&gt;\">?\uFFFD]]&gt;\uFFFD</error>"));
}
