//===- SourceManagerTest.cpp - Decoding, locations and messages -------------------------------===//
#include "jackc/Support/Context.h"
#include "jackc/Support/Spelling.h"

#include <catch2/catch.hpp>

using namespace jackc;
using namespace std::string_literals;
using llvm::StringRef;

static std::string decoded(const std::string &Bytes, StringRef Path = "a.vm") {
  return SourceManager().add(Path, Bytes).Text.str();
}

TEST_CASE("every way to save a file gives the same text") {
  const std::string Clean = "a\né\n";
  CHECK(decoded("a\r\né\r\n") == Clean);
  CHECK(decoded("a\ré\r") == Clean);
  CHECK(decoded("\xEF\xBB\xBF" + Clean) == Clean);
  CHECK(decoded("a\n\xE9\n") == Clean);
  CHECK(decoded("\xFF\xFE"
                "a\0\r\0\n\0\xE9\0\n\0"s) == Clean);
  CHECK(decoded("\xFE\xFF\0a\0\n\0\xE9\0\n"s) == Clean);
  CHECK(decoded("a\0\n\0\xE9\0\n\0"s) == Clean);
}

TEST_CASE("odd bytes become valid UTF-8 without a NUL") {
  CHECK(decoded("\x93x\x94\x9F") == "“x”Ÿ");
  CHECK(decoded("abc\0d"s) == "abc\x1A"
                              "d");
  CHECK(decoded("\xFF\xFE\x3D\xD8\x00\xDE"s) == "\U0001F600");
  CHECK(decoded("\xFF\xFE\x3D\xD8") == "\uFFFD");
  CHECK(decoded("push\u00A0x") == "push x");
  CHECK(decoded("\"\u00A0\"", "A.JACK") == "\"\u00A0\"");
  CHECK(decoded("\xFF\xFE\r\0"s, "rom.bin") == "\xFF\xFE\r\0"s);
}

TEST_CASE("an endless file is refused") {
  CHECK(llvm::toString(SourceManager().load("/dev/zero").takeError()) ==
        "cannot read '/dev/zero': it is larger than the limit of 16 MB");
}

namespace {
struct Messages {
  explicit Messages(StringRef Source) : Text(Ctx.Sources.add("f.jack", Source).Text) {}
  SourceLoc at(StringRef Word) const {
    return SourceLoc::getFromPointer(Text.data() + Text.find(Word));
  }

  std::string Printed;
  llvm::raw_string_ostream Out{Printed};
  Context Ctx{Out};
  StringRef Text;
};
} // namespace

TEST_CASE("the caret stands under its character, after tabs, accents and control codes") {
  Messages M("one\n\té\x1B == b");
  M.Ctx.Diags.error(M.at("=="), "no", FixIt::replace(M.Text.substr(M.Text.find("=="), 2), "="));
  CHECK(M.Printed == "f.jack:2:6: error: no\n"
                     "        é? == b\n"
                     "           ^~\n"
                     "           =\n");
}

TEST_CASE("a long line is cut down to what is around the caret") {
  Messages M(std::string(5000, 'a') + "X" + std::string(5000, 'b'));
  M.Ctx.Diags.error(M.at("X"), "no");
  CHECK(M.Printed == "f.jack:1:5001: error: no\n..." + std::string(120, 'a') + "X" +
                         std::string(119, 'b') + "...\n" + std::string(123, ' ') + "^\n");
}

TEST_CASE("errors past the twentieth are counted, but neither they nor their notes are shown") {
  Messages M("");
  for (int I = 0; I < 30; ++I) {
    M.Ctx.Diags.error({}, "bad");
    M.Ctx.Diags.note({}, "why");
  }
  CHECK(M.Ctx.Diags.errorCount() == 30);
  CHECK(StringRef(M.Printed).count("jackc: error: bad\njackc: note: why\n") == 20);
  CHECK(StringRef(M.Printed).endswith("error: too many errors; the rest are not shown\n"));
}

TEST_CASE("inlining adds to the outer end of an origin's chain") {
  OriginTable Table;
  Origin Inner = Table.add({{}, "inner"}), Middle = Table.add({{}, "middle"});
  Origin Outer = Table.add({{}, "outer"});
  Origin Twice = Table.inlined(Table.inlined(Inner, Middle), Outer);
  CHECK(Table[Twice].Function == "inner");
  CHECK(Table[Table[Twice].InlinedAt].Function == "middle");
  CHECK(Table[Table[Twice].InlinedAt].InlinedAt == Outer);
  CHECK(Table.inlined(Table.inlined(Inner, Middle), Outer) == Twice);
  CHECK(Table.inlined(Origin::None, Outer) == Outer);
}

TEST_CASE("only a close spelling is offered") {
  const StringRef Names[] = {"count", "counter", "x", "printInt"};
  CHECK(closestSpelling("cuont", Names) == "count");
  CHECK(closestSpelling("countr", Names) == "count");
  CHECK(closestSpelling("PRINTINT", Names) == "printInt");
  CHECK(closestSpelling("y", Names).empty());
  CHECK(closestSpelling("printString", Names).empty());
}
