//===- Registers.cpp - Which value is in which x86-64 register --------------------------------===//
#include "Registers.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc::emu::jit;

void Registers::advanceTo(uint32_t At) {
  Position = At;
  InUse = 0;
}

Registers Registers::splitAt(uint32_t Start) {
  Registers Side = *this;
  End = Start;
  return Side;
}

std::optional<unsigned> Registers::find(Value V) const {
  for (unsigned Register = 0; Register < RegisterCount; ++Register)
    if (Held[Register].Holds == V)
      return Register;
  return std::nullopt;
}

uint32_t Registers::nextUse(unsigned Register, uint32_t From) {
  Content &In = Held[Register];
  if (In.NextUse < From)
    In.NextUse = Needs->next(In.Holds, From);
  return In.NextUse;
}

x86::Mem Registers::spillSlot(Value V) const {
  return x86::dword_ptr(x86::rsp, 4 * (llvm::find(Spilled, V) - Spilled.begin()));
}

/// Returns a register whose value is not needed from the operation \p From on, or is on the stack.
unsigned Registers::vacate(uint32_t From) {
  std::optional<unsigned> Victim;
  // The last registers are not slots, so no value is waiting to move in.
  for (unsigned Register = RegisterCount; Register-- > 0;) {
    if (isFree(Register, From))
      return Register;
    if (!(InUse >> Register & 1) && (!Victim || Held[Register].NextUse > Held[*Victim].NextUse))
      Victim = Register;
  }
  if (Value V = Held[*Victim].Holds; !llvm::is_contained(Spilled, V)) {
    assert(Spilled.size() < MaxSpills && "the frame is too small");
    Spilled.push_back(V);
    Out->mov(spillSlot(V), ValueRegisters[*Victim]);
  }
  return *Victim;
}

x86::Gp Registers::use(Value V) {
  std::optional<unsigned> Register = find(V);
  if (!Register) {
    Register = vacate(Position);
    Out->mov(ValueRegisters[*Register], spillSlot(V));
    Held[*Register] = {V, Position};
  }
  InUse |= 1 << *Register;
  return ValueRegisters[*Register];
}

x86::Gp Registers::define(Value Preferred) {
  uint32_t Next = Position + 1;
  std::optional<unsigned> Register = Needs->destination(Position);
  if (!Register || !isFree(*Register, Next))
    Register = Preferred == NoValue ? std::nullopt : find(Preferred);
  if (!Register || !isFree(*Register, Next))
    Register = vacate(Next);
  Held[*Register] = {Position, Position};
  return ValueRegisters[*Register];
}

void Registers::fillSlots(llvm::ArrayRef<Op> Passes) {
  struct Move {
    unsigned To, From;
  };
  llvm::SmallVector<Move, SlotCount> Moves;
  for (const Op &Pass : Passes)
    if (std::optional<unsigned> From; !Pass.X.isConstant() && (From = find(Pass.X.Base)))
      Moves.push_back({Pass.Number, *From});

  auto IsDone = [](Move M) { return M.To == M.From; };
  auto IsSafe = [&](Move M) {
    return llvm::none_of(Moves, [&](Move N) { return N.From == M.To; });
  };
  for (llvm::erase_if(Moves, IsDone); !Moves.empty(); llvm::erase_if(Moves, IsDone)) {
    if (Move *Safe = llvm::find_if(Moves, IsSafe); Safe != Moves.end()) {
      Out->mov(ValueRegisters[Safe->To], ValueRegisters[Safe->From]);
      Safe->From = Safe->To;
      continue;
    }
    // Only cycles are left.
    Move Swapped = Moves.pop_back_val();
    Out->xchg(ValueRegisters[Swapped.To], ValueRegisters[Swapped.From]);
    for (Move &M : Moves)
      M.From = M.From == Swapped.To ? Swapped.From : M.From;
  }

  for (const Op &Pass : Passes) {
    if (Pass.X.isConstant())
      Out->mov(ValueRegisters[Pass.Number], Pass.X.Offset);
    else if (!find(Pass.X.Base))
      Out->mov(ValueRegisters[Pass.Number], spillSlot(Pass.X.Base));
  }
}
