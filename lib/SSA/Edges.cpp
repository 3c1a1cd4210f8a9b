//===- Edges.cpp - Changing the control-flow graph --------------------------------------------===//
#include "jackc/SSA/Dominators.h"
#include "jackc/SSA/Editing.h"

#include "llvm/ADT/STLExtras.h"

namespace jackc::ssa {

/// Forgets, in \p To and its phis, the edge from \p From.
static void removePredecessor(Function &F, BlockId From, BlockId To) {
  unsigned Index = predIndex(F, From, To);
  F.Blocks[To].Preds.erase(F.Blocks[To].Preds.begin() + Index);
  for (ValueId Phi : phisOf(F, To))
    F[Phi].Operands.erase(F[Phi].Operands.begin() + Index);
}

BlockId addBlock(Function &F) {
  F.Blocks.emplace_back();
  return F.Blocks.size() - 1;
}

void addEdge(Function &F, BlockId From, BlockId To) {
  F.Blocks[From].Succs.push_back(To);
  F.Blocks[To].Preds.push_back(From);
}

unsigned predIndex(const Function &F, BlockId From, BlockId To) {
  const auto &Preds = F.Blocks[To].Preds;
  const auto *Found = llvm::find(Preds, From);
  assert(Found != Preds.end() && "no such edge");
  return Found - Preds.begin();
}

void removeEdge(Function &F, BlockId From, BlockId To) {
  removePredecessor(F, From, To);
  Block &Source = F.Blocks[From];
  Source.Succs.erase(llvm::find(Source.Succs, To));
  Inst &Terminator = F[Source.terminator()];
  assert(Terminator.is(Op::Branch) && "the block would have no way on");
  Terminator.Opcode = Op::Jump;
  Terminator.Operands.clear();
}

void redirectEdge(Function &F, BlockId From, BlockId Old, BlockId New) {
  removePredecessor(F, From, Old);
  *llvm::find(F.Blocks[From].Succs, Old) = New;
  F.Blocks[New].Preds.push_back(From);
}

void copyPhiOperands(Function &F, BlockId To, BlockId Model) {
  if (phisOf(F, To).empty())
    return;
  unsigned Index = predIndex(F, Model, To);
  for (ValueId Phi : phisOf(F, To))
    F[Phi].Operands.push_back(F[Phi].Operands[Index]);
}

BlockId splitEdge(Function &F, BlockId From, BlockId To) {
  BlockId Middle = addBlock(F);
  append(F, Middle, makeInst(Op::Jump, {}, F[F.Blocks[From].terminator()].From));
  F.Blocks[To].Preds[predIndex(F, From, To)] = Middle;
  *llvm::find(F.Blocks[From].Succs, To) = Middle;
  F.Blocks[Middle].Preds = {From};
  F.Blocks[Middle].Succs = {To};
  return Middle;
}

void moveSuccessors(Function &F, BlockId From, BlockId To) {
  F.Blocks[To].Succs = std::exchange(F.Blocks[From].Succs, {});
  for (BlockId Succ : F.Blocks[To].Succs)
    F.Blocks[Succ].Preds[predIndex(F, From, Succ)] = To;
}

void cutOff(Function &F, BlockId B, size_t Index) {
  for (BlockId Succ : std::exchange(F.Blocks[B].Succs, {}))
    removePredecessor(F, B, Succ);
  std::vector<ValueId> &Insts = F.Blocks[B].Insts;
  Origin From = F[Insts[Index ? Index - 1 : 0]].From;
  for (ValueId V : llvm::drop_begin(Insts, Index))
    markRemoved(F, V);
  Insts.resize(Index);
  append(F, B, makeInst(Op::Unreachable, {}, From));
}

/// Gives \p B and its neighbours their new numbers, and drops the edges from blocks without one.
static void renumberBlock(Function &F, BlockId B, const std::vector<BlockId> &NewIds) {
  Block &Current = F.Blocks[B];
  llvm::ArrayRef<ValueId> Phis = phisOf(F, B);
  size_t Kept = 0;
  for (size_t I = 0; I < Current.Preds.size(); ++I) {
    if (NewIds[Current.Preds[I]] == NoId)
      continue;
    for (ValueId Phi : Phis)
      F[Phi].Operands[Kept] = F[Phi].Operands[I];
    Current.Preds[Kept++] = NewIds[Current.Preds[I]];
  }
  Current.Preds.resize(Kept);
  for (ValueId Phi : Phis)
    F[Phi].Operands.resize(Kept);
  for (BlockId &Succ : Current.Succs)
    Succ = NewIds[Succ];
  for (ValueId V : Current.Insts)
    F[V].Parent = NewIds[B];
}

bool removeUnreachableBlocks(Function &F) {
  std::vector<BlockId> Reachable = reversePostOrder(F);
  if (Reachable.size() == F.Blocks.size())
    return false;
  sweep(F);
  std::vector<BlockId> NewIds(F.Blocks.size(), NoId);
  for (BlockId B : Reachable)
    NewIds[B] = 0;
  BlockId Count = 0;
  for (BlockId &Id : NewIds)
    if (Id != NoId)
      Id = Count++;

  for (BlockId B = 0; B < F.Blocks.size(); ++B) {
    if (NewIds[B] == NoId) {
      for (ValueId V : F.Blocks[B].Insts)
        markRemoved(F, V);
      continue;
    }
    renumberBlock(F, B, NewIds);
    if (NewIds[B] != B)
      F.Blocks[NewIds[B]] = std::move(F.Blocks[B]);
  }
  F.Blocks.resize(Count);
  return true;
}

} // namespace jackc::ssa
