//===- Trace.h - The JIT's intermediate representation ----------------------------------------===//
// A trace is a tree of paths from one block, its root. Paths split but never join, so there are no
// phis, and all that is known at one operation holds at those after it.
//
// The likeliest path comes first. The side path of its last branch follows, then that of the one
// before, and so on: whatever can be reached from an operation stands right behind it.
#pragma once

#include "Recorder.h"

namespace jackc::emu::jit {

/// No path of a trace takes more cycles than this, so the limit is checked only between traces.
constexpr unsigned MaxTraceCycles = 512;

/// The result of an operation, by its index in the trace. Only its low 16 bits have a meaning.
using Value = uint32_t;
constexpr Value NoValue = UINT32_MAX;

/// Base + Offset. Counting up and down changes only the offset, and so costs no operation.
struct Term {
  Value Base = NoValue;
  uint16_t Offset = 0;

  static Term constant(uint16_t Number) { return {NoValue, Number}; }
  bool isConstant() const { return Base == NoValue; }
  Term plus(int Number) const { return {Base, uint16_t(Offset + Number)}; }
  bool operator==(Term Other) const { return Base == Other.Base && Offset == Other.Offset; }
};

/// Traces hand values to each other in slots, which are registers of the host.
using Slot = unsigned;
constexpr Slot SlotOfD = 0;
constexpr Slot SlotOfA = 1;
/// From here on they hold copies of RAM words, and at an exit or a dispatch this one holds PC.
constexpr Slot FirstWordSlot = 2;
constexpr Slot SlotOfPC = FirstWordSlot;
constexpr Slot SlotCount = 11;

/// What a trace expects in its slots, beside D. RAM is up to date between traces, so any trace can
/// go on to any other: it loads the words that it lacks, and drops the rest.
struct Convention {
  bool NeedsA = false;
  std::array<std::optional<uint16_t>, SlotCount> WordIn;
};

/// An operand is a constant or a value with no offset, except where this says otherwise.
enum class Opcode : uint8_t {
  Input, ///< What the slot Number holds on entry.

  Offset, ///< X, which may be any term.
  Extend, ///< X, with zeros above its 16 bits.
  Neg,    ///< -X
  Not,    ///< !X
  Add,    ///< X + Y
  Sub,    ///< X - Y
  Shift,  ///< X, doubled Y times.
  And,    ///< X & Y
  Or,     ///< X | Y
  Select, ///< X if Z meets When, or else Y.

  // An address is a constant, or the result of a Load or an Extend with a signed offset.
  /// Checks that the addresses from X - Below to X + Above all lie in Within. If not, it goes to
  /// the operation Number.
  Guard,
  Load,  ///< RAM[X]
  Store, ///< RAM[X] = Y

  Branch, ///< Goes to the operation Number if X meets When. A test for zero takes any term.
  Refund, ///< If Z meets When, gives back X cycles that the path is charged for, but skips.
  Pass,   ///< Puts X in the slot Number. These stand right before the end of a path.

  // The ends of a path. Each charges Cycles, and leaves native code at Exit if it cannot go on.
  Link,     ///< Goes on with the trace of the block Number, at PC Y. X is A, if that is not passed.
  Dispatch, ///< Goes on with a trace that starts at PC.
  Leave,
};

struct Op {
  Opcode Does;
  Term X = {}, Y = {}, Z = {};
  Condition When = Never;
  uint16_t Below = 0, Above = 0;
  Range Within = {};
  uint32_t Number = 0;
  uint32_t Cycles = 0;
  ExitPoint Exit = ExitPoint();

  bool isArithmetic() const { return Does >= Opcode::Offset && Does <= Opcode::Select; }
  bool hasEffect() const { return Does >= Opcode::Guard && Does != Opcode::Load; }
  bool endsPath() const { return Does >= Opcode::Link; }
};

struct Trace {
  const Block *Root = nullptr;
  Convention Expects;
  bool IsLoop = false;
  std::vector<Op> Ops;
};

} // namespace jackc::emu::jit
