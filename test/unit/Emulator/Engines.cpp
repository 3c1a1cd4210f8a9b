//===- Engines.cpp - Both ROM engines against the definition of the CPU -----------------------===//
#include "RandomRom.h"

#include "../../../lib/Emulator/Interp/Superinstructions.h"
#include "jackc/Emulator/Cpu.h"
#include "jackc/Emulator/Engine.h"

#include "llvm/ADT/STLExtras.h"

#include <catch2/catch.hpp>

#include <cstdlib>

#ifdef __linux__
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#include <fstream>
#include <thread>
#endif

using namespace jackc;
using namespace jackc::emu;
using interp::Pattern;
using test::Dice;

namespace {

/// Runs the engines beside step(), and compares all of the machine at every stop.
class Lockstep {
public:
  explicit Lockstep(std::vector<uint16_t> Words, std::vector<uint32_t> Traps = {})
      : Rom(std::move(Words)), Traps(std::move(Traps)) {
    Engines.push_back(createInterpreter(Rom, this->Traps));
    if (std::unique_ptr<Engine> Jit = createJit(Rom, this->Traps))
      Engines.push_back(std::move(Jit));
  }

  /// Returns false if an engine differs.
  bool run(uint64_t Cycles) {
    uint64_t Limit = Wanted.Cycles + Cycles;
    Why = runByDefinition(Limit);
    return llvm::all_of(Engines, [&](const std::unique_ptr<Engine> &E) {
      const Machine &M = E->machine();
      return E->run(Limit) == Why && M.A == Wanted.A && M.D == Wanted.D && M.PC == Wanted.PC &&
             M.Cycles == Wanted.Cycles && M.Ram == Wanted.Ram;
    });
  }

  template <typename Edit> void change(Edit Apply) {
    Apply(Wanted);
    for (std::unique_ptr<Engine> &E : Engines)
      Apply(E->machine());
  }
  void poke(uint16_t Address, uint16_t Content) {
    change([&](Machine &M) { M.Ram[Address] = Content; });
  }

  Machine Wanted;
  Stop Why = Stop::Limit;

private:
  Stop runByDefinition(uint64_t Limit) {
    while (Wanted.Cycles < Limit) {
      if (Wanted.PC >= Rom.size())
        return Stop::End;
      if (!step(Wanted, Rom[Wanted.PC]))
        return Stop::Fault;
      if (llvm::is_contained(Traps, Wanted.PC))
        return Stop::Trap;
    }
    return Stop::Limit;
  }

  std::vector<uint16_t> Rom;
  std::vector<uint32_t> Traps;
  std::vector<std::unique_ptr<Engine>> Engines;
};

} // namespace

static void append(std::vector<uint16_t> &Rom, const Pattern &Code,
                   std::vector<uint16_t> Operands) {
  for (unsigned I = 0, Next = 0; I < Code.size(); ++I)
    Rom.push_back(Code[I] == Pattern::AnyAddress ? Operands.at(Next++) : Code[I]);
}

static std::vector<uint16_t> romOf(const Pattern &Code, std::vector<uint16_t> Operands) {
  std::vector<uint16_t> Rom;
  append(Rom, Code, std::move(Operands));
  return Rom;
}

/// What the owner of a machine may do between runs, and what gets a stuck one going again.
static void meddle(Lockstep &All, Dice &Random, size_t RomSize) {
  bool IsStuck = All.Why == Stop::End || All.Why == Stop::Fault;
  if (All.Why == Stop::Trap && !Random.oneIn(16))
    return;
  if (Random.oneIn(2))
    All.poke(KeyboardAddress, Random.below(150));
  for (unsigned Left = Random.below(4); Left > 0; --Left) {
    uint16_t Address = Random.variable();
    All.poke(Address, IsStuck ? Random.below(3000) : Random.number());
  }
  if (IsStuck || Random.oneIn(16))
    All.change([A = Random.below(300)](Machine &M) { M.A = A; });
  if (All.Why == Stop::End || Random.oneIn(16))
    All.change([PC = Random.oneIn(2) ? 0 : Random.below(RomSize)](Machine &M) { M.PC = PC; });
}

static bool agreeOnRandomRom(uint64_t Seed) {
  Dice Random(Seed);
  std::vector<uint16_t> Rom = test::randomRom(Random);
  std::vector<uint32_t> Traps;
  while (Random.oneIn(4))
    Traps.push_back(Random.below(Rom.size() + 1));
  Lockstep All(Rom, Traps);
  for (unsigned Left = 40; Left > 0; --Left) {
    uint16_t Address = Random.variable();
    All.poke(Address, Random.number());
  }

  // Long enough for the JIT to compile, and often to do so again.
  uint64_t Cycles = 30'000 + 200 * Rom.size();
  for (unsigned Runs = 0; Runs < 600 && All.Wanted.Cycles < Cycles; ++Runs) {
    if (!All.run(Random.below(Random.among({4, 700, 3000, 20'000}))))
      return false;
    meddle(All, Random, Rom.size());
  }
  return true;
}

TEST_CASE("The engines agree with step() on random ROMs") {
  const char *Wanted = std::getenv("JACKC_RANDOM_ROMS");
  uint64_t Count = Wanted ? std::strtoull(Wanted, nullptr, 10) : 1000;
  for (uint64_t Seed = 0; Seed < Count; ++Seed) {
    CAPTURE(Seed);
    REQUIRE(agreeOnRandomRom(Seed));
  }
}

TEST_CASE("Every superinstruction stops on the exact cycle, and on any address") {
  std::vector<Pattern> Patterns(std::begin(interp::Singles), std::end(interp::Singles));
  Patterns.insert(Patterns.end(), std::begin(interp::Idioms), std::end(interp::Idioms));
  Dice Random(1);
  for (const Pattern &Code : Patterns) {
    for (unsigned Round = 0; Round < 12; ++Round) {
      std::vector<uint16_t> Operands(Code.size());
      for (uint16_t &Operand : Operands)
        Operand = Random.oneIn(4) ? Random.number() % RomWords : Random.variable();
      std::vector<uint16_t> Rom(Round % 2, Operands.back());
      append(Rom, Code, Operands);
      Lockstep All(Rom);
      for (uint16_t Operand : Operands)
        All.poke(Operand % KeyboardAddress, Random.oneIn(2) ? Random.number() : Random.variable());
      All.change([A = Random.variable(), D = Random.number()](Machine &M) { M.A = A, M.D = D; });
      CAPTURE(Rom);
      REQUIRE(All.run(Round < 8 ? Rom.size() : Random.below(Rom.size())));
    }
  }
}

TEST_CASE("A run goes on from a trap, and reports one that it reaches at its limit") {
  Lockstep All(romOf("@ M=M+1 @ 0;JMP", {16, 0}), {0});
  for (unsigned Round = 1; Round <= 5000; ++Round) {
    REQUIRE(All.run(Round % 2 ? 4 : 100'000));
    REQUIRE((All.Why == Stop::Trap && All.Wanted.Ram[16] == Round));
  }
}

TEST_CASE("A hot loop clears its own pointer and counter, passes the keyboard, and faults") {
  Lockstep Down(romOf("@ M=M+1 @ AM=M-1 M=0 @ 0;JMP", {17, 16, 0}));
  Down.poke(16, KeyboardAddress);
  REQUIRE(Down.run(1'000'000));
  CHECK((Down.Why == Stop::Fault && Down.Wanted.A == 65535 && Down.Wanted.Ram[17] == 2));

  Lockstep Up(romOf("@ AM=M+1 M=-1 @ 0;JMP", {16, 0}));
  Up.poke(16, HeapBase);
  REQUIRE(Up.run(1'000'000));
  CHECK((Up.Why == Stop::Fault && Up.Wanted.Ram[KeyboardAddress] == 0));
}

TEST_CASE("A run ends past the last word of a full ROM, and of an empty one") {
  Lockstep Full(std::vector<uint16_t>(RomWords, Pattern("D=D+1")[0]));
  for (unsigned Round = 0; Round < 40; ++Round) {
    REQUIRE(Full.run(UINT64_MAX / 2));
    REQUIRE((Full.Why == Stop::End && Full.Wanted.PC == RomWords));
    Full.change([](Machine &M) { M.PC = 0; });
  }
  Lockstep Empty({});
  REQUIRE(Empty.run(1));
  CHECK(Empty.Why == Stop::End);
}

TEST_CASE("The JIT stays exact when a ROM has more blocks than it will keep") {
  Lockstep All(std::vector<uint16_t>(RomWords, Pattern("D=D+1")[0]), {RomWords - 100});
  for (uint32_t Start = 0; Start < RomWords; Start += 3) {
    All.change([&](Machine &M) { M.PC = Start; });
    REQUIRE(All.run(200));
  }
}

#ifdef __linux__

static std::vector<uint16_t> fibonacciRom() {
  return romOf("@ D=M+1 @ MD=D+M @ M=D+M @ 0;JMP", {16, 17, 16, 0});
}

/// Counts the mappings of this process that have \p Rights and no file.
static unsigned countMappings(const std::string &Rights) {
  std::ifstream Maps("/proc/self/maps");
  unsigned Count = 0;
  for (std::string Line; std::getline(Maps, Line);)
    Count +=
        Line.find(Rights) != std::string::npos && Line.find_first_of("/[") == std::string::npos;
  return Count;
}

TEST_CASE("The JIT makes native code, which cannot be written") {
  unsigned Before = countMappings(" r-xp ");
  if (std::unique_ptr<Engine> Jit = createJit(fibonacciRom())) {
    Jit->run(100'000);
    CHECK(countMappings(" r-xp ") == Before + 1);
  }
  CHECK(countMappings(" rwxp ") == 0);
}

/// From now on, the calling thread may not make memory executable.
static bool refuseExecutableMemory() {
  sock_filter Rules[] = {BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
                         BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_mprotect, 0, 3),
                         BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, args[2])),
                         BPF_JUMP(BPF_JMP | BPF_JSET | BPF_K, PROT_EXEC, 0, 1),
                         BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EACCES),
                         BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)};
  sock_fprog Filter = {std::size(Rules), Rules};
  return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
         prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &Filter) == 0;
}

TEST_CASE("Where executable memory is refused there is no JIT, and one that runs carries on") {
  Lockstep All(fibonacciRom());
  REQUIRE(All.run(100));
  bool IsRefused = false, Agrees = false, HasJit = true;
  std::thread([&] {
    IsRefused = refuseExecutableMemory();
    HasJit = createJit(fibonacciRom()) != nullptr;
    Agrees = All.run(100'001) && (All.poke(17, 5), All.run(100'001));
  }).join();
  CHECK(Agrees);
  if (IsRefused)
    CHECK(!HasJit);
}

#endif
