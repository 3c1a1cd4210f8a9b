//===- CourseVM.cpp - Count steps as the course's VM emulator does ----------------------------===//
#include "jackc/Emulator/CourseVM.h"

#include "jackc/VM/Runtime.h"

#include "llvm/ADT/Twine.h"

using namespace jackc;
using namespace jackc::emu;
using Kind = VMCommand::Kind;

/// Far more than any call into the OS takes, unless the program has damaged the OS's data.
constexpr unsigned MaxBuiltInCommands = 50'000'000;

Stop CourseVM::run(uint64_t Limit) {
  Machine &M = machine();
  while (M.Cycles < Limit) {
    if (hasHalted()) {
      M.Cycles = Limit;
      break;
    }
    uint64_t Steps = M.Cycles;
    Stop Why = step();
    M.Cycles = Steps + (Why == Stop::Limit);
    if (Why != Stop::Limit)
      return Why;
  }
  return Stop::Limit;
}

Stop CourseVM::step() {
  Machine &M = machine();
  uint32_t PC = M.PC;
  Stop Why = Inner.run(M.Cycles + 1);
  if (Why != Stop::Limit)
    return Why;
  if (!Code.isBundled(PC))
    LastRun = PC;
  return finishBuiltIn();
}

/// Runs the bundled OS until it comes to the user's code, halts, or looks at the keyboard again.
Stop CourseVM::finishBuiltIn() {
  Machine &M = machine();
  bool HasPolled = false;
  for (unsigned Commands = 0; Code.isBundled(M.PC); ++Commands) {
    IsStuck = Commands == MaxBuiltInCommands;
    if (IsStuck)
      return Stop::Fault;
    Kind What = Code.commands()[M.PC].What;
    if (What == Kind::Function && hasHalted())
      break;
    if (What == Kind::Function && Code.functionAt(M.PC)->Name == vm::runtime::Error)
      ErrorCode = wrap(Inner.argument(0));
    if (Code.addressUsed(M) == KeyboardAddress && std::exchange(HasPolled, true))
      break;
    if (Stop Why = Inner.run(M.Cycles + Code.cyclesOfStep(M)); Why != Stop::Limit)
      return Why;
  }
  return Stop::Limit;
}

bool CourseVM::hasHalted() const {
  const vm::Function *F = Code.functionAt(Inner.machine().PC);
  return F && F->IsBundled && F->Name == vm::runtime::Halt;
}

std::string CourseVM::describeFault() const {
  if (!IsStuck)
    return Inner.describeFault();
  return (currentFunction() + " does not return: the program may have damaged the heap").str();
}

llvm::StringRef CourseVM::currentFunction() const {
  uint32_t PC = Inner.machine().PC;
  const vm::Function *F = Code.functionAt(PC);
  // A function becomes current when its `function` command has run.
  if (F && !F->IsBundled && Code.commands()[PC].What == Kind::Function)
    F = LastRun ? Code.functionAt(*LastRun) : nullptr;
  return F ? F->Name : "";
}

std::string CourseVM::line() const {
  const vm::Function *F = LastRun ? Code.functionAt(*LastRun) : nullptr;
  return F ? (F->Name + "." + llvm::Twine(*LastRun - Code.entryOf(*F))).str() : "";
}

bool CourseVM::goToLine(unsigned Index) {
  for (const vm::Function &F : Code.module().Functions) {
    if (F.IsBundled)
      continue;
    unsigned Header = F.isTopLevel() ? 0 : 1;
    if (Index < Header + F.Code.size()) {
      unsigned Labels =
          std::count_if(F.Code.begin(), F.Code.begin() + (std::max(Index, Header) - Header),
                        [](const vm::Inst &I) { return I.is(vm::Op::Label); });
      machine().PC = Code.entryOf(F) + Index - Labels;
      return true;
    }
    Index -= Header + F.Code.size();
  }
  return false;
}
