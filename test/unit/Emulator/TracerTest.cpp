//===- TracerTest.cpp - The ROM tracer against the book's CPU ---------------------------------===//
#include "jackc/Emulator/Tracer.h"

#include "jackc/Emulator/Cpu.h"

#include <catch2/catch.hpp>

#include <random>

using namespace jackc;
using namespace jackc::emu;

namespace {

struct Recorder final : FlowObserver {
  void ran(const Stretch &Code) override {
    for (uint64_t Round = 0; Round < Code.Times; ++Round)
      for (uint32_t PC = Code.First; PC <= Code.Last; ++PC)
        Path.push_back(PC);
  }
  std::vector<uint32_t> Path;
};

} // namespace

static hack::Rom randomRom(std::mt19937 &Random) {
  constexpr unsigned Words = 60;
  hack::Rom Rom;
  while (Rom.Words.size() < Words) {
    uint16_t Compute = 0xE000 | (Random() & (Random() % 6 ? 0x1FD8 : 0x1FFF));
    uint16_t Address = Random() % 30 ? Random() % Words : KeyboardAddress;
    Rom.Words.push_back(Random() % 2 ? Compute : Address);
  }
  Rom.Labels["MIDDLE"] = Words / 2;
  return Rom;
}

TEST_CASE("the tracer runs what the CPU runs, and reports each instruction once") {
  Context Ctx;
  for (unsigned Seed = 0; Seed < 500; ++Seed) {
    std::mt19937 Random(Seed);
    hack::Rom Rom = randomRom(Random);
    CodeMap Map(Rom, Ctx);
    Recorder Seen;
    uint32_t Trap = Random() % Rom.Words.size();
    std::unique_ptr<Engine> Tracer = createTracer(Rom.Words, {Trap}, Map, Seen);

    Machine Wanted;
    std::vector<uint32_t> Path;
    for (Stop Why = Stop::Limit; Wanted.Cycles < 500 && Why <= Stop::Trap;) {
      uint64_t Limit = Wanted.Cycles + 1 + Random() % 40;
      Why = Tracer->run(Limit);
      for (uint32_t PC = Wanted.PC;
           Wanted.Cycles < Limit && PC < Rom.Words.size() && step(Wanted, Rom.Words[PC]);
           PC = Wanted.PC) {
        Path.push_back(PC);
        if (Wanted.PC == Trap)
          break;
      }
      const Machine &M = Tracer->machine();
      INFO("seed " << Seed);
      REQUIRE((M.PC == Wanted.PC && M.A == Wanted.A && M.D == Wanted.D && M.Ram == Wanted.Ram));
      REQUIRE(M.Cycles == Wanted.Cycles);
    }
    REQUIRE(Seen.Path == Path);
  }
}
