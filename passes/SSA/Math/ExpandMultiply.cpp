//===- ExpandMultiply.cpp - Multiplying by a constant with additions --------------------------===//
// Before: %y = call @Math.multiply(%x, 7)
// After:  %2 = add %x, %x; %4 = add %2, %2; %8 = add %4, %4; %y = sub %8, %x
#include "../Cost.h"
#include "../Simplify.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/Builtins.h"
#include "jackc/SSA/CallGraph.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc;
using namespace jackc::ssa;

/// Of the shortest Math.multiply.
static constexpr int RoutineWords = 35;

namespace {

enum class Step : uint8_t { Double, Add, Subtract };
using Chain = llvm::SmallVector<Step, 32>;

} // namespace

/// A doubling of what is in D takes one word, and an addition two.
static unsigned countWords(const Chain &Steps) {
  return 2 * Steps.size() - llvm::count(Steps, Step::Double) + 4;
}

/// The steps from x to x * \p Factor, which is positive. A run of ones is a subtraction.
static Chain findChain(unsigned Factor) {
  Chain Steps;
  while (Factor > 1) {
    Step Last = Factor % 2 == 0 ? Step::Double : Factor % 8 == 7 ? Step::Subtract : Step::Add;
    Factor = Last == Step::Double ? Factor / 2 : Last == Step::Add ? Factor - 1 : Factor + 1;
    Steps.push_back(Last);
  }
  std::reverse(Steps.begin(), Steps.end());
  return Steps;
}

static ValueId appendProduct(Function &F, BlockId B, ValueId X, int Factor, Origin From) {
  if (Factor == 0)
    return F.constant(0);
  ValueId Product = X;
  for (Step Next : findChain(std::abs(Factor)))
    Product = append(F, B,
                     makeInst(Next == Step::Subtract ? Op::Sub : Op::Add,
                              {Product, Next == Step::Double ? Product : X}, From));
  return Factor < 0 ? append(F, B, makeInst(Op::Neg, Product, From)) : Product;
}

/// Which operand of \p I is a constant factor, if it is a multiplication that has one.
static std::optional<unsigned> findConstantFactor(const Module &M, const Function &F,
                                                  const Inst &I) {
  if (builtinCalledBy(M, I) == Builtin::Multiply)
    for (unsigned Side : {1, 0})
      if (F[I.Operands[Side]].is(Op::Const))
        return Side;
  return std::nullopt;
}

/// How much longer than its call the chain is.
static int excessWords(const Function &F, const Inst &Call, unsigned Side) {
  if (F[Call.Operands[!Side]].is(Op::Const))
    return 0;
  return countWords(findChain(std::abs(F[Call.Operands[Side]].Imm))) - estimateWords(Call);
}

/// Whether chains for all multiplications are shorter than the calls and their routine.
static bool canDoWithoutRoutine(const Module &M, llvm::ArrayRef<CallSite> Sites) {
  int Excess = 0;
  for (auto [Caller, Call] : Sites) {
    const Function &F = M.Functions[Caller];
    std::optional<unsigned> Side = findConstantFactor(M, F, F[Call]);
    if (!Side)
      return false;
    Excess += std::max(excessWords(F, F[Call], *Side), 0);
  }
  return Excess <= RoutineWords;
}

static void expandIn(const Module &M, Function &F, bool ExpandsAll, PassContext &Pass) {
  Replacements Products(F);
  for (BlockId B = 0; B < F.Blocks.size(); ++B)
    for (ValueId V : std::exchange(F.Blocks[B].Insts, {})) {
      F.Blocks[B].Insts.push_back(V);
      std::optional<unsigned> Side = findConstantFactor(M, F, F[V]);
      if (!Side)
        continue;
      ValueId X = F[V].Operands[!*Side];
      int Factor = F[F[V].Operands[*Side]].Imm;
      Origin From = F[V].From;
      if (F.PrefersSize && !ExpandsAll && excessWords(F, F[V], *Side) > 2) {
        Pass.missed(From, "the call is shorter than the additions");
        continue;
      }
      Pass.count("multiplications expanded");
      Pass.remark(From, "this multiplication by " + llvm::Twine(Factor) + " is done by adding");
      Products.replace(V, appendProduct(F, B, X, Factor, From));
    }
  if (Products.apply())
    simplify(F);
}

static void expandMultiplications(Module &M, PassContext &Pass) {
  CallGraph Calls(M);
  for (FunctionId Id = 0; Id < M.Functions.size(); ++Id) {
    if (builtinOf(M.Functions[Id]) != Builtin::Multiply)
      continue;
    bool ExpandsAll = canDoWithoutRoutine(M, Calls.sites(Id));
    FunctionId Done = NoId;
    for (CallSite Site : Calls.sites(Id))
      if (std::exchange(Done, Site.Caller) != Site.Caller)
        expandIn(M, M.Functions[Site.Caller], ExpandsAll, Pass);
  }
}

static RegisterPass Reg("expand-multiply", "Multiply by constants with additions",
                        expandMultiplications);
