//===- Profile.h - The code that has run, as a graph of blocks --------------------------------===//
// The JIT knows nothing of a ROM but what it has seen it do. The recorder writes that down here,
// and native code is made for just these paths. Anything else leads back to the recorder.
#pragma once

#include "../LoadedRom.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SmallVector.h"

#include <deque>

namespace jackc::emu::jit {

/// The RAM addresses from Begin up to, but not including, End.
struct Range {
  uint16_t Begin = 0;
  uint16_t End = 0;

  static Range only(uint16_t Address) { return {Address, uint16_t(Address + 1)}; }
  int size() const { return End - Begin; }
  bool contains(uint16_t Address) const { return Begin <= Address && Address < End; }
  bool overlaps(Range Other) const { return Begin < Other.End && Other.Begin < End; }
  bool operator==(Range Other) const { return Begin == Other.Begin && End == Other.End; }
};

/// One instruction of a block.
struct Step {
  uint16_t PC;
  uint16_t Word;
  /// The zones of memory in which its M has been.
  Range Reaches;
};

/// A short routine gets blocks of its own for each place that calls it. Its branches are then
/// counted for each caller, and its return has one target.
struct Caller {
  /// 0 if there was no call of late.
  uint16_t ReturnAddress = 0;
  uint8_t BlocksSinceCall = 0;
};

struct Block;

struct Edge {
  Block *To;
  uint64_t Count;
};

/// Instructions that always run in a row. A block goes on through jumps that are always taken to a
/// fixed address, and ends with any other jump, or before a trap.
struct Block {
  static constexpr unsigned MaxSteps = 128;
  /// Code that has run only once is not worth compiling.
  static constexpr unsigned HotRuns = 2;

  uint32_t Id = 0;
  std::vector<Step> Steps;
  /// As it stands at the end of the block.
  Caller CalledBy;
  /// In the order of their addresses.
  llvm::SmallVector<Edge, 2> Edges;
  uint64_t Runs = 0;
  bool StartsAtTrap = false;
  bool HasFailedGuard = false;

  uint16_t start() const { return Steps.front().PC; }
  bool isHot() const { return Runs >= HotRuns; }
  /// Null if the block has never been left for \p PC.
  const Edge *edgeTo(uint32_t PC) const;
  /// The sum of the edges' counts.
  uint64_t departures() const;
};

class Profile {
public:
  explicit Profile(const LoadedRom &Rom);

  const std::deque<Block> &blocks() const { return Blocks; }
  Block &block(uint32_t Id) { return Blocks[Id]; }
  Block &blockAt(uint16_t PC, Caller CalledBy = {});
  /// A new edge has a count of 1, and an old one gains \p Weight.
  Block &follow(Block &From, uint16_t PC, unsigned Weight);
  void countRun(Block &B);
  /// Makes what \p S reaches include the zone of \p Address.
  void widen(Step &S, uint16_t Address);
  void noteFailedGuard(Block &B);

  /// Whether compiling again would cover more than the last time.
  bool hasNews() const { return HasNews; }
  void clearNews() { HasNews = false; }
  size_t hotSteps() const { return HotSteps; }

  /// Whether it holds as much as it may. No real program gets there.
  bool isFull() const;
  void clear();

private:
  const LoadedRom &Rom;
  llvm::SmallVector<uint16_t, 8> ZoneStarts;
  std::deque<Block> Blocks;
  llvm::DenseMap<uint32_t, Block *> ByAddressAndCaller;
  size_t StepsAndEdges = 0;
  size_t HotSteps = 0;
  bool HasNews = false;
};

/// Follows what A holds along a row of instructions, as far as the ROM alone says.
class KnownAddress {
public:
  /// Returns A as it is before \p Word, and then passes that.
  std::optional<uint16_t> pass(uint16_t Word) {
    std::optional<uint16_t> Before = A;
    if (!isCompute(Word))
      A = Word;
    else if (writesA(Word))
      A.reset();
    return Before;
  }

private:
  std::optional<uint16_t> A;
};

/// The results on which an instruction jumps: its low three bits.
enum Condition : uint8_t {
  Never,
  Positive,
  Zero,
  NotNegative,
  Negative,
  NotZero,
  NotPositive,
  Always
};

constexpr Condition conditionOf(uint16_t Word) {
  return isCompute(Word) ? Condition(Word & 7) : Never;
}
constexpr Condition inverse(Condition When) { return Condition(When ^ 7); }

} // namespace jackc::emu::jit
