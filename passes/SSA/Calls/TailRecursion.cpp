//===- TailRecursion.cpp - A function that ends by calling itself becomes a loop --------------===//
// Before: function @f(%n) { ...; %r = call @f(%m); return %r }
// After:  function @f(%n) { top: %n.1 = phi [%n, entry], [%m, ...]; ...; jump top }
#include "../Simplify.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/Builtins.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc;
using namespace jackc::ssa;

/// Whether \p B ends in a call of function \p Id and a return of its result.
static bool endsInTailCall(const Function &F, FunctionId Id, BlockId B) {
  const Block &Current = F.Blocks[B];
  ValueId Call = Current.Insts.size() < 2 ? NoId : Current.Insts[Current.Insts.size() - 2];
  if (Call == NoId || !F[Call].is(Op::Call) || F[Call].Imm != static_cast<int32_t>(Id))
    return false;
  // The return may be in a block that does nothing else.
  BlockId Last = Current.Succs.size() == 1 ? Current.Succs[0] : B;
  const Inst &Return = F[F.Blocks[Last].terminator()];
  if (!Return.is(Op::Return) ||
      (Last != B && F.Blocks[Last].Insts.size() > phisOf(F, Last).size() + 1))
    return false;
  if (!F.HasResult)
    return true;
  const Inst &Result = F[Return.Operands[0]];
  bool IsMerged = Last != B && Result.is(Op::Phi) && Result.Parent == Last;
  return Call == (IsMerged ? Result.Operands[predIndex(F, B, Last)] : Return.Operands[0]);
}

/// Without a way out, the recursion must stay, to overflow the stack and be reported.
static bool hasOtherReturn(const Function &F, const std::vector<bool> &IsTail) {
  for (BlockId B = 0; B < F.Blocks.size(); ++B)
    if (!IsTail[B] && F[F.Blocks[B].terminator()].is(Op::Return) &&
        !llvm::all_of(F.Blocks[B].Preds, [&](BlockId Pred) { return IsTail[Pred]; }))
      return true;
  return false;
}

/// Moves the entry's code to a new block, where a phi stands for each parameter.
static BlockId addLoopHeader(Function &F) {
  BlockId Header = addBlock(F);
  Replacements Params(F);
  for (ValueId Param : F.Params)
    Params.replaceUses(Param, append(F, Header, makeInst(Op::Phi, {}, F.From)));
  Params.apply();
  for (auto [Phi, Param] : llvm::zip(F.Blocks[Header].Insts, F.Params))
    F[Phi].Operands.push_back(Param);
  for (ValueId V : std::exchange(F.Blocks[0].Insts, {})) {
    F[V].Parent = Header;
    F.Blocks[Header].Insts.push_back(V);
  }
  moveSuccessors(F, 0, Header);
  append(F, 0, makeInst(Op::Jump, {}, F.From));
  addEdge(F, 0, Header);
  return Header;
}

static void loopTailCalls(Module &M, PassContext &Pass) {
  for (FunctionId Id = 0; Id < M.Functions.size(); ++Id) {
    Function &F = M.Functions[Id];
    std::vector<bool> IsTail(F.Blocks.size());
    for (BlockId B = 0; B < F.Blocks.size(); ++B)
      IsTail[B] = endsInTailCall(F, Id, B);
    if (hasFixedInterface(F) || !llvm::is_contained(IsTail, true) || !hasOtherReturn(F, IsTail))
      continue;

    BlockId Header = addLoopHeader(F);
    for (BlockId B = 1; B < IsTail.size(); ++B) {
      if (!IsTail[B])
        continue;
      size_t Index = F.Blocks[B].Insts.size() - 2;
      const Inst Call = F[F.Blocks[B].Insts[Index]];
      Pass.count("calls made jumps");
      Pass.remark(Call.From, "this call of " + F.Name + " becomes a jump to its top");
      cutOff(F, B, Index);
      F[F.Blocks[B].terminator()].Opcode = Op::Jump;
      F[F.Blocks[B].terminator()].From = Call.From;
      addEdge(F, B, Header);
      for (auto [Phi, Argument] : llvm::zip(F.Blocks[Header].Insts, Call.Operands))
        F[Phi].Operands.push_back(Argument);
    }
    simplify(F);
  }
}

static RegisterPass Reg("tail-recursion", "Turn a function's last call of itself into a loop",
                        loopTailCalls);
