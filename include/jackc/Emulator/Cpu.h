//===- Cpu.h - One Hack instruction, by the book ----------------------------------------------===//
// The definition that the fast engines must agree with, and the step of those that watch every
// instruction.
#pragma once

#include "jackc/Emulator/Machine.h"

namespace jackc::emu {

constexpr uint16_t alu(uint16_t Word, uint16_t X, uint16_t Y) {
  X = Word & 0x800 ? 0 : X;
  X = Word & 0x400 ? ~X : X;
  Y = Word & 0x200 ? 0 : Y;
  Y = Word & 0x100 ? ~Y : Y;
  uint16_t Out = Word & 0x80 ? X + Y : X & Y;
  return Word & 0x40 ? ~Out : Out;
}

constexpr bool isCompute(uint16_t Word) { return Word & 0x8000; }
constexpr bool readsM(uint16_t Word) { return Word & 0x1000; }
constexpr bool writesA(uint16_t Word) { return Word & 0x20; }
constexpr bool writesD(uint16_t Word) { return Word & 0x10; }
constexpr bool writesM(uint16_t Word) { return Word & 0x08; }
constexpr bool touchesM(uint16_t Word) {
  return isCompute(Word) && (readsM(Word) || writesM(Word));
}
constexpr bool jumpsOn(uint16_t Word, int16_t Out) {
  return Word & (Out < 0 ? 4 : Out == 0 ? 2 : 1);
}

/// Runs \p Word. Returns false, and changes nothing, if it touches M past the keyboard.
inline bool step(Machine &M, uint16_t Word) {
  uint32_t Next = M.PC + 1;
  if (isCompute(Word)) {
    if ((readsM(Word) || writesM(Word)) && M.A > KeyboardAddress)
      return false;
    uint16_t Out = alu(Word, M.D, readsM(Word) ? M.Ram[M.A] : M.A);
    if (jumpsOn(Word, Out))
      Next = M.A % RomWords;
    if (writesM(Word) && M.A != KeyboardAddress)
      M.Ram[M.A] = Out;
    if (writesD(Word))
      M.D = Out;
    if (writesA(Word))
      M.A = Out;
  } else {
    M.A = Word;
  }
  M.PC = Next;
  ++M.Cycles;
  return true;
}

} // namespace jackc::emu
