//===- Recorder.cpp - The slow tier, which runs instructions and fills the profile ------------===//
#include "Recorder.h"

using namespace jackc::emu;
using namespace jackc::emu::jit;

std::optional<Stop> Recorder::runBlock(uint64_t Limit) {
  if (M.PC >= Rom.size())
    return Stop::End;
  // Between runs, the machine's owner may have moved it.
  if (!Current || Current->Steps[StepsDone].PC != M.PC) {
    Current = &Seen.blockAt(M.PC);
    StepsDone = 0;
  }
  if (StepsDone == 0)
    Seen.countRun(*Current);

  for (Step &S : llvm::MutableArrayRef<Step>(Current->Steps).drop_front(StepsDone)) {
    if (M.Cycles == Limit || M.PC != S.PC)
      break;
    if (touchesM(S.Word) && !S.Reaches.contains(M.A))
      Seen.widen(S, M.A);
    if (!step(M, S.Word))
      return Stop::Fault;
    ++StepsDone;
  }
  if (StepsDone == Current->Steps.size())
    leaveBlock(1);
  return Rom.isTrap(M.PC) ? std::optional(Stop::Trap) : std::nullopt;
}

void Recorder::takeOverAt(ExitPoint Where) {
  Current = &Seen.block(Where.blockId());
  StepsDone = Where.stepsDone();
  if (Where.isGuard())
    Seen.noteFailedGuard(*Current);
  // Native code does not count the times that it stays, so the times that it leaves must not count.
  if (StepsDone == Current->Steps.size())
    leaveBlock(0);
}

void Recorder::leaveBlock(unsigned Weight) {
  Current = M.PC < Rom.size() ? &Seen.follow(*Current, M.PC, Weight) : nullptr;
  StepsDone = 0;
}
