//===- Registers.h - Which value is in which x86-64 register ----------------------------------===//
#pragma once

#include "../Uses.h"

#include <asmjit/x86.h>

namespace jackc::emu::jit {

namespace x86 = asmjit::x86;

constexpr x86::Gp MachinePointer = x86::rbx;
constexpr x86::Gp CyclesLeft = x86::rbp;
/// The first of these are the slots.
constexpr x86::Gp ValueRegisters[] = {x86::ecx,  x86::edx,  x86::esi,  x86::edi,  x86::r8d,
                                      x86::r9d,  x86::r10d, x86::r11d, x86::r12d, x86::r13d,
                                      x86::r14d, x86::r15d, x86::eax};
constexpr unsigned RegisterCount = std::size(ValueRegisters);
static_assert(SlotCount < RegisterCount, "eax must be free to hold an exit point");

/// The stack has room for this many values, which is more than one path can define.
constexpr unsigned MaxSpills = 8 * MaxTraceCycles;

/// Allocates registers as the code of one path is written. When they run out, the value that is
/// needed last moves to the stack. A copy of the allocator serves a side path.
class Registers {
public:
  Registers(x86::Assembler &Out, const Uses &Needs, uint32_t End)
      : Out(&Out), Needs(&Needs), End(End) {}

  /// Starts on the operation \p At.
  void advanceTo(uint32_t At);
  /// The allocator for the side path that begins at the operation \p Start. This one goes on alone.
  Registers splitAt(uint32_t Start);

  void receive(Value Input, Slot In) { Held[In] = {Input, 0}; }
  /// The register of an operand.
  x86::Gp use(Value V);
  /// A register for the current operation's result. It may be that of an operand with no later use,
  /// and \p Preferred is the operand that suits best.
  x86::Gp define(Value Preferred = NoValue);
  /// Moves each operand of \p Passes to its slot, all at once.
  void fillSlots(llvm::ArrayRef<Op> Passes);

private:
  struct Content {
    Value Holds = NoValue;
    /// Out of date if it is before the current operation.
    uint32_t NextUse = Uses::NoUse;
  };

  std::optional<unsigned> find(Value V) const;
  uint32_t nextUse(unsigned Register, uint32_t From);
  bool isFree(unsigned Register, uint32_t From) { return nextUse(Register, From) >= End; }
  unsigned vacate(uint32_t From);
  x86::Mem spillSlot(Value V) const;

  x86::Assembler *Out;
  const Uses *Needs;
  std::array<Content, RegisterCount> Held;
  /// In the order of their places on the stack.
  llvm::SmallVector<Value, 8> Spilled;
  /// A bit for each register that holds an operand of the current operation.
  unsigned InUse = 0;
  uint32_t Position = 0;
  /// The operations from here on belong to paths that have split off.
  uint32_t End;
};

} // namespace jackc::emu::jit
