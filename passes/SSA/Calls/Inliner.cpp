//===- Inliner.cpp - Putting a function's body in place of a call -----------------------------===//
#include "Inliner.h"

#include "../Cost.h"
#include "../Simplify.h"

#include "jackc/SSA/Builtins.h"
#include "jackc/SSA/Dominators.h"

#include "llvm/ADT/STLExtras.h"

namespace jackc::ssa {

bool mayInline(const Module &M, const CallGraph &Calls, FunctionId Caller, FunctionId Callee) {
  // The user's loops must not come to count as the OS's, which are known to end.
  const Function &Into = M.Functions[Caller], &From = M.Functions[Callee];
  return Caller != Callee && Callee != M.Entry && !hasFixedInterface(From) &&
         (From.IsBundled || !Into.IsBundled || Caller == M.Entry) &&
         !llvm::is_contained(Calls.callees(Callee), Callee);
}

unsigned estimateInlinedWords(const Module &M, const Function &Caller, const Inst &Call) {
  const Function &F = M.Functions[Call.Imm];
  if (llvm::none_of(Call.Operands, [&](ValueId V) { return Caller[V].is(Op::Const); }))
    return estimateWords(F);
  llvm::SmallVector<std::optional<int16_t>, 64> Known(F.Values.size());
  for (auto [Value, V] : F.Constants)
    Known[V] = Value;
  for (auto [Param, Argument] : llvm::zip(F.Params, Call.Operands))
    Known[Param] = constantOf(Caller, Argument);

  unsigned Words = 0;
  llvm::SmallVector<bool, 32> Reached(F.Blocks.size());
  Reached[0] = true;
  for (BlockId B : reversePostOrder(F)) {
    if (!Reached[B])
      continue;
    std::optional<int16_t> Test;
    for (ValueId V : F.Blocks[B].Insts) {
      const Inst &I = F[V];
      if (isArithmetic(I.Opcode) && Known[I.Operands.front()] && Known[I.Operands.back()])
        Known[V] = evaluate(I.Opcode, *Known[I.Operands.front()], *Known[I.Operands.back()]);
      else if (I.is(Op::Branch) && Known[I.Operands[0]])
        Test = Known[I.Operands[0]];
      else
        Words += estimateWords(I);
    }
    for (BlockId Succ : F.Blocks[B].Succs)
      Reached[Succ] |= !Test || Succ == F.Blocks[B].Succs[*Test == 0];
  }
  return Words;
}

namespace {

/// Copies one callee to the end of a block that is being built.
class BodyCopier {
public:
  BodyCopier(Function &F, const Function &Callee, OriginTable &Origins)
      : F(F), Callee(Callee), Origins(Origins), Values(Callee.Values.size(), NoId) {}

  /// Gives the call's result, or NoId if it has none. \p Current becomes the block to go on in.
  ValueId copy(Inst Call, BlockId &Current) {
    for (auto [Param, Argument] : llvm::zip(Callee.Params, Call.Operands))
      Values[Param] = Argument;
    copyBlocks(Current, Call.From);
    if (Returns.size() == 1) {
      Current = F[Returns[0]].Parent;
      F.Blocks[Current].Insts.pop_back();
      markRemoved(F, Returns[0]);
      return Callee.HasResult ? F[Returns[0]].Operands[0] : NoId;
    }
    Current = addBlock(F);
    Inst Phi = makeInst(Op::Phi, {}, Call.From);
    for (ValueId Return : Returns) {
      llvm::append_range(Phi.Operands, std::exchange(F[Return].Operands, {}));
      F[Return].Opcode = Op::Jump;
      addEdge(F, F[Return].Parent, Current);
    }
    return Callee.HasResult ? append(F, Current, std::move(Phi)) : NoId;
  }

private:
  /// The callee's entry has no predecessor, so it can share the block of the call.
  void copyBlocks(BlockId Entry, Origin Site) {
    BlockId Shift = F.Blocks.size() - 1;
    auto CopyOf = [&](BlockId B) { return B == 0 ? Entry : B + Shift; };
    F.Blocks.resize(Shift + Callee.Blocks.size());
    for (BlockId B = 0; B < Callee.Blocks.size(); ++B) {
      const Block &Original = Callee.Blocks[B];
      llvm::append_range(F.Blocks[CopyOf(B)].Preds, llvm::map_range(Original.Preds, CopyOf));
      llvm::append_range(F.Blocks[CopyOf(B)].Succs, llvm::map_range(Original.Succs, CopyOf));
      for (ValueId V : Original.Insts) {
        Values[V] = append(F, CopyOf(B), Callee[V]);
        F[Values[V]].From = Origins.inlined(Callee[V].From, Site);
        if (Callee[V].is(Op::Return))
          Returns.push_back(Values[V]);
      }
    }
    for (const Block &Original : Callee.Blocks)
      for (ValueId V : Original.Insts)
        for (size_t Index = 0; Index < Callee[V].Operands.size(); ++Index) {
          ValueId Operand = copyOf(Callee[V].Operands[Index]);
          F[Values[V]].Operands[Index] = Operand;
        }
  }

  ValueId copyOf(ValueId V) {
    if (Values[V] == NoId)
      Values[V] = Callee[V].is(Op::Const) ? F.constant(Callee[V].Imm) : F.add(Callee[V]);
    return Values[V];
  }

  Function &F;
  const Function &Callee;
  OriginTable &Origins;
  llvm::SmallVector<ValueId, 32> Values;
  llvm::SmallVector<ValueId, 4> Returns;
};

} // namespace

void inlineCalls(Module &M, FunctionId Caller, llvm::function_ref<bool(ValueId Call)> Wants,
                 PassContext &Pass) {
  Function &F = M.Functions[Caller];
  std::vector<bool> IsWanted(F.Values.size()), HasWanted(F.Blocks.size());
  for (BlockId B = 0; B < F.Blocks.size(); ++B)
    for (ValueId V : F.Blocks[B].Insts)
      if (F[V].is(Op::Call) && Wants(V))
        IsWanted[V] = HasWanted[B] = true;
  if (!llvm::is_contained(HasWanted, true))
    return;

  Replacements Results(F);
  for (BlockId B = 0; B < HasWanted.size(); ++B) {
    if (!HasWanted[B])
      continue;
    // The block's edges wait in a spare block, until the one that ends up with its end is known.
    BlockId Current = B, Spare = addBlock(F);
    moveSuccessors(F, B, Spare);
    for (ValueId V : std::exchange(F.Blocks[B].Insts, {})) {
      if (!IsWanted[V]) {
        F[V].Parent = Current;
        F.Blocks[Current].Insts.push_back(V);
        continue;
      }
      const Function &Callee = M.Functions[F[V].Imm];
      Pass.count("calls inlined");
      Pass.remark(F[V].From, Callee.Name + " inlined into " + F.Name);
      markRemoved(F, V);
      if (ValueId Result = BodyCopier(F, Callee, Pass.Ctx.Origins).copy(F[V], Current);
          Result != NoId)
        Results.replace(V, Result);
    }
    moveSuccessors(F, Spare, Current);
  }
  Results.apply();
  simplify(F);
}

void removeUncalledFunctions(Module &M) { keepFunctions(M, CallGraph(M).reachableFrom(M.Entry)); }

} // namespace jackc::ssa
