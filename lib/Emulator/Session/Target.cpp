//===- Target.cpp - The landmarks of a ROM ----------------------------------------------------===//
#include "jackc/Emulator/Target.h"

#include "jackc/Emulator/Cpu.h"
#include "jackc/Hack/Rom.h"
#include "jackc/VM/Runtime.h"

using namespace jackc;
using namespace jackc::emu;

uint16_t &Landmark::argument(Machine &M) const {
  constexpr uint16_t ArgumentPointer = 2;
  bool IsStandard = Layout.What == hack::Frame::Kind::Standard || Layout.ArgumentSlots.empty();
  if (!IsStandard && Layout.ArgumentSlots.front() == hack::Frame::InD)
    return M.D;
  uint16_t Address = IsStandard ? M.Ram[ArgumentPointer] : Layout.ArgumentSlots.front();
  // A program can wreck its own frame.
  return M.Ram[std::min(Address, KeyboardAddress)];
}

void Target::observe(llvm::StringRef Name, uint32_t Begin, uint32_t End,
                     const hack::Frame &Layout) {
  using Kind = Landmark::Kind;
  namespace os = vm::runtime;
  static constexpr std::pair<llvm::StringLiteral, Kind> Routines[] = {
      {os::PrintChar, Kind::PrintChar}, {os::Println, Kind::Println},
      {os::BackSpace, Kind::BackSpace}, {os::MoveCursor, Kind::MoveCursor},
      {os::ReadChar, Kind::ReadChar},   {os::Error, Kind::Error},
      {os::Halt, Kind::Halt},           {os::Spin, Kind::Spin}};
  for (const auto &[Known, What] : Routines)
    if (Name == Known)
      Landmarks.push_back({What, Begin, End, Layout});
}

std::vector<uint32_t> Target::traps() const {
  std::vector<uint32_t> Traps;
  for (const Landmark &L : Landmarks)
    if (L.What != Landmark::Kind::Spin)
      Traps.push_back(L.Begin);
  return Traps;
}

namespace {

/// Costs nothing to set up, which suits a scout better than speed does.
class PlainEngine final : public Engine {
public:
  explicit PlainEngine(llvm::ArrayRef<uint16_t> Rom) : Rom(Rom) {}

  Stop run(uint64_t Limit) override {
    while (State.Cycles < Limit) {
      if (State.PC >= Rom.size())
        return Stop::End;
      if (!step(State, Rom[State.PC]))
        return Stop::Fault;
    }
    return Stop::Limit;
  }
  Machine &machine() override { return State; }

private:
  llvm::ArrayRef<uint16_t> Rom;
  Machine State;
};

} // namespace

/// As in `0;JMP`.
static bool onlyJumps(uint16_t Word) {
  return isCompute(Word) && !touchesM(Word) && !writesA(Word) && !writesD(Word) &&
         jumpsOn(Word, -1) && jumpsOn(Word, 0) && jumpsOn(Word, 1);
}

Target emu::targetOf(const hack::Rom &Rom) {
  llvm::ArrayRef<uint16_t> Words = Rom.Words;
  Target Result;
  for (const hack::RoutineInfo &R : Rom.Routines)
    if (R.IsObserved)
      Result.observe(R.Name, R.Begin, R.End, R.Layout);
  for (uint32_t At = 0; At + 1 < Words.size(); ++At)
    if (Words[At] == At && onlyJumps(Words[At + 1]))
      Result.Landmarks.push_back({Landmark::Kind::Halt, At, At + 2, {}});

  Result.CreateScout = [Words] { return std::make_unique<PlainEngine>(Words); };
  Result.NextAccess = [Words](const Machine &M) -> std::optional<uint16_t> {
    if (M.PC < Words.size() && touchesM(Words[M.PC]))
      return M.A;
    return std::nullopt;
  };
  return Result;
}
