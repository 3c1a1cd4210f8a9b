//===- Conventions.h - Choosing the RAM words that a trace gets in registers ------------------===//
#pragma once

#include "Trace.h"

#include <unordered_map>

namespace jackc::emu::jit {

class Conventions {
public:
  /// The answer for a block never changes, and stays where it is.
  const Convention &of(const Block &Root);

private:
  void assignSlots(Convention &Chosen, llvm::ArrayRef<uint16_t> Words);

  std::unordered_map<uint32_t, Convention> ByBlock;
  /// A word keeps its slot where it can, so that most links move nothing.
  llvm::DenseMap<unsigned, Slot> UsualSlot;
  Slot LastGiven = FirstWordSlot;
};

} // namespace jackc::emu::jit
