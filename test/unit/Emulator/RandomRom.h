//===- RandomRom.h - Seeded programs that try an engine hard ----------------------------------===//
#pragma once

#include <cstdint>
#include <initializer_list>
#include <vector>

namespace jackc::emu::test {

/// SplitMix64, which gives the same numbers with every standard library.
class Dice {
public:
  explicit Dice(uint64_t Seed) : State(Seed) {}

  unsigned below(unsigned Bound) {
    uint64_t Bits = State += 0x9E3779B97F4A7C15;
    Bits = (Bits ^ Bits >> 30) * 0xBF58476D1CE4E5B9;
    Bits = (Bits ^ Bits >> 27) * 0x94D049BB133111EB;
    return (Bits ^ Bits >> 31) % Bound;
  }
  bool oneIn(unsigned Times) { return below(Times) == 0; }
  template <typename T> T among(std::initializer_list<T> Choices) {
    return Choices.begin()[below(Choices.size())];
  }

  /// One of the few words that random ROMs use as variables.
  uint16_t variable() { return below(7) + among({0, 0, 16, 16, 23, 252}); }
  /// Often on a border: of the signed numbers, of memory, or of a part of memory.
  uint16_t number() {
    return oneIn(4) ? below(65536) : among({0, 16, 256, 2048, 8000, 24576, 32768}) + below(9) - 4;
  }

private:
  uint64_t State;
};

/// Loops, branches, calls, computed jumps, stacks, pointers that stray onto variables, and noise.
std::vector<uint16_t> randomRom(Dice &Random);

} // namespace jackc::emu::test
