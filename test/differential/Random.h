//===- Random.h - Choices that a seed repeats on every host -----------------------------------===//
#pragma once

#include <cstdint>
#include <initializer_list>
#include <vector>

namespace jackc::differential {

class Random {
public:
  explicit Random(uint64_t Seed) : State(Seed) {}

  /// SplitMix64.
  uint64_t next() {
    uint64_t Bits = State += 0x9E3779B97F4A7C15;
    Bits = (Bits ^ Bits >> 30) * 0xBF58476D1CE4E5B9;
    Bits = (Bits ^ Bits >> 27) * 0x94D049BB133111EB;
    return Bits ^ Bits >> 31;
  }

  unsigned below(unsigned Bound) { return next() % Bound; }
  int between(int Low, int High) { return Low + static_cast<int>(below(High - Low + 1)); }
  bool percent(unsigned Chance) { return below(100) < Chance; }

  template <typename T> T oneOf(std::initializer_list<T> Items) {
    return Items.begin()[below(Items.size())];
  }
  template <typename T> T oneOf(const std::vector<T> &Items) { return Items[below(Items.size())]; }

  /// Mostly small, or near a power of two, or at an end of the range.
  int16_t word() {
    switch (below(8)) {
    case 0:
      return oneOf<int16_t>({32767, -32768, 32766, -32767, 16384, -16384, 30000, -30000});
    case 1:
      return static_cast<int16_t>(next());
    case 2: {
      int Power = 1 << below(15);
      return static_cast<int16_t>(Power + oneOf({0, 0, -1, 1}));
    }
    case 3:
    case 4:
      return static_cast<int16_t>(between(-1, 2));
    default:
      return static_cast<int16_t>(between(-6, 20));
    }
  }

private:
  uint64_t State;
};

} // namespace jackc::differential
