//===- BlockCopier.cpp - Duplicating blocks ---------------------------------------------------===//
#include "jackc/SSA/BlockCopier.h"

#include "llvm/ADT/STLExtras.h"

namespace jackc::ssa {

BlockCopier::BlockCopier(Function &F, llvm::ArrayRef<BlockGroup> Groups) : F(F) {
  std::vector<unsigned> GroupOf(F.Blocks.size(), NoId);
  for (unsigned Index = 0; Index < Groups.size(); ++Index)
    for (BlockId B : Groups[Index])
      GroupOf[B] = Index;

  // Each block reads at its top what it needs from other groups, and writes at its end what it
  // defines for them.
  std::vector<VariableId> VariableOf(F.Values.size(), -1);
  std::vector<llvm::SmallVector<ValueId, 2>> Reads(F.Blocks.size());
  for (BlockId B = 0; B < F.Blocks.size(); ++B)
    for (ValueId User : F.Blocks[B].Insts)
      for (size_t Index = 0; Index < F[User].Operands.size(); ++Index) {
        ValueId V = F[User].Operands[Index];
        BlockId At = F[User].is(Op::Phi) ? F.Blocks[B].Preds[Index] : B;
        if (F[V].isLeaf() || GroupOf[F[V].Parent] == NoId || GroupOf[F[V].Parent] == GroupOf[At])
          continue;
        if (VariableOf[V] < 0)
          VariableOf[V] = Vars.create(F[V].Name);
        Reads[At].push_back(F.add(Variables::read(VariableOf[V], F[User].From)));
        F[Reads[At].back()].Parent = At;
        F[User].Operands[Index] = Reads[At].back();
      }
  for (BlockId B = 0; B < F.Blocks.size(); ++B) {
    std::vector<ValueId> &Insts = F.Blocks[B].Insts;
    Insts.insert(Insts.begin() + phisOf(F, B).size(), Reads[B].begin(), Reads[B].end());
  }
  for (ValueId V = 0; V < VariableOf.size(); ++V)
    if (VariableOf[V] >= 0)
      insertBeforeTerminator(F, F[V].Parent, Variables::write(VariableOf[V], V, F[V].From));
}

BlockGroup BlockCopier::copy(const BlockGroup &Group, llvm::ArrayRef<BlockId> Preds) {
  BlockId Top = Group.front();
  BlockGroup Copies;
  llvm::SmallDenseMap<BlockId, BlockId> BlockCopies;
  llvm::SmallDenseMap<ValueId, ValueId, 32> ValueCopies;
  for (BlockId B : Group) {
    Copies.push_back(BlockCopies[B] = addBlock(F));
    for (ValueId V : F.Blocks[B].Insts)
      ValueCopies[V] = append(F, Copies.back(), F[V]);
  }
  auto CopyOf = [&](ValueId V) { return ValueCopies.count(V) ? ValueCopies[V] : V; };
  for (auto [Original, Copy] : ValueCopies)
    if (F[Copy].is(Op::Phi))
      F[Copy].Operands.clear();
    else
      llvm::transform(F[Copy].Operands, F[Copy].Operands.begin(), CopyOf);

  for (BlockId B : Group)
    for (BlockId Succ : F.Blocks[B].Succs) {
      bool IsInner = Succ != Top && BlockCopies.count(Succ);
      addEdge(F, BlockCopies[B], IsInner ? BlockCopies[Succ] : Succ);
      for (ValueId Phi : phisOf(F, Succ)) {
        ValueId Operand = CopyOf(F[Phi].Operands[predIndex(F, B, Succ)]);
        F[IsInner ? ValueCopies[Phi] : Phi].Operands.push_back(Operand);
      }
    }
  for (BlockId Pred : Preds) {
    for (ValueId Phi : phisOf(F, Top))
      F[ValueCopies[Phi]].Operands.push_back(F[Phi].Operands[predIndex(F, Pred, Top)]);
    redirectEdge(F, Pred, Top, Copies.front());
  }
  return Copies;
}

} // namespace jackc::ssa
