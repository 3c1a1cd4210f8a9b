//===- Lift.h - What the parts of `lift` share ------------------------------------------------===//
#pragma once

#include "jackc/Pass/Pass.h"

#include "llvm/ADT/StringMap.h"

#include <optional>
#include <string>

namespace jackc::lift {

constexpr unsigned NumTemps = 8;

/// A set of `temp 0` to `temp 7`, and then `pointer 0` and `pointer 1`.
using Registers = uint16_t;
constexpr Registers AllTemps = (1 << NumTemps) - 1;
constexpr Registers pointerRegister(unsigned Index) { return 1 << (NumTemps + Index); }

/// A run of commands that is entered at the top and left at the bottom.
struct CommandBlock {
  llvm::ArrayRef<vm::Inst> Commands;
  /// The target of its jump first. None if it returns, or runs off the function's end.
  llvm::SmallVector<unsigned, 2> Succs;
  /// The depth of the stack on entry; unset if the block is never reached.
  std::optional<unsigned> Depth;
};

struct FunctionSurvey {
  const vm::Function *Code = nullptr;
  std::vector<CommandBlock> Blocks;
  /// The highest argument that it uses, plus one.
  unsigned UsedArguments = 0;
  /// The pointers that it may use as its caller left them. They become parameters.
  Registers Inherited = 0;

  unsigned numArguments() const { return std::max<size_t>(UsedArguments, Code->Arguments.size()); }
};

/// Why only the standard mapping can run a program.
struct Obstacle {
  Origin At;
  std::string Reason;
};

/// What must be known of all functions before one can be lifted.
struct Survey {
  /// Those that Sys.init reaches, in their order.
  std::vector<FunctionSurvey> Functions;
  llvm::StringMap<ssa::FunctionId> Ids;
  ssa::FunctionId Entry = 0;
  /// The temps that carry values from one function to another. They become globals.
  Registers SharedTemps = 0;
};

std::optional<Obstacle> survey(const vm::Module &VM, Survey &Result);

/// Fills in FunctionSurvey::Inherited and Survey::SharedTemps.
void surveyRegisters(Survey &Result);

/// -Wlow-memory.
void warnOfLowAddresses(const ssa::Module &M, Context &Ctx);

} // namespace jackc::lift
