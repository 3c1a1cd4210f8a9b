//===- StandardMappingTest.cpp - Translators and peepholes, judged by running -----------------===//
#include "jackc/Compiler/Compile.h"
#include "jackc/Emulator/Cpu.h"
#include "jackc/Hack/Encoding.h"
#include "jackc/VM/Commands.h"

#include <catch2/catch.hpp>

#include <random>

using namespace jackc;
using std::to_string;

static std::vector<uint16_t> romOf(const char *Path, const std::string &Text,
                                   const CompileOptions &Options) {
  Context Ctx;
  Program Prog(Ctx);
  REQUIRE(compile(Ctx.Sources.add(Path, Text), Options, Prog));
  return Prog.ROM.Words;
}

/// False if it faults, or has not come to the halt loop in the ROM's last two words in time.
static bool runToEnd(const std::vector<uint16_t> &Rom, emu::Machine &M) {
  while (M.PC + 2 < Rom.size())
    if (M.Cycles > 100'000 || !emu::step(M, Rom[M.PC]))
      return false;
  return true;
}

static std::string pushConstant(int Value) {
  return "push constant " + (Value < 0 ? to_string(~Value) + "\nnot\n" : to_string(Value) + "\n");
}

TEST_CASE("comparisons are exact, wherever their operands are and whatever uses them") {
  const int Edges[] = {-32768, -32767, -20000, -2, -1, 0, 1, 2, 20000, 32766, 32767};
  auto [Opcode, Name] = GENERATE(table<vm::Op, std::string>(
      {{vm::Op::Lt, "lt\n"}, {vm::Op::Gt, "gt\n"}, {vm::Op::Eq, "eq\n"}}));
  CompileOptions Options;
  Options.Level = GENERATE(OptLevel::O0, OptLevel::O1);

  for (int Y : Edges) {
    std::string Text;
    unsigned Results = 0;
    for (std::string Left : {"push temp 0\n", "push local 20\n"})
      for (const std::string &Right :
           {std::string("push temp 1\n"), std::string("push local 2\n"), pushConstant(Y)}) {
        std::string Test = Left + Right + Name, Label = "L" + to_string(Results++) + "\n";
        Text += Test + pushConstant(-1) + Test + "if-goto " + Label + "not\nlabel " + Label;
      }
    std::vector<uint16_t> Rom = romOf("Compare.vm", Text, Options);

    for (int X : Edges) {
      emu::Machine M;
      M.Ram[0] = StackBase;
      M.Ram[1] = 300;
      M.Ram[5] = M.Ram[320] = X;
      M.Ram[6] = M.Ram[302] = Y;
      CAPTURE(X, Y, Name);
      REQUIRE(runToEnd(Rom, M));
      std::vector<int16_t> Stack(&M.Ram[StackBase], &M.Ram[M.Ram[0]]);
      CHECK(Stack == std::vector<int16_t>(2 * Results, vm::evaluate(Opcode, X, Y)));
    }
  }
}

namespace {

/// Assembly over a few words of RAM, with jumps of all kinds. No code address reaches RAM or D, as
/// the passes move code.
class RandomAssembly {
public:
  explicit RandomAssembly(unsigned Seed) : Random(Seed) {}

  std::string program() {
    std::string Text = "@x\nM=1\n@y\nM=1\n";
    for (unsigned Block = 0; Block < Blocks; ++Block) {
      Text += "(L" + to_string(Block) + ")\n";
      if (below(4))
        for (unsigned Runs = 1 + below(3); Runs > 0; --Runs)
          Text += address() + compute() + (below(2) ? compute() : "") + (below(3) ? "" : compute());
      for (unsigned Jumps = below(3); Jumps > 0; --Jumps)
        Text += jump(Block);
    }
    return Text + "(L" + to_string(Blocks) + ")\n@R9\nM=D\n(END)\n@END\n0;JMP\n";
  }

private:
  static constexpr unsigned Blocks = 8;

  unsigned below(unsigned Limit) { return Random() % Limit; }
  std::string among(std::initializer_list<const char *> Choices) {
    return Choices.begin()[below(Choices.size())];
  }
  std::string address() {
    return among({"@0", "@SP", "@1", "@2", "@x", "@x", "@y", "@16", "@17"}) + "\n";
  }
  std::string compute() {
    std::string Computes =
        below(2) ? among({"D", "M", "M", "A"}) : hack::mnemonic(hack::allComps()[below(28)]).str();
    return among({"D=", "D=", "D=", "M=", "M=", "MD=", "A=", "AD=", "AM="}) + Computes + "\n";
  }
  std::string jump(unsigned From) {
    unsigned To = below(8) ? From + 1 + below(Blocks - From) : below(Blocks);
    std::string Target = "@L" + to_string(To) + "\n";
    if (!below(8))
      return Target + "D=A\nA=D\nD=0;JMP\n";
    return Target + among({"0;JMP", "D;JEQ", "D;JNE", "D;JGT", "D;JLT", "D=D-1;JGE"}) + "\n";
  }

  std::mt19937 Random;
};

} // namespace

TEST_CASE("the assembly peepholes keep what a random program leaves in RAM") {
  CompileOptions Optimized;
  Optimized.Passes.emplace();
  for (int Round = 0; Round < 2; ++Round)
    for (const char *Pass : {"thread-jumps", "unreachable", "unused-labels", "redundant-loads",
                             "dead-writes", "merge"})
      Optimized.Passes->push_back(std::string("asm-") + Pass);

  unsigned Compared = 0;
  constexpr unsigned Programs = 1000;
  for (unsigned Seed = 0; Seed < Programs; ++Seed) {
    std::string Text = RandomAssembly(Seed).program();
    emu::Machine Before;
    for (unsigned Address = 0; Address < 32; ++Address)
      Before.Ram[Address] = (Address * 7 + Seed) % 19;
    emu::Machine After = Before;
    if (!runToEnd(romOf("Random.asm", Text, {}), Before))
      continue;
    CAPTURE(Seed, Text);
    REQUIRE(runToEnd(romOf("Random.asm", Text, Optimized), After));
    REQUIRE((After.Ram == Before.Ram));
    ++Compared;
  }
  CHECK(Compared > Programs / 4);
}
