//===- Rom.h - Machine code, and what is known about it ---------------------------------------===//
#pragma once

#include "jackc/Hack/Assembly.h"

#include "llvm/ADT/StringMap.h"

namespace jackc::hack {

struct WordInfo {
  Origin From = Origin::None;
  Role Acts = Role::None;
  uint16_t SavedWords = 0; ///< For a call from a Stacked frame.
};

struct RoutineInfo {
  llvm::StringRef Name;
  unsigned Begin = 0;
  unsigned End = 0;
  Frame Layout;
  bool IsBundled = false;
  bool IsObserved = false;
};

struct Rom {
  std::vector<uint16_t> Words;

  // The rest is empty for a ROM that was read from a .hack or .bin file.
  std::vector<WordInfo> Info;        ///< Parallel to Words.
  std::vector<RoutineInfo> Routines; ///< In address order.
  llvm::StringMap<uint16_t> Labels;
  llvm::StringMap<uint16_t> Variables;
  uint16_t StackStart = 256;
};

} // namespace jackc::hack
