//===- NoReturn.cpp - Nothing follows a call that never returns -------------------------------===//
// Before: call @Sys.error(7); jump b2                After: call @Sys.error(7); unreachable
// The code after an argument check then knows that the check has passed.
//
// A function that never returns only because it calls itself for ever is not found. Its calls stay
// as they are, so that it still overflows the stack and is reported.
#include "../Simplify.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/CallGraph.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc;
using namespace jackc::ssa;

static void cutAfterFinalCalls(Module &M, PassContext &Pass) {
  CallGraph Calls(M);
  std::vector<bool> NeverReturns(M.Functions.size());
  for (const CallGraph::Component &Members : Calls.components()) {
    // Sys.error prints, and printing may fail: a second round lets it tell its own cycle.
    for (size_t Round = 0; Round < std::min<size_t>(Members.size(), 2); ++Round)
      for (FunctionId Id : Members) {
        Function &F = M.Functions[Id];
        bool Changed = false;
        for (BlockId B = 0; B < F.Blocks.size(); ++B) {
          const std::vector<ValueId> &Insts = F.Blocks[B].Insts;
          auto Final = llvm::find_if(
              Insts, [&](ValueId V) { return F[V].is(Op::Call) && NeverReturns[F[V].Imm]; });
          if (Final == Insts.end() || F[Final[1]].is(Op::Unreachable))
            continue;
          Pass.count("calls that end a path");
          Pass.remark(F[*Final].From, M.Functions[F[*Final].Imm].Name + " never returns");
          cutOff(F, B, Final + 1 - Insts.begin());
          Changed = true;
        }
        if (Changed)
          simplify(F);
        NeverReturns[Id] = llvm::none_of(
            F.Blocks, [&](const Block &B) { return F[B.terminator()].is(Op::Return); });
      }
  }
}

static RegisterPass Reg("no-return", "Remove what follows a call that never returns",
                        cutAfterFinalCalls);
