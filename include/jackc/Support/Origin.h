//===- Origin.h - Where an instruction came from ----------------------------------------------===//
// Every instruction of every IR carries an Origin. Diagnostics, annotations, backtraces, the
// profiler and the explorer all read this one table.
#pragma once

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/SMLoc.h"

#include <cstdint>
#include <vector>

namespace jackc {

/// An index into the OriginTable. `None` is for code that no one source line asked for.
enum class Origin : uint32_t { None = 0 };

struct OriginInfo {
  static constexpr uint32_t NoCommand = UINT32_MAX;

  /// The place in the Jack source, or in the .vm, .ssa or .asm file if that was the input.
  llvm::SMLoc Loc;
  /// The function in whose text this stands, whatever it was inlined into.
  llvm::StringRef Function;
  /// The index of the command in that function's unoptimized VM code.
  uint32_t Command = NoCommand;
  /// The call that inlining replaced with this code.
  Origin InlinedAt = Origin::None;
};

class OriginTable {
public:
  Origin add(const OriginInfo &Info) {
    Entries.push_back(Info);
    return static_cast<Origin>(Entries.size() - 1);
  }

  /// The origin that code from \p Callee has once it is inlined at the call \p Site.
  Origin inlined(Origin Callee, Origin Site);

  OriginInfo operator[](Origin Id) const { return Entries[static_cast<uint32_t>(Id)]; }
  size_t size() const { return Entries.size(); }

private:
  std::vector<OriginInfo> Entries{OriginInfo()};
  llvm::DenseMap<std::pair<uint32_t, uint32_t>, Origin> Inlined;
};

} // namespace jackc
