//===- VMEngine.h - Running VM code directly --------------------------------------------------===//
// The reference for what a program means. PC indexes the VMCode, Cycles counts commands, and RAM
// follows the standard mapping. Sys.spin counts as many cycles as it does in a ROM but takes no
// time, so a run that is paced by Cycles waits as long as it should, and any other does not wait.
#pragma once

#include "jackc/Emulator/Engine.h"
#include "jackc/Emulator/Finding.h"
#include "jackc/Emulator/VMCode.h"

#include <string>

namespace jackc::emu {

enum class VMFault : uint8_t {
  IllegalAccess,
  StackOverflow,
  StackUnderflow,
  NowhereToReturn,
  MissingReturn,
};

class VMEngine final : public Engine {
public:
  /// \p Code must outlive the engine. The machine starts with PC and SP set.
  explicit VMEngine(const VMCode &Code, llvm::ArrayRef<uint32_t> Traps = {});

  Stop run(uint64_t Limit) override;
  Machine &machine() override { return State; }
  const Machine &machine() const { return State; }
  const VMCode &code() const { return Code; }

  /// After Stop::Fault: why the command at PC could not run.
  VMFault fault() const { return Fault; }
  std::string describeFault() const { return explainFault({}).Message; }
  Finding explainFault(Backtrace Stack) const;

  /// At a trap on a function's entry: one of its arguments.
  uint16_t argument(unsigned Index) const;
  /// PC, and then the call that made each frame, outwards. \p M is this engine's machine, now or
  /// when the calls that are still open were the same.
  std::vector<uint32_t> callStack(const Machine &M) const;

private:
  class Run;

  /// Where the function whose LCL is \p Frame will return to.
  uint32_t returnAddress(const Machine &M, uint16_t Frame) const;

  const VMCode &Code;
  Machine State;
  VMFault Fault = VMFault::IllegalAccess;
  /// A copy of the commands, in which a trap stands in for each that has one.
  std::vector<VMCommand> Armed;
  std::vector<uint16_t> Private;
  /// By frame, the bits of its return address that do not fit in a word.
  std::vector<uint16_t> ReturnPages;
};

} // namespace jackc::emu
