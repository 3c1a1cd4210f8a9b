//===- FlowGraph.h - Where control goes in assembly, and where A and D are live ---------------===//
// All routines end to end, as in the ROM, with an index for each instruction and label. Only a jump
// right after its `@label` has a known target. Any other may reach any label whose address has got
// into a register, and may need both A and D there.
#pragma once

#include "jackc/Hack/Encoding.h"

#include <optional>

namespace jackc::hack {

/// A view for one sweep of a pass: it describes the assembly as it was when the view was made.
class FlowGraph {
public:
  explicit FlowGraph(Assembly &Asm);

  size_t size() const { return Nodes.size(); }
  Inst &operator[](size_t At) const { return *Nodes[At].I; }
  const Routine &routineOf(size_t At) const { return *Nodes[At].Owner; }
  bool startsRoutine(size_t At) const { return At == 0 || Nodes[At].Owner != Nodes[At - 1].Owner; }

  /// The label that the `@symbol` at \p At names.
  std::optional<size_t> labelNamedBy(size_t At) const { return optional(Nodes[At].Named); }
  /// The label that the jump at \p At goes to.
  std::optional<size_t> targetOf(size_t At) const {
    return At > 0 && (*this)[At].isJump() ? labelNamedBy(At - 1) : std::nullopt;
  }
  /// The first word at or after \p At, or size().
  size_t skipLabels(size_t At) const { return At < size() ? Nodes[At].NextWord : At; }

  /// Control may arrive here by a way that targetOf() does not show.
  bool isEntry(size_t At) const { return Nodes[At].IsEntry; }
  /// In a ROM table, which must stay word for word.
  bool isFrozen(size_t At) const { return Nodes[At].IsFrozen; }
  /// The first word of an observed routine. It may change, but not go: a loop might take its place.
  bool isWatched(size_t At) const { return Nodes[At].IsWatched; }
  /// Whether the \p Count nodes from \p At on are words of one routine that may be changed.
  bool isRun(size_t At, size_t Count) const;

  /// Which of A and D may still be read.
  Dest liveBefore(size_t At) const { return At < size() ? Nodes[At].Live : Dest::AD; }
  Dest liveAfter(size_t At) const;
  Dest liveBefore(size_t At, Dest After) const;

  /// Whether M at \p At is known to be plain RAM: no screen, no keyboard and no fault.
  bool addressesPlainRam(size_t At) const;

  /// Makes the `@label` at \p At name another.
  void retarget(size_t At, size_t Label);
  /// Marks a node for removal, unless it has to stay. Returns whether it will go.
  bool erase(size_t At);
  /// Removes what was marked. The view must not be used afterwards.
  void commit();

private:
  static constexpr uint32_t None = UINT32_MAX;
  static std::optional<size_t> optional(uint32_t Index) {
    return Index == None ? std::nullopt : std::optional<size_t>(Index);
  }

  struct Node {
    Inst *I;
    Routine *Owner;
    uint32_t Named = None;
    uint32_t NextWord = 0;
    Dest Live = Dest::None;
    bool IsEntry = false, IsFrozen = false, IsWatched = false, IsErased = false;
  };

  void addRoutine(Routine &R);
  void resolveLabels();
  void findLiveness();
  void findEntries();

  Assembly &Asm;
  std::vector<Node> Nodes;
};

/// The address of a number or of a predefined symbol.
std::optional<uint16_t> knownAddress(const Inst &Address);

/// Whether the ALU takes A or M, so that the value in A matters for more than a jump.
inline bool computesWithA(const Inst &I) {
  return I.isCompute() && (takesY(I.Computes) || I.writesM());
}

constexpr Dest without(Dest Set, Dest Removed) { return Dest(unsigned(Set) & ~unsigned(Removed)); }

} // namespace jackc::hack
