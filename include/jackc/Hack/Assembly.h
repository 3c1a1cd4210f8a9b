//===- Assembly.h - Hack assembly in memory ---------------------------------------------------===//
#pragma once

#include "jackc/Support/Origin.h"

#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"

#include <cstdint>
#include <vector>

namespace jackc::hack {

/// The `a` and `c` bits of a C-instruction.
// clang-format off
enum class Comp : uint8_t {
  Zero    = 0b0101010, One     = 0b0111111, MinusOne = 0b0111010,
  D       = 0b0001100, A       = 0b0110000, M        = 0b1110000,
  NotD    = 0b0001101, NotA    = 0b0110001, NotM     = 0b1110001,
  NegD    = 0b0001111, NegA    = 0b0110011, NegM     = 0b1110011,
  DPlus1  = 0b0011111, APlus1  = 0b0110111, MPlus1   = 0b1110111,
  DMinus1 = 0b0001110, AMinus1 = 0b0110010, MMinus1  = 0b1110010,
  DPlusA  = 0b0000010, DPlusM  = 0b1000010,
  DMinusA = 0b0010011, DMinusM = 0b1010011,
  AMinusD = 0b0000111, MMinusD = 0b1000111,
  DAndA   = 0b0000000, DAndM   = 0b1000000,
  DOrA    = 0b0010101, DOrM    = 0b1010101,
};
// clang-format on

enum class Dest : uint8_t { None, M, D, MD, A, AM, AD, AMD };
enum class Jump : uint8_t { None, JGT, JEQ, JGE, JLT, JNE, JLE, JMP };

constexpr Dest operator|(Dest L, Dest R) { return Dest(unsigned(L) | unsigned(R)); }
constexpr bool includes(Dest Set, Dest Register) { return unsigned(Set) & unsigned(Register); }
/// The jump that is taken exactly when \p J is not.
constexpr Jump inverse(Jump J) { return Jump(unsigned(J) ^ 7); }

/// What a jump, when it is taken, does to the Jack call stack. Where a call or a return goes
/// through a shared routine, the jump to that routine is the one that is marked.
enum class Role : uint8_t { None, Call, Return };

struct Inst {
  enum class Kind : uint8_t {
    Number,  ///< @Value. Name, if any, says what it stands for and is printed as a comment.
    Symbol,  ///< @Name
    Compute, ///< To=Computes;When
    Label,   ///< (Name)
  };

  Kind What = Kind::Compute;
  Dest To = Dest::None;
  Comp Computes = Comp::Zero;
  Jump When = Jump::None;
  Role Acts = Role::None;
  /// A number's value; for a call from a Stacked frame, the words that the caller pushed for it.
  uint16_t Value = 0;
  Origin From = Origin::None;
  llvm::StringRef Name;

  static Inst number(uint16_t Value, Origin From, llvm::StringRef Meaning = {}) {
    return {Kind::Number, Dest::None, Comp::Zero, Jump::None, Role::None, Value, From, Meaning};
  }
  static Inst symbol(llvm::StringRef Name, Origin From) {
    return {Kind::Symbol, Dest::None, Comp::Zero, Jump::None, Role::None, 0, From, Name};
  }
  static Inst compute(Dest To, Comp Computes, Origin From) {
    return {Kind::Compute, To, Computes, Jump::None, Role::None, 0, From, {}};
  }
  static Inst jump(Comp Tests, Jump When, Origin From, Role Acts = Role::None) {
    return {Kind::Compute, Dest::None, Tests, When, Acts, 0, From, {}};
  }
  static Inst label(llvm::StringRef Name, Origin From) {
    return {Kind::Label, Dest::None, Comp::Zero, Jump::None, Role::None, 0, From, Name};
  }

  bool isAddress() const { return What == Kind::Number || What == Kind::Symbol; }
  bool isCompute() const { return What == Kind::Compute; }
  bool isLabel() const { return What == Kind::Label; }
  bool isJump() const { return When != Jump::None; }
  bool alwaysJumps() const { return When == Jump::JMP; }

  bool readsD() const { return isCompute() && !(unsigned(Computes) & 0b0100000); }
  bool readsM() const { return isCompute() && (unsigned(Computes) & 0b1000000); }
  /// As an operand, an address or a jump's target.
  bool readsA() const {
    return isCompute() && (!(unsigned(Computes) & 0b0001000) || writesM() || isJump());
  }
  bool writesA() const { return isAddress() || includes(To, Dest::A); }
  bool writesD() const { return includes(To, Dest::D); }
  bool writesM() const { return includes(To, Dest::M); }
};

/// Where a routine keeps its arguments and its return address.
struct Frame {
  enum class Kind : uint8_t {
    None,     ///< Keeps no return address: hand-written, shared code, or it never returns.
    Standard, ///< The book's frame, by LCL and ARG.
    Static,   ///< The return address arrives in D and is kept at ReturnSlot.
    Stacked,  ///< The return address arrives in D and is pushed; RAM[0] points at the last push.
  };
  /// In ArgumentSlots: this argument arrives in D.
  static constexpr uint16_t InD = UINT16_MAX;

  Kind What = Kind::None;
  uint16_t ReturnSlot = 0;
  /// The arguments' addresses on entry, in any frame but a Standard one.
  llvm::SmallVector<uint16_t, 4> ArgumentSlots;
};

/// A function, a shared helper, or all of a hand-written file. Labels are global, and control may
/// run from the end of one routine into the next.
struct Routine {
  llvm::StringRef Name;
  std::vector<Inst> Code;
  Frame Layout;
  bool IsBundled = false;
  /// The emulator watches its first word, which only calls may reach.
  bool IsObserved = false;
  /// Fewer words matter more here than fewer cycles.
  bool PrefersSize = false;
};

struct Assembly {
  std::vector<Routine> Routines;
  /// Made by a back end, so code addresses appear only as labels and code may move.
  bool IsGenerated = false;
  /// The first word of the stack.
  uint16_t StackStart = 256;
};

} // namespace jackc::hack
