//===- Unwind.cpp - Read a ROM's call stack from RAM ------------------------------------------===//
// RAM may be damaged, so each return address must prove itself by following a call.
#include "jackc/Emulator/Unwind.h"

#include "jackc/Emulator/Cpu.h"
#include "jackc/Emulator/VMCode.h"

using namespace jackc;
using namespace jackc::emu;
using FrameKind = hack::Frame::Kind;

static uint16_t peek(const Machine &M, uint16_t Address) {
  return Address < KeyboardAddress ? M.Ram[Address] : 0;
}

Activation Activation::current(uint32_t Place, const Machine &M) {
  return {Place, M.Ram[LCL], M.Ram[ARG]};
}

Activation Activation::savedIn(uint16_t Frame, uint32_t Place, const Machine &M) {
  uint16_t Saved = Frame - SavedFrameWords;
  return {Place, peek(M, Saved + LCL), peek(M, Saved + ARG)};
}

namespace {

class Unwinder {
public:
  Unwinder(const Machine &M, llvm::ArrayRef<uint16_t> Rom, const CodeMap &Map)
      : M(M), Rom(Rom), Map(Map), LastPush(M.Ram[SP]) {}

  std::optional<Activation> callerOf(Activation Callee) {
    const hack::RoutineInfo *Routine = Map.routineAt(Callee.Place);
    if (!Routine)
      return std::nullopt;
    LastPush -= Map.wordAt(Callee.Place).SavedWords;
    Activation Caller = Callee;
    switch (Routine->Layout.What) {
    case FrameKind::Standard:
      Caller = Activation::savedIn(Callee.Locals, peek(M, Callee.Locals - SavedFrameWords) - 1, M);
      if (Caller.Locals >= Callee.Locals)
        return std::nullopt;
      break;
    case FrameKind::Static:
      Caller.Place = peek(M, Routine->Layout.ReturnSlot) - 1;
      break;
    case FrameKind::Stacked:
      Caller.Place = peek(M, LastPush--) - 1;
      break;
    case FrameKind::None:
      return onlyJumpTo(*Routine, Caller);
    }
    return isCall(Caller.Place) ? std::optional(Caller) : std::nullopt;
  }

private:
  bool isJump(uint32_t PC) const { return isCompute(Rom[PC]) && (Rom[PC] & 7); }

  bool isCall(uint32_t PC) const {
    return PC < Rom.size() &&
           (Map.knowsCalls() ? Map.wordAt(PC).Acts == hack::Role::Call : isJump(PC));
  }

  /// A function that never returns keeps no return address, but may have just one caller.
  std::optional<Activation> onlyJumpTo(const hack::RoutineInfo &Routine, Activation Caller) const {
    unsigned Found = 0;
    for (uint32_t PC = 1; PC < Rom.size() && Map.knowsCalls() && Routine.Begin != 0; ++PC)
      if (Rom[PC - 1] == Routine.Begin && isJump(PC) && Map.routineAt(PC) != &Routine) {
        Caller.Place = PC;
        ++Found;
      }
    return Found == 1 ? std::optional(Caller) : std::nullopt;
  }

  const Machine &M;
  llvm::ArrayRef<uint16_t> Rom;
  const CodeMap &Map;
  uint16_t LastPush;
};

} // namespace

std::vector<Activation> emu::unwind(Activation Innermost, const Machine &M,
                                    llvm::ArrayRef<uint16_t> Rom, const CodeMap &Map) {
  Unwinder Walk(M, Rom, Map);
  std::vector<Activation> Stack;
  // Damaged static frames can lead round in a circle.
  for (std::optional Next = Innermost; Next && Stack.size() < KeyboardAddress;
       Next = Walk.callerOf(*Next))
    Stack.push_back(*Next);
  return Stack;
}

std::vector<uint32_t> emu::placesOf(llvm::ArrayRef<Activation> Stack) {
  std::vector<uint32_t> Places;
  for (const Activation &Call : Stack)
    Places.push_back(Call.Place);
  return Places;
}
