//===- RandomRom.cpp - Seeded programs that try an engine hard --------------------------------===//
// Pure noise faults within a few instructions, so most of a ROM is made of idioms that keep going.
#include "RandomRom.h"

#include "../../../lib/Emulator/Interp/Superinstructions.h"
#include "jackc/Emulator/Cpu.h"

using namespace jackc;
using namespace jackc::emu;
using interp::Pattern;
using test::Dice;

constexpr uint16_t Counters = 40;
constexpr uint16_t ReturnSlots = 50;
constexpr uint16_t StackPointer = 60;

namespace {

class Generator {
public:
  explicit Generator(Dice &Random) : Random(Random), IsWild(Random.oneIn(3)) {}

  std::vector<uint16_t> generate() {
    size_t ToMain = jumpAhead("@ 0;JMP");
    for (unsigned Left = Random.below(4); Left > 0; --Left)
      routine();
    land(ToMain);
    emit("@ D=A @ M=D", {Random.among<uint16_t>({100, 256, 300, 2046}), StackPointer});
    uint16_t Top = here();
    statements(1 + Random.below(12), 0);
    if (!Random.oneIn(20))
      emit("@ 0;JMP", {Top});
    return Words;
  }

private:
  uint16_t here() const { return Words.size(); }

  /// Each `@` takes the next of \p Operands, or else a variable.
  void emit(const Pattern &Code, std::initializer_list<uint16_t> Operands = {}) {
    const uint16_t *Next = Operands.begin();
    for (unsigned I = 0; I < Code.size(); ++I) {
      if (Code[I] != Pattern::AnyAddress)
        Words.push_back(Code[I]);
      else
        Words.push_back(Next != Operands.end() ? *Next++ % RomWords : Random.variable());
    }
  }

  size_t jumpAhead(const Pattern &Code) {
    emit(Code);
    return Words.size() - Code.size();
  }
  void land(size_t Jump) { Words[Jump] = here(); }

  /// Any of the 64 ALU codes on D and M, or less often on D and A, into D or M.
  void compute() {
    Words.push_back(0xE000 | !Random.oneIn(4) << 12 | Random.below(64) << 6 |
                    (1 + Random.below(3)) << 3);
  }

  void arithmetic() {
    for (unsigned Left = 1 + Random.below(3); Left > 0; --Left) {
      for (unsigned Doublings = Random.oneIn(12) ? Random.below(18) : 0; Doublings > 0; --Doublings)
        emit("A=D D=D+A");
      if (Random.oneIn(5))
        emit(Random.among<Pattern>({"@ D=A", "@ D=D+A", "@ D=D&A", "@ D=D|A"}), {Random.number()});
      if (Random.oneIn(2)) {
        emit(Random.among<Pattern>(
            {"@ D=M", "@ M=D", "@ MD=D+M", "@ M=M+1", "@ D=D-M", "@ MD=M-D"}));
      } else {
        emit("@", {Random.oneIn(30) ? KeyboardAddress : Random.variable()});
        compute();
      }
    }
  }

  void pointerAccess() {
    uint16_t Index = Random.variable();
    auto Mask = Random.among<uint16_t>({0, 1, 3, 7, 31, 511});
    auto Base = Random.among<uint16_t>({0, 14, 18, 250, 256, 2040, 2048, 3000, 3000, 24570});
    if (IsWild && Random.oneIn(3))
      emit("@ A=M");
    else if (Random.oneIn(3))
      emit("@ D=M @ D=D&A @ D=D+A @ D=D+M A=D-M M=D-A", {Index, Mask, Base});
    else
      emit("@ D=M @ D=D&A @ A=D+A", {Index, Mask, Base});
    for (unsigned Left = 1 + Random.below(3); Left > 0; --Left) {
      compute();
      emit(Random.among<Pattern>({"A=A+1", "A=A-1", "D=D+A", "A=A+1 A=A+1"}));
      if (Random.oneIn(4))
        emit("@ D=M @ D=D&A @ A=D+A", {Index, Mask, uint16_t(Base + 32 * Left)});
    }
  }

  void branch(unsigned Depth) {
    arithmetic();
    if (Random.oneIn(2))
      emit("@ D=D&A", {Random.among<uint16_t>({1, 2, 4, 63, 1023})});
    size_t ToElse = jumpAhead("@ D");
    Words.back() |= Random.below(8);
    if (Random.oneIn(5))
      Words.back() ^= Random.below(64) << 6 | Random.below(4) << 4;
    arm(Depth);
    if (Random.oneIn(2))
      return land(ToElse);
    size_t ToEnd = jumpAhead("@ 0;JMP");
    land(ToElse);
    arm(Depth);
    land(ToEnd);
  }

  void arm(unsigned Depth) {
    if (Random.oneIn(6))
      compute(); // On whatever A the jump has left.
    if (Random.oneIn(2))
      arithmetic();
    else
      statements(Random.below(3), Depth + 1);
  }

  void loop(unsigned Depth) {
    uint16_t Counter = Counters + Depth;
    emit("@ D=A @ M=D", {uint16_t(1 + Random.below(20)), Counter});
    uint16_t Top = here();
    statements(Random.below(4), Depth + 1);
    emit("@ MD=M-1 @ D;JGT", {Counter, Top});
  }

  void pushAndPop(unsigned Depth) {
    emit("@ D=M @ AM=M+1 A=A-1 M=D", {Random.variable(), StackPointer});
    statements(Random.below(3), Depth + 1);
    emit("@ AM=M-1", {StackPointer});
    compute();
  }

  void routine() {
    uint16_t Entry = here(), ReturnSlot = ReturnSlots + Routines.size();
    emit("@ M=D", {ReturnSlot});
    statements(Random.below(4), 1);
    emit(Random.among<Pattern>({"@ A=M 0;JMP", "@ A=M AD=D+1;JMP"}), {ReturnSlot});
    Routines.push_back(Entry);
  }

  void call() {
    if (!Routines.empty())
      emit("@ D=A @ 0;JMP", {uint16_t(here() + 4), Routines[Random.below(Routines.size())]});
  }

  /// At times with bit 15 set in the target, which the CPU ignores.
  void jumpIntoTable() {
    emit("@ D=M @ D=D&A", {Random.variable(), 7});
    if (Random.oneIn(4))
      emit("@ D=D+A D=D+1", {32767});
    emit("@ A=D+A", {uint16_t(here() + 3)});
    emit(Random.among<Pattern>({"0;JMP", "0;JMP", "D;JNE", "D-1;JGT"}));
    for (unsigned Left = 4; Left > 0; --Left)
      emit("@ D=D+A", {Random.number()});
  }

  void superinstruction() {
    const Pattern &Code = Random.oneIn(2)
                              ? interp::Singles[Random.below(std::size(interp::Singles))]
                              : interp::Idioms[Random.below(std::size(interp::Idioms))];
    if (Random.oneIn(2))
      emit("@", {Random.oneIn(8) ? Random.number() : Random.variable()});
    emit(Code);
  }

  void noise() {
    for (unsigned Left = 1 + Random.below(4); Left > 0; --Left)
      Words.push_back(Random.oneIn(2) ? Random.below(here() + 8) : 0x8000 | Random.below(0x8000));
  }

  /// Keeps more values alive than a host has registers.
  void manyVariables() {
    for (unsigned Left = 10 + Random.below(30); Left > 0; --Left)
      emit(Random.among<Pattern>({"@ MD=D+M", "@ D=D-M", "@ M=D-M"}));
  }

  void statements(unsigned Count, unsigned Depth) {
    for (; Count > 0; --Count) {
      switch (Depth > 3 ? 0 : Random.below(IsWild ? 15 : 12)) {
      case 0:
      case 1:
        arithmetic();
        break;
      case 2:
      case 3:
        pointerAccess();
        break;
      case 4:
      case 5:
      case 6:
        branch(Depth);
        break;
      case 7:
        loop(Depth);
        break;
      case 8:
        pushAndPop(Depth);
        break;
      case 9:
      case 10:
        call();
        break;
      case 11:
        Random.oneIn(2) ? jumpIntoTable() : manyVariables();
        break;
      case 12:
        noise();
        break;
      default:
        superinstruction();
      }
    }
  }

  Dice &Random;
  /// Such a ROM faults often, and jumps anywhere.
  bool IsWild;
  std::vector<uint16_t> Words;
  std::vector<uint16_t> Routines;
};

} // namespace

std::vector<uint16_t> test::randomRom(Dice &Random) { return Generator(Random).generate(); }
