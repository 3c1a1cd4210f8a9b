//===- ReduceStrength.cpp - Adding where a loop multiplies its counter ------------------------===//
// Before: while (...) { use(i * width); i = i + 1; }
// After:  t = i * width; while (...) { use(t); t = t + width; i = i + 1; }
#include "../Simplify.h"
#include "LoopShape.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/Builtins.h"
#include "jackc/SSA/Frequency.h"

using namespace jackc;
using namespace jackc::ssa;

/// The share of the rounds in which the product must be needed, for a step in each round to pay.
static constexpr double MinShareOfCall = 0.1, MinShareOfChain = 0.7;

namespace {

class Reducer {
public:
  Reducer(Module &M, FunctionId Id, const CallGraph &Calls, PassContext &Pass)
      : M(M), F(M.Functions[Id]), Pass(Pass), Dom(F), Nest(F, Dom), Frequency(F, Dom, Nest),
        Products(F) {
    for (LoopId L = 0; L < Nest.size(); ++L)
      Recurses.push_back(recurses(F, Id, Nest[L], Calls));
  }

  void run() {
    for (ValueId V = 0, End = F.Values.size(); V < End; ++V)
      if (F[V].Parent != NoId && builtinCalledBy(M, F[V]) == Builtin::Multiply)
        if (!reduce(V, 0))
          reduce(V, 1);
    Products.apply();
  }

private:
  bool reduce(ValueId Product, unsigned Side) {
    const Inst Call = F[Product];
    ValueId Factor = Call.Operands[!Side];
    auto [Phi, Offset] = splitOffset(F, Call.Operands[Side]);
    LoopId L = Phi == NoId ? NoId : Nest.loopOf(F[Phi].Parent);
    if (L == NoId || Recurses[L] || !Nest.contains(L, Call.Parent) ||
        !isInvariant(F, Nest, L, Factor))
      return false;
    std::optional<Counter> C = asCounter(F, Nest, L, Phi);
    std::optional<int16_t> Fixed = constantOf(F, Factor);
    double Share = Frequency[Call.Parent] / Frequency[Nest[L].Header];
    if (!C || Share < (Fixed ? MinShareOfChain : MinShareOfCall) ||
        (Fixed && std::abs(*Fixed) <= 4))
      return false;

    auto Before = [&](Op Opcode, ValueId X, ValueId Y, int32_t Imm) {
      return insertBeforeTerminator(F, preheaderOf(F, Nest, L),
                                    makeInst(Opcode, {X, Y}, Call.From, Imm));
    };
    ValueId First = Before(Op::Add, C->Start, F.constant(Offset), 0);
    ValueId Start = Before(Op::Call, First, Factor, Call.Imm);
    ValueId Step = Before(Op::Call, C->Step, Factor, Call.Imm);
    Products.replace(Product, addCounter(F, *C, Start, Step).Phi);
    Pass.count("multiplications made additions");
    Pass.remark(Call.From, "this product is kept up to date by adding");
    return true;
  }

  const Module &M;
  Function &F;
  PassContext &Pass;
  Dominators Dom;
  Loops Nest;
  BlockFrequencies Frequency;
  Replacements Products;
  std::vector<bool> Recurses; ///< By loop.
};

} // namespace

static void reduceStrength(Module &M, PassContext &Pass) {
  CallGraph Calls(M);
  std::vector<bool> Multiplies(M.Functions.size());
  for (FunctionId Id = 0; Id < M.Functions.size(); ++Id)
    if (builtinOf(M.Functions[Id]) == Builtin::Multiply)
      for (CallSite Site : Calls.sites(Id))
        Multiplies[Site.Caller] = true;
  for (FunctionId Id = 0; Id < M.Functions.size(); ++Id)
    if (Function &F = M.Functions[Id]; Multiplies[Id] && !F.PrefersSize && addPreheaders(F)) {
      Reducer(M, Id, Calls, Pass).run();
      simplify(F);
    }
}

static RegisterPass Reg("reduce-strength", "Replace products of a loop's counter by sums",
                        reduceStrength);
