//===- AssemblyTest.cpp - Encoding, symbols and the assembler's records -----------------------===//
#include "jackc/Hack/Encoding.h"
#include "jackc/Hack/Symbols.h"
#include "jackc/Hack/Text.h"

#include <catch2/catch.hpp>

#include <set>

using namespace jackc;
using namespace jackc::hack;

TEST_CASE("every word that has a mnemonic survives printing and parsing") {
  unsigned Legal = 0, Survivors = 0;
  for (unsigned Word = 0x8000; Word <= UINT16_MAX; ++Word)
    if (std::optional<Inst> I = decode(Word)) {
      std::string Text;
      llvm::raw_string_ostream(Text) << *I;
      ++Legal;
      Survivors += encode(parseCompute(Text).value()) == Word;
    }
  CHECK(Legal == 28 * 8 * 8);
  CHECK(Survivors == Legal);
}

TEST_CASE("the ALU computes what its mnemonics say") {
  CHECK(evaluate(Comp::DMinusA, 5, 7) == -2);
  CHECK(evaluate(Comp::MMinusD, 5, 7) == 2);
  CHECK(evaluate(Comp::DOrM, 5, 6) == 7);
  CHECK(evaluate(Comp::NotA, 5, 6) == -7);
  CHECK(evaluate(Comp::DPlus1, 32767, 0) == -32768);
}

TEST_CASE("no two names give one symbol") {
  std::set<std::string> Seen{"SP", "R1"};
  auto Add = [&](const std::string &Symbol) {
    CAPTURE(Symbol);
    CHECK(isPortableSymbol(Symbol));
    CHECK(Seen.insert(Symbol).second);
  };
  for (const char *Name : {"SP", "R1", "a", "a.1", "a.:31", "a$a", "a$ret.1", "ret.1", "1a", "é"}) {
    Add(symbolFor(Name));
    Add(staticSymbol(Name, 1));
    Add("a$" + symbolFor(Name));
  }
  Add("a$ret.1");
  CHECK(symbolFor("Main.draw2") == "Main.draw2");
}

TEST_CASE("the ROM records routines, labels, variables and roles") {
  Context Ctx;
  Origin Line = Ctx.Origins.add({});
  Assembly Asm;
  Asm.Routines.resize(2);
  Asm.Routines[0].Name = "caller";
  Asm.Routines[0].Code = {Inst::symbol("f", Line),
                          Inst::jump(Comp::Zero, Jump::JMP, Line, Role::Call)};
  Asm.Routines[0].Code[1].Value = 3;
  Asm.Routines[1].Name = "f";
  Asm.Routines[1].Code = {Inst::label("f", Line), Inst::symbol("x", Origin::None)};
  Asm.Routines[1].IsObserved = true;

  Rom Code = assemble(Asm, Ctx);
  CHECK(Code.Words == std::vector<uint16_t>{2, 0xEA87, 16});
  CHECK(Code.Labels["f"] == 2);
  CHECK(Code.Variables["x"] == 16);
  CHECK(Code.Info[1].From == Line);
  CHECK(Code.Info[1].Acts == Role::Call);
  CHECK(Code.Info[1].SavedWords == 3);
  REQUIRE(Code.Routines.size() == 2);
  CHECK(Code.Routines[0].Name.str() == "caller");
  CHECK(Code.Routines[1].Begin == 2);
  CHECK(Code.Routines[1].End == 3);
  CHECK(Code.Routines[1].IsObserved);
}

TEST_CASE("the verifier holds generated code to what every CPU runs") {
  auto FaultOf = [](std::vector<Inst> Code) {
    Assembly Asm;
    Asm.IsGenerated = true;
    Asm.Routines.emplace_back().Code = std::move(Code);
    return toString(verify(Asm));
  };
  Inst Label = Inst::label("L", Origin::None), Address = Inst::symbol("L", Origin::None);
  Inst Goto = *parseCompute("0;JMP");
  CHECK(FaultOf({Label, Address, Goto}).empty());
  CHECK_THAT(FaultOf({Address, Goto}), Catch::Contains("missing label"));
  CHECK_THAT(FaultOf({Label, Label}), Catch::Contains("defined twice"));
  CHECK_THAT(FaultOf({*parseCompute("A=M;JMP")}), Catch::Contains("jumps and writes A"));
  CHECK_THAT(FaultOf({Inst::number(40000, Origin::None)}), Catch::Contains("15 bits"));
}
