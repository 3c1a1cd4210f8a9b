//===- CourseVM.h - The VM engine, as test scripts see it -------------------------------------===//
// Cycles counts `vmstep`s. A call into the bundled OS is one, as a call of a built-in is, plus the
// steps of any of the user's code that it calls. While the OS waits for a key, each look at the
// keyboard is a step; once it has halted, steps pass and nothing happens.
#pragma once

#include "jackc/Emulator/VMEngine.h"

namespace jackc::emu {

class CourseVM final : public Engine {
public:
  /// \p M must be linked, and outlive the engine.
  explicit CourseVM(const vm::Module &M) : Code(M, VMStyle::Course), Inner(Code) {}

  /// Never Stop::Trap. Stop::End means that a step was asked for after the last command.
  Stop run(uint64_t Limit) override;
  Machine &machine() override { return Inner.machine(); }
  const VMEngine &engine() const { return Inner; }

  /// After Stop::Fault.
  std::string describeFault() const;
  /// The code that the bundled Sys.error was called with, if it has been.
  std::optional<int16_t> errorCode() const { return ErrorCode; }
  /// Inside the bundled Sys.halt.
  bool hasHalted() const;

  /// The script variable `currentFunction`: empty outside any function.
  llvm::StringRef currentFunction() const;
  /// The script variable `line`: "Main.main.3", for the command last run.
  std::string line() const;
  /// `set line`: goes to that command of the user's files, counting labels too. False if there is
  /// none.
  bool goToLine(unsigned Index);

private:
  Stop step();
  Stop finishBuiltIn();

  VMCode Code;
  VMEngine Inner;
  std::optional<uint32_t> LastRun;
  std::optional<int16_t> ErrorCode;
  bool IsStuck = false;
};

} // namespace jackc::emu
