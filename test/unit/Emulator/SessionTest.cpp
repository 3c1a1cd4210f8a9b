//===- SessionTest.cpp - What a session promises the tools that build on it -------------------===//
#include "jackc/Emulator/Session.h"
#include "jackc/Hack/Text.h"

#include <catch2/catch.hpp>

using namespace jackc;
using namespace jackc::emu;

/// Adds up the keyboard 3 million times, and then halts in a loop that only the scout can find.
constexpr const char *Summing = "@100\nD=A\n@R1\nM=D\n(OUTER)\n@30000\nD=A\n@R2\nM=D\n"
                                "(INNER)\n@KBD\nD=M\n@R0\nM=D+M\n@R2\nMD=M-1\n@INNER\nD;JGT\n"
                                "@R1\nMD=M-1\n@OUTER\nD;JGT\n(HALT)\nD=0\n@HALT\n0;JMP\n";

namespace {

struct SummingRun {
  explicit SummingRun(std::vector<KeyEvent> Keys, const Machine &From = {}) {
    Cpu->machine() = From;
    SessionOptions Options;
    Options.Script = std::move(Keys);
    Run.emplace(*Cpu, Program, std::move(Options));
  }

  Context Ctx;
  hack::Rom Rom = hack::assemble(hack::parseAssembly(Ctx.Sources.add("a.asm", Summing), Ctx), Ctx);
  Target Program = targetOf(Rom);
  std::unique_ptr<Engine> Cpu = createInterpreter(Rom.Words, Program.traps());
  const Machine &M = Cpu->machine();
  std::optional<Session> Run;
};

} // namespace

static const std::vector<KeyEvent> Keys = {{777, 'A'}, {5'000'001, 0}, {23'500'000, 'Z'}};

TEST_CASE("cutting a run into calls does not change it") {
  SummingRun Whole(Keys), Sliced(Keys);
  REQUIRE(Whole.Run->run() == Status::Halt);
  while (Sliced.Run->run(Sliced.M.Cycles + 9973) == Status::Limit)
    REQUIRE(Sliced.M.Cycles % 9973 == 0);
  CHECK(Sliced.M.Cycles == Whole.M.Cycles);
  CHECK((Sliced.M.Ram == Whole.M.Ram));
}

TEST_CASE("the last stretch repeats the end of the run") {
  SummingRun First(Keys);
  REQUIRE(First.Run->run(23'900'000) == Status::Limit);
  Replay Last = First.Run->lastStretch();
  CHECK(Last.Start.Cycles > 5'000'001);
  CHECK(Last.Start.Cycles < 15'900'000);
  REQUIRE(Last.Keys.size() == 1);

  SummingRun Again(Last.Keys, Last.Start);
  Again.Run->run(First.M.Cycles);
  CHECK((Again.M.Ram == First.M.Ram));
}
