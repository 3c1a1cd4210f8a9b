//===- CallStack.cpp - Follow calls and returns -----------------------------------------------===//
// A jump without a role that enters another routine at its beginning is taken for a tail call: that
// is how a failed check reaches Sys.error. One that enters it elsewhere has come to a merged tail,
// which still works for the top frame, as shared code does.
#include "jackc/Emulator/CallStack.h"

using namespace jackc;
using namespace jackc::emu;
using hack::Role;

/// More than fit in RAM. Only calls that never return get here, and then the newest is kept.
constexpr size_t MaxFrames = 1 << 15;

CallStack::CallStack(const CodeMap &Map, uint32_t Start) : Map(Map) { restart(Start); }

void CallStack::expect(Role Acts) {
  // Shared code may be called, and return, like a function.
  Pending = Pending == Role::Call && Acts == Role::Return ? Role::None : Acts;
}

CallStack::Change CallStack::arrive(uint32_t PC) {
  const hack::RoutineInfo *Routine = Map.routineAt(PC);
  if (!Routine)
    return Change::None;
  if (!Map.knowsCalls())
    return restart(PC);
  if (CodeMap::isShared(*Routine))
    return Change::None;

  Role Acts = std::exchange(Pending, Role::None);
  if (Acts == Role::Return)
    return leave(PC);
  if (PC == Routine->Begin)
    return enter(*Routine, Acts != Role::Call);
  return CodeMap::isShared(*Frames.back().Routine) ? restart(PC) : Change::None;
}

inline CallStack::Change CallStack::enter(const hack::RoutineInfo &Routine, bool IsTailCall) {
  // Tail calls that go round in a circle are a loop, and must not pile up.
  for (size_t Depth = Frames.size(); IsTailCall && Depth-- > 0;) {
    if (Frames[Depth].Routine == &Routine) {
      IsTailCall = Frames[Depth].IsTailCall;
      Frames.resize(Depth);
      break;
    }
    if (!Frames[Depth].IsTailCall)
      break;
  }
  if (Frames.size() == MaxFrames)
    Frames.pop_back();
  Frames.emplace_back() = {&Routine, Routine.Begin, IsTailCall};
  return Change::Entered;
}

CallStack::Change CallStack::leave(uint32_t PC) {
  while (Frames.back().IsTailCall)
    Frames.pop_back();
  Frames.pop_back();
  return Frames.empty() ? restart(PC) : Change::Returned;
}

CallStack::Change CallStack::restart(uint32_t PC) {
  static const hack::RoutineInfo Nowhere{"$nowhere", 0, 0, {}};
  const hack::RoutineInfo *Routine = Map.routineAt(PC);
  Frames.assign({{Routine ? Routine : &Nowhere, PC}});
  return Change::Replaced;
}

std::vector<uint32_t> CallStack::places(uint32_t PC) const {
  std::vector<uint32_t> Places;
  for (const Frame &F : llvm::reverse(Frames))
    Places.push_back(F.Place);
  if (owns(PC) && (!Map.knowsCalls() || Map.wordAt(PC).From != Origin::None))
    Places.front() = PC;
  return Places;
}
