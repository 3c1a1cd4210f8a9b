//===- ForwardResults.cpp - A result that is always an argument -------------------------------===//
// Before: %t = call @String.appendChar(%s, 65); call @f(%t)          After: ...; call @f(%s)
// The function then need not return anything.
#include "../Simplify.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/CallGraph.h"

using namespace jackc;
using namespace jackc::ssa;

/// The number of the parameter that every return of \p F gives, or NoId.
static uint32_t findReturnedParam(const Function &F) {
  ValueId Returned = NoId;
  for (const Block &B : F.Blocks) {
    const Inst &Last = F[B.terminator()];
    if (!Last.is(Op::Return))
      continue;
    if (!F.HasResult || (Returned != NoId && Returned != Last.Operands[0]))
      return NoId;
    Returned = Last.Operands[0];
  }
  return Returned != NoId && F[Returned].is(Op::Param) ? F[Returned].Imm : NoId;
}

static void forwardResults(Module &M, PassContext &Pass) {
  CallGraph Calls(M);
  std::vector<uint32_t> ReturnedParams(M.Functions.size(), NoId);
  for (const CallGraph::Component &Members : Calls.components())
    for (FunctionId Id : Members) {
      Function &F = M.Functions[Id];
      Replacements Results(F);
      for (const Block &B : F.Blocks)
        for (ValueId V : B.Insts)
          if (F[V].is(Op::Call) && ReturnedParams[F[V].Imm] != NoId) {
            Pass.count("results forwarded");
            Pass.remark(F[V].From, M.Functions[F[V].Imm].Name + " returns one of its arguments");
            Results.replaceUses(V, F[V].Operands[ReturnedParams[F[V].Imm]]);
          }
      if (Results.apply())
        simplify(F);
      ReturnedParams[Id] = findReturnedParam(F);
    }
}

static RegisterPass Reg("forward-results", "Use the argument that a call is known to return",
                        forwardResults);
