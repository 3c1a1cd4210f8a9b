//===- CallStack.h - The Jack call stack, kept beside the machine -----------------------------===//
// It follows the jumps of a run, so it needs nothing of RAM and no damage there misleads it.
#pragma once

#include "jackc/Emulator/Tracer.h"

namespace jackc::emu {

class CallStack {
public:
  struct Frame {
    const hack::RoutineInfo *Routine = nullptr;
    /// Where the routine last jumped from: for a caller, its call.
    uint32_t Place = 0;
    /// Its return is also that of its caller.
    bool IsTailCall = false;
  };

  enum class Change : uint8_t {
    None,
    Entered,  ///< The top frame is new, and others may have gone.
    Returned, ///< Frames have gone.
    Replaced, ///< Control has left all the frames that were known.
  };

  CallStack(const CodeMap &Map, uint32_t Start);

  /// A call or a return that goes through shared code takes effect when that code is done.
  Change follow(const Stretch &Code) {
    const hack::WordInfo &Word = Map.wordAt(Code.Last);
    if (Word.From != Origin::None && owns(Code.Last))
      Frames.back().Place = Code.Last;
    if (Code.Jumped && Word.Acts != hack::Role::None)
      expect(Word.Acts);
    return Pending == hack::Role::None && owns(Code.Next) ? Change::None : arrive(Code.Next);
  }

  /// The outermost comes first.
  llvm::ArrayRef<Frame> frames() const { return Frames; }
  /// Whether \p PC is in the top frame's own routine.
  bool owns(uint32_t PC) const {
    return PC >= Frames.back().Routine->Begin && PC < Frames.back().Routine->End;
  }
  /// Where each frame is, innermost first, while the machine is at \p PC.
  std::vector<uint32_t> places(uint32_t PC) const;

private:
  void expect(hack::Role Acts);
  Change arrive(uint32_t PC);
  Change enter(const hack::RoutineInfo &Routine, bool IsTailCall);
  Change leave(uint32_t PC);
  Change restart(uint32_t PC);

  const CodeMap &Map;
  std::vector<Frame> Frames;
  hack::Role Pending = hack::Role::None;
};

} // namespace jackc::emu
