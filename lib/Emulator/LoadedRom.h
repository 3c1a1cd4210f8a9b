//===- LoadedRom.h - A ROM and its traps, as both ROM engines hold them -----------------------===//
#pragma once

#include "jackc/Emulator/Cpu.h"
#include "jackc/Emulator/Engine.h"

#include <bitset>
#include <optional>
#include <vector>

namespace jackc::emu {

class LoadedRom {
public:
  LoadedRom(llvm::ArrayRef<uint16_t> Rom, llvm::ArrayRef<uint32_t> TrapAddresses)
      : Words(Rom.take_front(RomWords).vec()) {
    for (uint32_t Address : TrapAddresses)
      if (Address < Traps.size())
        Traps[Address] = true;
  }

  uint16_t operator[](uint32_t PC) const { return Words[PC]; }
  llvm::ArrayRef<uint16_t> words() const { return Words; }
  uint32_t size() const { return Words.size(); }
  bool isTrap(uint32_t PC) const { return PC < Traps.size() && Traps[PC]; }
  /// Whether a run that arrives at \p PC stops there.
  bool stopsAt(uint32_t PC) const { return PC >= size() || Traps[PC]; }

  /// Runs one instruction the slow way, and says whether the run stops with that.
  std::optional<Stop> stepOrStop(Machine &M) const {
    if (M.PC >= size())
      return Stop::End;
    if (!step(M, Words[M.PC]))
      return Stop::Fault;
    if (Traps[M.PC])
      return Stop::Trap;
    return std::nullopt;
  }

private:
  std::vector<uint16_t> Words;
  std::bitset<RomWords + 1> Traps;
};

} // namespace jackc::emu
