//===- Recorder.h - The slow tier, which runs instructions and fills the profile --------------===//
#pragma once

#include "Profile.h"

namespace jackc::emu::jit {

/// Where in the profile native code has stopped. It fits in one register.
class ExitPoint {
public:
  static ExitPoint before(const Block &B) { return {B, 0, false}; }
  static ExitPoint after(const Block &B) { return {B, unsigned(B.Steps.size()), false}; }
  static ExitPoint atGuard(const Block &B, unsigned Step) { return {B, Step, true}; }

  explicit ExitPoint(uint32_t Bits = 0) : Bits(Bits) {}
  uint32_t bits() const { return Bits; }
  uint32_t blockId() const { return Bits >> 9; }
  bool isGuard() const { return Bits >> 8 & 1; }
  unsigned stepsDone() const { return Bits & 0xFF; }

private:
  ExitPoint(const Block &B, unsigned StepsDone, bool IsGuard)
      : Bits(B.Id << 9 | IsGuard << 8 | StepsDone) {}

  uint32_t Bits;
};

class Recorder {
public:
  Recorder(const LoadedRom &Rom, Profile &Seen, Machine &M) : Rom(Rom), Seen(Seen), M(M) {}

  /// Runs to the end of the current block, or to \p Limit, or to the stop that it returns.
  std::optional<Stop> runBlock(uint64_t Limit);
  /// The block whose first instruction is the machine's next, if there is one.
  const Block *blockAhead() const {
    return Current && StepsDone == 0 && Current->start() == M.PC ? Current : nullptr;
  }
  void takeOverAt(ExitPoint Where);
  void forgetPlace() { Current = nullptr; }

private:
  void leaveBlock(unsigned Weight);

  const LoadedRom &Rom;
  Profile &Seen;
  Machine &M;
  Block *Current = nullptr;
  unsigned StepsDone = 0;
};

} // namespace jackc::emu::jit
