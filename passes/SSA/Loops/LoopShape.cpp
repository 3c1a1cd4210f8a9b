//===- LoopShape.cpp - Preheaders and counters ------------------------------------------------===//
#include "LoopShape.h"

#include "jackc/SSA/Editing.h"

#include "llvm/ADT/STLExtras.h"

namespace jackc::ssa {

/// Leads the edges from \p Entries to \p Header through one new block.
static void gatherEdges(Function &F, llvm::ArrayRef<BlockId> Entries, BlockId Header) {
  BlockId Gathering = addBlock(F);
  Origin From = F[F.Blocks[Header].Insts.front()].From;
  for (ValueId Phi : phisOf(F, Header)) {
    Inst Part = makeInst(Op::Phi, {}, From);
    for (BlockId Entry : Entries)
      Part.Operands.push_back(F[Phi].Operands[predIndex(F, Entry, Header)]);
    ValueId Gathered = append(F, Gathering, std::move(Part));
    F[Phi].Operands.push_back(Gathered);
  }
  append(F, Gathering, makeInst(Op::Jump, {}, From));
  addEdge(F, Gathering, Header);
  for (BlockId Entry : Entries)
    redirectEdge(F, Entry, Header, Gathering);
}

bool addPreheaders(Function &F) {
  if (F.Blocks.size() == 1)
    return false;
  Dominators Dom(F);
  bool HasLoop = false;
  for (BlockId Header : Dom.order()) {
    llvm::SmallVector<BlockId, 2> Entries;
    for (BlockId Pred : F.Blocks[Header].Preds)
      if (!Dom.dominates(Header, Pred))
        Entries.push_back(Pred);
    if (Entries.size() == F.Blocks[Header].Preds.size())
      continue;
    HasLoop = true;
    if (Entries.size() > 1)
      gatherEdges(F, Entries, Header);
    else if (F.Blocks[Entries[0]].Succs.size() > 1)
      splitEdge(F, Entries[0], Header);
  }
  return HasLoop;
}

BlockId preheaderOf(const Function &F, const Loops &Nest, LoopId L) {
  return *llvm::find_if(F.Blocks[Nest[L].Header].Preds,
                        [&](BlockId Pred) { return !Nest.contains(L, Pred); });
}

bool recurses(const Function &F, FunctionId Id, const Loop &Body, const CallGraph &Calls) {
  return llvm::any_of(Body.Blocks, [&](BlockId B) {
    return llvm::any_of(F.Blocks[B].Insts, [&](ValueId V) {
      return F[V].is(Op::Call) && Calls.inSameComponent(Id, F[V].Imm);
    });
  });
}

BlockId exitFrom(const Function &F, const Loops &Nest, LoopId L, BlockId B) {
  for (BlockId Succ : F.Blocks[B].Succs)
    if (!Nest.contains(L, Succ))
      return Succ;
  return NoId;
}

std::optional<Counter> asCounter(const Function &F, const Loops &Nest, LoopId L, ValueId Phi) {
  BlockId Header = Nest[L].Header;
  if (!F[Phi].is(Op::Phi) || F[Phi].Parent != Header || Nest[L].Latches.size() != 1)
    return std::nullopt;
  unsigned Back = predIndex(F, Nest[L].Latches[0], Header);
  ValueId Next = F[Phi].Operands[Back];
  if (!F[Next].is(Op::Add) || !llvm::is_contained(F[Next].Operands, Phi))
    return std::nullopt;
  ValueId Step = F[Next].Operands[F[Next].Operands[0] == Phi];
  if (!isInvariant(F, Nest, L, Step))
    return std::nullopt;
  return Counter{Phi, F[Phi].Operands[!Back], Step, Next};
}

Counter addCounter(Function &F, const Counter &Model, ValueId Start, ValueId Step) {
  ValueId Phi = insertAt(F, F[Model.Phi].Parent, 0, makeInst(Op::Phi, {}, F[Model.Phi].From));
  BlockId Stepping = F[Model.Next].Parent;
  const std::vector<ValueId> &Insts = F.Blocks[Stepping].Insts;
  ValueId Next = insertAt(F, Stepping, llvm::find(Insts, Model.Next) - Insts.begin(),
                          makeInst(Op::Add, {Phi, Step}, F[Model.Next].From));
  for (ValueId Operand : F[Model.Phi].Operands)
    F[Phi].Operands.push_back(Operand == Model.Next ? Next : Start);
  return {Phi, Start, Step, Next};
}

} // namespace jackc::ssa
