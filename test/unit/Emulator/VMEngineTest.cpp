//===- VMEngineTest.cpp - The VM engine, and the course's way of stepping it ------------------===//
#include "jackc/Emulator/CourseVM.h"
#include "jackc/VM/Text.h"

#include <catch2/catch.hpp>

using namespace jackc;
using namespace jackc::emu;

namespace {

/// VM files, as linking would leave them.
struct Linked {
  Linked &add(llvm::StringRef Path, const std::string &Text, bool IsBundled = false) {
    size_t Before = Module.Functions.size();
    vm::parse(Ctx.Sources.add(Path, Text), Ctx, Module);
    REQUIRE_FALSE(Ctx.Diags.hasErrors());
    for (vm::Function &F : llvm::drop_begin(Module.Functions, Before))
      F.IsBundled = IsBundled;
    Module.HasBootstrap = Module.findFunction("Sys.init");
    return *this;
  }

  Context Ctx;
  vm::Module Module;
};

/// One file on the engine.
struct Bench {
  explicit Bench(const std::string &Text) : Code(Files.add("Sys.vm", Text).Module) {}
  int16_t top() const { return wrap(M.Ram[M.Ram[SP] - 1]); }

  Linked Files;
  VMCode Code;
  VMEngine Cpu{Code};
  Machine &M = Cpu.machine();
};

} // namespace

static std::string repeated(unsigned Times, const std::string &Text) {
  std::string All;
  while (Times--)
    All += Text;
  return All;
}

TEST_CASE("operators wrap, and compare exactly") {
  auto [Operator, Result] = GENERATE(table<const char *, int>(
      {{"add", 0}, {"sub", -5536}, {"gt", -1}, {"lt", 0}, {"eq", 0}, {"and", 16}, {"or", -16}}));
  Bench B(std::string("push constant 30000\npush constant 30000\nneg\n") + Operator);
  CHECK(B.Cpu.run(UINT64_MAX) == Stop::End);
  CHECK(B.M.Cycles == 4);
  CHECK(B.top() == Result);
}

TEST_CASE("a call builds the book's frame, and a trap stops at its entry") {
  Linked Files;
  Files.add("Sys.vm", "function Sys.init 0\npush constant 7\ncall Sys.next 1\nreturn\n"
                      "function Sys.next 2\npush argument 0\npush constant 1\nadd\nreturn");
  VMCode Code(Files.Module);
  VMEngine Cpu(Code, {*Code.entryOf("Sys.next")});
  Machine &M = Cpu.machine();
  REQUIRE(Cpu.run(4) == Stop::Trap);
  CHECK(Cpu.argument(0) == 7);
  CHECK(M.Ram[ARG] == 261);
  CHECK(M.Ram[LCL] == 267);
  CHECK(M.Ram[263] == 261);
  CHECK(Cpu.callStack(M).size() == 3);

  M.Ram[267] = 99;
  CHECK(Cpu.run(5) == Stop::Limit);
  CHECK(M.Ram[267] == 0);
  CHECK(Cpu.run(100) == Stop::End);
  CHECK(M.Ram[256] == 8);
}

TEST_CASE("a fault leaves the machine as the command found it") {
  auto [Text, Fault] = GENERATE(table<const char *, VMFault>({
      {"push constant 24577\npop pointer 1\npush constant 1\npop that 0", VMFault::IllegalAccess},
      {"label L\npush constant 1\ngoto L", VMFault::StackOverflow},
      {"push constant 1\nadd", VMFault::StackUnderflow},
      {"function Sys.f 0\npush constant 1\nreturn", VMFault::NowhereToReturn},
      {"function Sys.f 0\npush constant 1\nfunction Sys.g 0\nreturn", VMFault::MissingReturn},
  }));
  Bench B(Text);
  Machine Before;
  do
    Before = B.M;
  while (B.Cpu.run(B.M.Cycles + 1) == Stop::Limit);
  CHECK(B.Cpu.fault() == Fault);
  CHECK(B.M.PC == Before.PC);
  CHECK(B.M.Cycles == Before.Cycles);
  CHECK((B.M.Ram == Before.Ram));
}

TEST_CASE("the keyboard ignores stores, and SP takes them") {
  Bench B("push constant 24576\npop pointer 1\npush constant 9\npop that 0\n"
          "push constant 0\npop pointer 1\npush constant 300\npop that 0\npush constant 5");
  CHECK(B.Cpu.run(100) == Stop::End);
  CHECK(B.M.Ram[KeyboardAddress] == 0);
  CHECK(B.M.Ram[300] == 5);
}

TEST_CASE("calls return to commands past 65,536") {
  Bench B("function Sys.one 0\npush constant 1\nreturn\nfunction Sys.init 0\npush constant 0\n" +
          repeated(33000, "call Sys.one 0\nadd\n") + "return");
  CHECK(B.Cpu.run(UINT64_MAX) == Stop::End);
  CHECK(B.M.Ram[256] == 33000);
}

TEST_CASE("statics never run into the stack") {
  std::string Text;
  for (unsigned Index = 0; Index < 300; ++Index)
    Text += "push constant 7\npop static " + std::to_string(Index) + "\n";
  Bench B(Text + repeated(100, "push constant 0\n") + "push static 250");
  CHECK(B.Cpu.run(UINT64_MAX) == Stop::End);
  CHECK(B.top() == 7);
}

TEST_CASE("Sys.spin counts the same cycles however the run is cut") {
  Linked Files;
  Files.add("Main.vm", "push constant 1000\ncall Sys.spin 1")
      .add("Sys.vm", "function Sys.spin 0\npush constant 0\nreturn", /*IsBundled=*/true);
  VMCode Code(Files.Module);
  VMEngine Cpu(Code);
  uint64_t Slice = GENERATE(1, 2, 7, 100000), Limit = 0;
  while (Cpu.run(Limit += Slice) == Stop::Limit)
    REQUIRE(Cpu.machine().Cycles == Limit);
  CHECK(Cpu.machine().Cycles == 2005);
}

TEST_CASE("scripts: labels are free, but for the emulator's two exceptions") {
  auto [Text, Steps] = GENERATE(table<const char *, unsigned>({
      {"push constant 1\nlabel A\nlabel B\npush constant 2", 2},
      {"label A\npush constant 1", 2},
      {"goto A\nlabel A\npush constant 1", 2},
      {"goto A\nlabel A\nlabel B\npush constant 1", 3},
  }));
  Linked Files;
  CourseVM VM(Files.add("Test.vm", Text).Module);
  CHECK(VM.run(Steps) == Stop::Limit);
  CHECK(VM.run(Steps + 1) == Stop::End);
  CHECK(VM.machine().Cycles == Steps);
}

TEST_CASE("scripts: Sys.init is entered without a call, and a frame can be built by hand") {
  Linked Files;
  CourseVM VM(Files.add("Sys.vm", "function Sys.init 0\nlabel L\npush constant 4\nreturn").Module);
  Machine &M = VM.machine();
  CHECK(VM.currentFunction() == "");
  M.Ram[SP] = M.Ram[LCL] = 261;
  M.Ram[ARG] = 256;
  M.Ram[256] = 1234;
  M.Ram[259] = 3000;
  VM.run(2);
  CHECK(VM.currentFunction() == "Sys.init");
  CHECK(VM.line() == "Sys.init.1");
  CHECK(VM.run(3) == Stop::Limit);
  CHECK(M.Ram[256] == 4);
  CHECK(M.Ram[THIS] == 3000);
  CHECK(VM.run(4) == Stop::End);

  REQUIRE(VM.goToLine(2));
  CHECK(M.PC == *VM.engine().code().entryOf("Sys.init") + 1);
  CHECK_FALSE(VM.goToLine(4));
}

TEST_CASE("scripts: a built-in is one step, plus the user's code that it calls") {
  Linked Files;
  Files
      .add("Main.vm", "push constant 5\npop temp 0\ncall Os.f 0\npop static 0\n"
                      "function Main.back 0\npush constant 2\nreturn")
      .add("Os.vm",
           "function Os.f 0\npush constant 9\npop temp 0\npush constant 40\npop static 1\n"
           "call Main.back 0\npush static 1\nadd\nreturn",
           /*IsBundled=*/true);
  CourseVM VM(Files.Module);
  CHECK(VM.run(100) == Stop::End);
  CHECK(VM.machine().Cycles == 7);
  CHECK(VM.machine().Ram[TempBase] == 5);
  CHECK(VM.machine().Ram[16] == 42);
  CHECK(std::count(&VM.machine().Ram[17], &VM.machine().Ram[256], 40) == 0);
}

TEST_CASE("scripts: a built-in that waits for a key, or has halted, lets steps pass") {
  Linked Files;
  Files.add("Main.vm", "call Sys.key 0\ncall Sys.halt 0")
      .add("Sys.vm",
           "function Sys.key 0\npush constant 24576\npop pointer 1\nlabel L\npush that 0\n"
           "push constant 0\neq\nif-goto L\npush constant 0\nreturn\n"
           "function Sys.halt 0\nlabel L\ngoto L",
           /*IsBundled=*/true);
  CourseVM VM(Files.Module);
  CHECK(VM.run(50) == Stop::Limit);
  CHECK(VM.currentFunction() == "Sys.key");
  VM.machine().Ram[KeyboardAddress] = 'A';
  CHECK(VM.run(UINT64_MAX) == Stop::Limit);
  CHECK(VM.hasHalted());
}
