//===- FrontendTest.cpp - Scopes, literals, origins, limits and damaged input -----------------===//
#include "jackc/Jack/Frontend.h"
#include "jackc/VM/Text.h"

#include <catch2/catch.hpp>

using namespace jackc;
using Catch::Contains;
using llvm::StringRef;

namespace {
/// One class, taken as far as it goes.
struct Compiled {
  explicit Compiled(const std::string &Source) {
    jack::ClassPtr C = jack::parse(Ctx.Sources.add("Main.jack", Source), Ctx);
    if (C)
      jack::check(C, {}, {}, Ctx);
    if (!Ctx.Diags.hasErrors())
      jack::generate(*C, Ctx, VM);
  }

  /// The last function's commands, on one line.
  std::string code() const {
    std::string Text;
    llvm::raw_string_ostream Line(Text);
    for (const vm::Inst &I : VM.Functions.back().Code)
      Line << I << "; ";
    return Text;
  }

  std::string Messages;
  llvm::raw_string_ostream Out{Messages};
  Context Ctx{Out, {/*NoWarnings=*/true, false, {}}};
  vm::Module VM;
};
} // namespace

static std::string function(const std::string &Body) {
  return "class Main { function int f(int x) { " + Body + " } }";
}

static std::string repeat(const std::string &Text, unsigned Times) {
  std::string All;
  while (Times-- > 0)
    All += Text;
  return All;
}

static std::vector<unsigned> charactersOf(const std::string &Literal) {
  Compiled C(function("return " + Literal + ";"));
  std::vector<unsigned> Codes;
  for (const vm::Inst &I : C.VM.Functions.at(0).Code) {
    if (I.isPush(vm::Segment::Constant))
      Codes.push_back(I.Index);
    else if (I.is(vm::Op::Not))
      Codes.back() ^= 0xFFFF;
  }
  CHECK(Codes.front() == Codes.size() - 1);
  return {Codes.begin() + 1, Codes.end()};
}

TEST_CASE("strings are read as the desktop compiler reads them") {
  using Codes = std::vector<unsigned>;
  CHECK(charactersOf(R"("\n\\\"\q")") == Codes{10, 92, 34, 'q'});
  CHECK(charactersOf(R"("\101\0\3511\477")") == Codes{65, 0, 233, '1', 39, '7'});
  CHECK(charactersOf("\"é€\t\"") == Codes{233, 8364, 9});
  CHECK(charactersOf("\"\U0001F600\"") == Codes{0xD83D, 0xDE00});
  CHECK(charactersOf("\"/*//\"") == Codes{'/', '*', '/', '/'});
}

TEST_CASE("of two variables with one name, the desktop compiler's choice wins") {
  CHECK_THAT(Compiled(function("var int y, y; return y;")).code(), Contains("push local 1"));
  CHECK_THAT(Compiled(function("var int x; return x;")).code(), Contains("push argument 0"));
  const std::string Members = "class Main { field int é; static int é; ";
  CHECK_THAT(Compiled(Members + "method int f() { return é; } }").code(), Contains("push this 0"));
  CHECK_THAT(Compiled(Members + "function int f() { return é; } }").code(),
             Contains("push static 0"));
}

TEST_CASE("each command knows its token, its function and its index") {
  Compiled C("class Main { function int f(int x) {\nreturn 1 +\n  x; } }");
  const vm::Body &Code = C.VM.Functions.at(0).Code;
  std::string Places;
  for (size_t Index = 0; Index < Code.size(); ++Index) {
    OriginInfo Info = C.Ctx.Origins[Code[Index].From];
    CHECK(Info.Function == "Main.f");
    CHECK(Info.Command == Index);
    Position At = C.Ctx.Sources.position(Info.Loc);
    Places += std::to_string(At.Line) + ":" + std::to_string(At.Column) + " ";
  }
  CHECK(Places == "2:8 3:3 2:10 2:1 ");
}

TEST_CASE("nesting is taken to 1,000 levels, and refused in one message far beyond") {
  auto Shapes = [](unsigned Depth) {
    return std::vector<std::string>{
        "return " + repeat("(", Depth) + "x" + repeat(")", Depth) + ";",
        "return " + repeat("x[", Depth) + "x" + repeat("]", Depth) + ";",
        "return " + repeat("Main.f(", Depth) + "x" + repeat(")", Depth) + ";",
        "return " + repeat("-", Depth) + "x;",
        repeat("if (x) {", Depth) + repeat("}", Depth) + "return x;",
        repeat("while (x) {", Depth) + repeat("}", Depth) + "return x;"};
  };
  for (const std::string &Body : Shapes(1000))
    CHECK(Compiled(function(Body)).Messages == "");
  for (const std::string &Body : Shapes(100000)) {
    Compiled C(function(Body));
    CHECK(C.Ctx.Diags.errorCount() == 1);
    CHECK_THAT(C.Messages, Contains("the nesting is deeper than the limit of 1024"));
  }
}

TEST_CASE("a long expression or function is not nesting") {
  Compiled Sum(function("return x" + repeat("+x", 200000) + ";"));
  CHECK(Sum.VM.Functions.at(0).Code.size() == 400002);
  Compiled Long(function(repeat("let x=x;", 100000) + "return x;"));
  CHECK(Long.VM.Functions.at(0).Code.size() == 200002);
}

TEST_CASE("what a VM command cannot count is refused") {
  CHECK_THAT(Compiled(function("var int v" + repeat(",v", 40000) + ";")).Messages,
             Contains("more local variables than the limit of 32767"));
  CHECK_THAT(Compiled(function("return Other.f(x" + repeat(",x", 40000) + ");")).Messages,
             Contains("more arguments than the limit of 32766"));
  CHECK_THAT(Compiled(function("return \"" + repeat("a", 40000) + "\";")).Messages,
             Contains("this string is longer than the limit of 32767 bytes"));
}

static const std::string Sample = R"(/** All of the grammar. */
class Main {
  static int a, b;
  field Array c;
  constructor Main new() { let c = Array.new(12); return this; } // A comment.
  method char get(int i, boolean flag) {
    var String s;
    let s = "a \" é";
    while (~(i > 3) & flag) { let c[i] = -c[i + 1] * get(a, true); do s.dispose(); }
    if (b = 0) { return null; } else { return i / 2; }
  }
})";

TEST_CASE("every truncation of a valid class gives an error, and no cascade") {
  REQUIRE(Compiled(Sample).Messages == "");
  for (size_t Length = 0; Length < Sample.size(); ++Length) {
    Compiled C(Sample.substr(0, Length));
    INFO(C.Messages);
    CHECK(C.Ctx.Diags.errorCount() >= 1);
    CHECK(C.Ctx.Diags.errorCount() <= 2);
  }
}

TEST_CASE("leaving out any one symbol gives few errors") {
  for (size_t At = Sample.find("class"); At < Sample.size(); ++At) {
    if (!StringRef("{}()[];,=").contains(Sample[At]))
      continue;
    Compiled C(std::string(Sample).erase(At, 1).insert(At, " "));
    INFO(C.Messages);
    CHECK(C.Ctx.Diags.errorCount() >= 1);
    CHECK(C.Ctx.Diags.errorCount() <= 2);
  }
}
