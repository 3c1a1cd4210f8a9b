//===- InlineSmall.cpp - Inlining that makes the program shorter ------------------------------===//
// That is so for a body that is no longer than its call, such as a getter or Memory.poke, and for a
// function that has so few calls that it is worth more to be rid of it.
#include "../Cost.h"
#include "Inliner.h"

using namespace jackc;
using namespace jackc::ssa;

/// A longer function gains too little for the time that it takes to move it from caller to caller.
static constexpr unsigned MaxWords = 1500;
/// Constant arguments are unlikely to shrink a longer function to the size of a call.
static constexpr unsigned MaxWordsToFold = 60;

static void inlineSmall(Module &M, PassContext &Pass) {
  removeUncalledFunctions(M);
  CallGraph Calls(M);
  std::vector<unsigned> Words(M.Functions.size(), MaxWords + 1), Sites(M.Functions.size());
  for (FunctionId Id = 0; Id < M.Functions.size(); ++Id)
    Sites[Id] = Calls.sites(Id).size();

  for (const CallGraph::Component &Members : Calls.components())
    for (FunctionId Id : Members) {
      const Function &F = M.Functions[Id];
      auto Shrinks = [&](ValueId V) {
        FunctionId Callee = F[V].Imm;
        unsigned Body = Words[Callee], Call = estimateWords(F[V]);
        if (Body > MaxWords || !mayInline(M, Calls, Id, Callee))
          return false;
        if (Body <= MaxWordsToFold && estimateInlinedWords(M, F, F[V]) <= Call + 1)
          return true;
        // Neither hot code nor large tables may lose the way in which they are compiled.
        return Sites[Callee] * Body <= Sites[Callee] * Call + Body + ReturnWords &&
               M.Functions[Callee].PrefersSize == F.PrefersSize;
      };
      inlineCalls(M, Id, Shrinks, Pass);
      Words[Id] = estimateWords(F);
    }
  removeUncalledFunctions(M);
}

static RegisterPass Reg("inline-small", "Inline calls where that saves words", inlineSmall);
