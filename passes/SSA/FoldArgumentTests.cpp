//===- FoldArgumentTests.cpp - Decide tests that every caller answers alike -------------------===//
// Before: f(2); f(6); function f(p) { if (p = 4) ... }             After: the `if` is gone.
// A range cannot tell this, as 4 lies between the values that are passed. It matters most in
// Sys.error, which then draws only the codes whose checks the optimizer has left.
#include "Simplify.h"

#include "jackc/Pass/Pass.h"

#include "llvm/ADT/SmallSet.h"

using namespace jackc;
using namespace jackc::ssa;

namespace {
struct Passed {
  llvm::SmallSet<int16_t, 4> Constants;
  bool AlsoOthers = false;
};
} // namespace

/// By function, and then by parameter.
static std::vector<std::vector<Passed>> collectArguments(const Module &M) {
  std::vector<std::vector<Passed>> All;
  for (const Function &F : M.Functions)
    All.emplace_back(F.Params.size());
  for (const Function &F : M.Functions)
    for (const Block &B : F.Blocks)
      for (ValueId V : B.Insts)
        for (size_t I = 0; F[V].is(Op::Call) && I < F[V].Operands.size(); ++I) {
          Passed &Argument = All[F[V].Imm][I];
          if (std::optional<int16_t> Value = constantOf(F, F[V].Operands[I]))
            Argument.Constants.insert(*Value);
          else
            Argument.AlsoOthers = true;
        }
  return All;
}

static bool isNeverEqual(const Function &F, ValueId Left, ValueId Right,
                         llvm::ArrayRef<Passed> Arguments) {
  std::optional<int16_t> Value = constantOf(F, Right);
  return Value && F[Left].is(Op::Param) && !Arguments[F[Left].Imm].AlsoOthers &&
         !Arguments[F[Left].Imm].Constants.count(*Value);
}

static void foldArgumentTests(Module &M, PassContext &Pass) {
  std::vector<std::vector<Passed>> Arguments = collectArguments(M);
  for (FunctionId Id = 0; Id < M.Functions.size(); ++Id) {
    Function &F = M.Functions[Id];
    Replacements Folded(F);
    for (const Block &B : F.Blocks)
      for (ValueId V : B.Insts)
        if (F[V].is(Op::Eq) && isNeverEqual(F, F[V].Operands[0], F[V].Operands[1], Arguments[Id])) {
          Folded.replace(V, F.constant(0));
          Pass.count("tests folded");
        }
    if (Folded.apply())
      simplify(F);
  }
}

static RegisterPass Reg("fold-argument-tests",
                        "Drop tests of a parameter for a constant that no caller passes",
                        foldArgumentTests);
