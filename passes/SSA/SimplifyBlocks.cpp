//===- SimplifyBlocks.cpp - Removing needless blocks and jumps --------------------------------===//
#include "Simplify.h"

#include "jackc/SSA/Dominators.h"
#include "jackc/SSA/Uses.h"

#include "llvm/ADT/STLExtras.h"

namespace jackc::ssa {

static bool foldConstantBranches(Function &F) {
  bool Changed = false;
  for (BlockId B = 0; B < F.Blocks.size(); ++B) {
    const Inst &Last = F[F.Blocks[B].terminator()];
    if (!Last.is(Op::Branch) || !F[Last.Operands[0]].is(Op::Const))
      continue;
    removeEdge(F, B, F.Blocks[B].Succs[!isConstant(F, Last.Operands[0], 0)]);
    Changed = true;
  }
  if (Changed)
    removeUnreachableBlocks(F);
  return Changed;
}

/// Appends each block to its only predecessor, where that has no other successor.
static bool mergeChains(Function &F) {
  Replacements Phis(F);
  bool Changed = false;
  for (BlockId B : reversePostOrder(F)) {
    Block &Head = F.Blocks[B];
    while (Head.Succs.size() == 1 && F.Blocks[Head.Succs[0]].Preds.size() == 1) {
      BlockId Next = Head.Succs[0];
      markRemoved(F, Head.terminator());
      for (ValueId V : std::exchange(F.Blocks[Next].Insts, {})) {
        F[V].Parent = B;
        Head.Insts.push_back(V);
        if (F[V].is(Op::Phi))
          Phis.replace(V, F[V].Operands[0]);
      }
      moveSuccessors(F, Next, B);
      Changed = true;
    }
  }
  if (Changed)
    Phis.apply();
  return Changed;
}

namespace {

/// Leads edges past the blocks that hold nothing but phis and a jump.
class Bypasser {
public:
  explicit Bypasser(Function &F) : F(F) {}

  bool run() {
    std::vector<BlockId> Order = reversePostOrder(F);
    // A loop keeps its header, or it would merge with a loop inside it.
    std::vector<uint8_t> Seen(F.Blocks.size()), IsHeader(F.Blocks.size());
    for (BlockId B : Order) {
      Seen[B] = true;
      for (BlockId Succ : F.Blocks[B].Succs)
        IsHeader[Succ] |= Seen[Succ];
    }
    for (BlockId B : llvm::reverse(llvm::drop_begin(Order)))
      if (!IsHeader[B] && onlyPassesOn(B))
        bypass(B);
    return Changed;
  }

private:
  /// Whether \p B only jumps, and its phis serve only those of its successor.
  bool onlyPassesOn(BlockId B) {
    const Block &Current = F.Blocks[B];
    llvm::ArrayRef<ValueId> Phis = phisOf(F, B);
    if (Current.Succs.size() != 1 || Phis.size() + 1 != Current.Insts.size())
      return false;
    if (Phis.empty())
      return true;
    if (Uses.empty())
      Uses = countUses(F);
    unsigned OtherUses = 0, Index = predIndex(F, B, Current.Succs[0]);
    for (ValueId Phi : Phis)
      OtherUses += Uses[Phi];
    for (ValueId Phi : phisOf(F, Current.Succs[0]))
      OtherUses -= F[F[Phi].Operands[Index]].Parent == B;
    return OtherUses == 0;
  }

  void bypass(BlockId B) {
    BlockId Target = F.Blocks[B].Succs[0];
    unsigned Exit = predIndex(F, B, Target);
    llvm::ArrayRef<ValueId> Phis = phisOf(F, Target);
    for (size_t Entry = F.Blocks[B].Preds.size(); Entry-- > 0;) {
      BlockId Pred = F.Blocks[B].Preds[Entry];
      auto Incoming = [&](ValueId Phi) {
        ValueId V = F[Phi].Operands[Exit];
        return F[V].Parent == B ? F[V].Operands[Entry] : V;
      };
      if (!llvm::is_contained(F.Blocks[Pred].Succs, Target)) {
        for (ValueId Phi : Phis)
          addOperand(Phi, Incoming(Phi));
        redirectEdge(F, Pred, B, Target);
        Changed = true;
        continue;
      }
      unsigned Direct = predIndex(F, Pred, Target);
      if (llvm::all_of(Phis,
                       [&](ValueId Phi) { return F[Phi].Operands[Direct] == Incoming(Phi); })) {
        removeEdge(F, Pred, B);
        Changed = true;
      }
    }
    if (F.Blocks[B].Preds.empty())
      cutOff(F, B, 0);
  }

  void addOperand(ValueId Phi, ValueId Operand) {
    F[Phi].Operands.push_back(Operand);
    if (!Uses.empty())
      ++Uses[Operand];
  }

  Function &F;
  std::vector<unsigned> Uses; ///< Counted on demand. They may be too high, but never too low.
  bool Changed = false;
};

} // namespace

bool simplifyBlocks(Function &F) {
  if (F.Blocks.size() == 1)
    return false;
  bool Changed = foldConstantBranches(F);
  Changed |= mergeChains(F);
  Changed |= Bypasser(F).run();
  if (Changed)
    removeUnreachableBlocks(F);
  return Changed;
}

} // namespace jackc::ssa
