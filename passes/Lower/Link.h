//===- Link.h - What the parts of the linker share --------------------------------------------===//
#pragma once

#include "jackc/Pass/Program.h"

namespace jackc::link {

/// drawError can draw the codes under this.
constexpr unsigned BriefErrorCodes = 20;

/// What the OS can ask about the program, by calling functions of the pseudo-class `Target`.
struct Facts {
  uint64_t ClockHertz = 0;
  bool HasBundledMemory = false;
  bool HasBundledSys = false;

  // These only ever grow, as more of the program is reached.
  bool UsesOutput = false;
  bool DrawsShapes = false;
  bool AllocatesMemory = false;
  bool FreesMemory = false;
  bool MultipliesVariables = false;
  uint32_t ErrorCodes = 0; ///< A bit for each code that drawError has to draw.

  /// Takes note of the calls in \p F, which the program reaches. True if that changed an answer.
  bool learnFrom(const vm::Function &F);
};

constexpr llvm::StringLiteral QuestionClass = "Target";

/// \p Code with its questions replaced by constants, and without the branches that they rule out.
vm::Body answerQuestions(const vm::Body &Code, const Facts &Known);

/// Adds code that draws "ERR" and a code at the top left of the screen, as Output would. The code
/// is Sys.error's argument, and one of \p Codes. The stack stays as it is.
void drawError(uint32_t Codes, Origin From, vm::Body &Out);

/// Where nothing calls a bundled class's `init`, makes the class do so when it is first used.
void initializeOnFirstUse(vm::Module &M, const vm::Function &Init);

inline llvm::StringRef classOf(llvm::StringRef Function) { return Function.split('.').first; }

} // namespace jackc::link
