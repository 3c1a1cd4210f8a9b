//===- FoldConstants.cpp - Compute what is known at compile time ------------------------------===//
// Before: push constant 2; push constant 3; add          After: push constant 5
#include "Peephole.h"

using namespace jackc;
using namespace jackc::vm;

/// The result of \p I for the operands \p X and \p Y, unless it has none or is an error.
static std::optional<int16_t> evaluateBinary(const Inst &I, int16_t X, int16_t Y, const Module &M) {
  if (isBinary(I))
    return evaluate(I.Opcode, X, Y);
  if (callsBundled(I, "Math.multiply", 2, M))
    return wrap(X * Y);
  if (callsBundled(I, "Math.divide", 2, M) && Y != 0)
    return wrap(X / Y);
  if (callsBundled(I, "Math.min", 2, M))
    return std::min(X, Y);
  if (callsBundled(I, "Math.max", 2, M))
    return std::max(X, Y);
  return std::nullopt;
}

static bool foldEnd(Body &Code, const Module &M) {
  Inst Last = Code.back();
  llvm::ArrayRef<Inst> Before = llvm::ArrayRef<Inst>(Code).drop_back();
  std::optional<int16_t> Y = takeConstant(Before);
  if (!Y)
    return false;
  if (Last.is(Op::IfGoto)) {
    Code.resize(Before.size());
    if (*Y != 0)
      Code.push_back(Inst::flow(Op::Goto, Last.Name, Last.From));
    return true;
  }

  std::optional<int16_t> Result;
  // One `neg` or `not` is how a negative constant is written.
  if (isUnary(Last) && Code.size() - Before.size() > 2)
    Result = evaluate(Last.Opcode, 0, *Y);
  else if (callsBundled(Last, "Math.abs", 1, M))
    Result = wrap(std::abs(*Y));
  else if (std::optional<int16_t> X = takeConstant(Before))
    Result = evaluateBinary(Last, *X, *Y, M);
  if (!Result)
    return false;
  Code.resize(Before.size());
  appendConstant(Code, *Result, Last.From);
  return true;
}

static void foldConstants(Function &F, PassContext &Pass) {
  Pass.count("operations folded",
             rewriteEnds(F, [&](Body &Code) { return foldEnd(Code, Pass.Prog.VM); }));
}

static RegisterPass Reg("vm-fold", "Compute operations and branches on constants", foldConstants);
