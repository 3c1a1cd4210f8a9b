//===- Scout.cpp - Looking ahead of a running program -----------------------------------------===//
#include "Scout.h"

#include "jackc/VM/Runtime.h"

#include <algorithm>
#include <utility>

using namespace jackc;
using namespace jackc::emu;

Scout::Scout(const Target &Program)
    : Program(Program), Cpu(Program.CreateScout()), Ahead(Cpu->machine()) {
  for (const Landmark &L : Program.Landmarks)
    if (L.What == Landmark::Kind::Spin)
      Spin = &L;
}

/// A state in the middle of a delay would not come again once delays are shortened.
void Scout::leaveSpin() {
  constexpr unsigned Longest = (UINT16_MAX + 64) * vm::runtime::CyclesPerSpin;
  auto IsSpinning = [&] { return Spin && Ahead.PC > Spin->Begin && Ahead.PC < Spin->End; };
  for (unsigned Count = 0; Count < Longest && IsSpinning(); ++Count)
    step();
}

/// A delay ends in the same state from any count, but for an argument that it only reads. So one
/// count stands for all. Returns the cycles saved.
uint64_t Scout::skipSpin() {
  if (!Spin || Ahead.PC != Spin->Begin || Spin->argument(Ahead) == 0)
    return 0;
  uint16_t &Argument = Spin->argument(Ahead);
  uint16_t Count = std::exchange(Argument, 1);
  step();
  leaveSpin();
  if (Argument == 1)
    Argument = Count;
  return (Count - 1) * vm::runtime::CyclesPerSpin;
}

bool Scout::isBackAtStart() {
  if (Ahead.PC != Start.PC || Ahead.A != Start.A || Ahead.D != Start.D ||
      Ahead.Ram[LastDifference] != Start.Ram[LastDifference])
    return false;
  if (Ahead.Ram == Start.Ram)
    return true;
  LastDifference = std::mismatch(Ahead.Ram.begin(), Ahead.Ram.end(), Start.Ram.begin()).first -
                   Ahead.Ram.begin();
  return false;
}

Outlook Scout::lookAhead(const Machine &From, uint64_t Steps) {
  Ahead = From;
  leaveSpin();
  Start = Ahead;

  Outlook Seen;
  uint64_t Skipped = 0;
  bool HasDrawn = false;
  while (Steps-- && !Seen.IsIdle) {
    if (uint64_t Saved = skipSpin()) {
      Skipped += Saved;
      Seen.IsIdle = !HasDrawn && isBackAtStart();
      continue;
    }
    uint16_t Address = Program.NextAccess(Ahead).value_or(0);
    if (!step())
      break;
    if (Address == KeyboardAddress && !Seen.KeyReadBy)
      Seen.KeyReadBy = Ahead.Cycles + Skipped;
    if (Address >= ScreenBase && Address < KeyboardAddress)
      HasDrawn |= Ahead.Ram[Address] != Start.Ram[Address];
    Seen.IsIdle = !HasDrawn && isBackAtStart();
  }
  return Seen;
}
