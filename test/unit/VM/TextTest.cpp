//===- TextTest.cpp - Reading, printing and verifying VM code ---------------------------------===//
#include "jackc/VM/Text.h"

#include <catch2/catch.hpp>

using namespace jackc;
using namespace jackc::vm;

static Module parsed(llvm::StringRef Text, Context &Ctx) {
  Module M;
  parse(Ctx.Sources.add("dir/Foo.vm", Text), Ctx, M);
  return M;
}

TEST_CASE("each command knows its line, its function and its index") {
  Context Ctx;
  Module M = parsed("add\nfunction Foo.f 2\n  label L // here\n\n/* and */ goto L", Ctx);
  REQUIRE(M.Functions.size() == 2);
  CHECK(M.Functions[0].isTopLevel());
  CHECK(M.Functions[1].File.str() == "Foo");

  OriginInfo Goto = Ctx.Origins[M.Functions[1].Code.at(1).From];
  CHECK(Goto.Function.str() == "Foo.f");
  CHECK(Goto.Command == 1);
  CHECK(Ctx.Sources.position(Goto.Loc).Line == 5);
  CHECK(Ctx.Sources.position(Goto.Loc).Column == 11);
}

TEST_CASE("printing gives back what was read") {
  const std::string Text = "function Foo.f 1\npush constant 32767\npop static 3\nlabel a$b\n"
                           "if-goto a$b\ncall Bar.g 2\nneg\nreturn\n";
  Context Ctx;
  std::string Printed;
  llvm::raw_string_ostream Out(Printed);
  print(parsed(Text, Ctx).Functions.at(0), Out);
  CHECK(Printed == Text);
}

TEST_CASE("two files of one name would share their statics") {
  std::string Messages;
  llvm::raw_string_ostream Out(Messages);
  Context Ctx(Out);
  Module M = parsed("add", Ctx);
  parse(Ctx.Sources.add("other/Foo.vm", "sub"), Ctx, M);
  CHECK_THAT(Messages, Catch::Contains("the same name as 'dir/Foo.vm'"));
}

TEST_CASE("the verifier finds what a faulty pass leaves") {
  Context Ctx;
  Module M = parsed("function Foo.f 0\nlabel L\ngoto L\npush temp 7", Ctx);
  CHECK(toString(verify(M)).empty());
  Body &Code = M.Functions[0].Code;
  Code[2].Index = 8;
  CHECK(toString(verify(M)) == "in Foo.f: 'push temp 8' is outside its segment");
  Code.erase(Code.begin());
  CHECK(toString(verify(M)) == "in Foo.f: 'goto L' jumps to a missing label");
}
