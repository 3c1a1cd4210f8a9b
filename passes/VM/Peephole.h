//===- Peephole.h - What the VM peepholes share -----------------------------------------------===//
// Most of them copy a function command by command, and after each look at the end of the copy.
// Labels are commands, so no jump can land inside a run of neighbours.
#pragma once

#include "jackc/Pass/Pass.h"
#include "jackc/VM/Commands.h"

#include "llvm/ADT/STLFunctionalExtras.h"

#include <optional>

namespace jackc::vm {

/// Calls \p RewriteEnd after each command, and again for as long as it says that it did something.
/// Returns how often it did.
unsigned rewriteEnds(Function &F, llvm::function_ref<bool(Body &)> RewriteEnd);

/// Takes `push constant c`, with a `neg` or `not` after it if there is one, off the end of \p Code.
std::optional<int16_t> takeConstant(llvm::ArrayRef<Inst> &Code);
void appendConstant(Body &Code, int16_t Value, Origin From);

/// Whether \p I calls the function \p Name of our own OS, whose meaning is known.
bool callsBundled(const Inst &I, llvm::StringRef Name, unsigned Arguments, const Module &M);

/// For each command, whether the top of the stack is sure to be 0 or -1 before it.
std::vector<bool> findBooleans(const Body &Code);
/// Makes the value that \p Code ends with 0 if it was not, and the reverse.
void negateCondition(Body &Code, bool IsBoolean, Origin From);

/// Where each label stands.
llvm::DenseMap<llvm::StringRef, size_t> findLabels(const Body &Code);
/// Whether \p Code starts with a run of labels that includes \p Name.
bool startsAtLabel(llvm::ArrayRef<Inst> Code, llvm::StringRef Name);

/// \p Code without the commands that no path leads to.
Body withoutUnreachable(const Body &Code);

} // namespace jackc::vm
