//===- Variables.cpp - From assignments to values and phis ------------------------------------===//
// Cytron's method: a variable needs a phi where it is live on the dominance frontier of a write.
// Then one walk down the dominator tree knows the current value of every variable.
#include "jackc/SSA/Variables.h"

#include "jackc/SSA/Dominators.h"

#include "llvm/ADT/STLExtras.h"

namespace jackc::ssa {
namespace {

using BlockList = llvm::SmallVector<BlockId, 2>;

/// The variable that \p I reads or writes, or a negative number.
VariableId variableOf(const Inst &I) {
  return I.is(Op::LoadGlobal) || I.is(Op::StoreGlobal) ? ~I.Imm : -1;
}

class Promoter {
public:
  Promoter(Function &F, llvm::ArrayRef<llvm::StringRef> Names)
      : F(F), Names(Names), Dom(F), Accesses(Names.size()), Frontiers(findFrontiers(F, Dom)),
        Marks(F.Blocks.size()), Phis(F.Blocks.size()) {}

  void run() {
    findAccesses();
    for (size_t Var = 0; Var < Names.size(); ++Var)
      if (!Accesses[Var].Readers.empty()) {
        markLiveBlocks(Var);
        placePhis(Var);
      }
    rename();
  }

private:
  void findAccesses() {
    for (BlockId B = 0; B < F.Blocks.size(); ++B)
      for (ValueId V : F.Blocks[B].Insts) {
        VariableId Var = variableOf(F[V]);
        if (Var < 0)
          continue;
        auto &[Readers, Writers] = Accesses[Var];
        BlockList &List = F[V].is(Op::StoreGlobal) ? Writers : Readers;
        if ((Writers.empty() || Writers.back() != B) && (List.empty() || List.back() != B))
          List.push_back(B);
      }
  }

  void markLiveBlocks(VariableId Var) {
    for (BlockId B : Accesses[Var].Writers)
      Marks[B].Writes = Var;
    llvm::SmallVector<BlockId, 16> Work(Accesses[Var].Readers.begin(), Accesses[Var].Readers.end());
    while (!Work.empty()) {
      BlockId B = Work.pop_back_val();
      if (std::exchange(Marks[B].IsLive, Var) == Var)
        continue;
      for (BlockId Pred : F.Blocks[B].Preds)
        if (Marks[Pred].Writes != Var)
          Work.push_back(Pred);
    }
  }

  void placePhis(VariableId Var) {
    BlockList &Work = Accesses[Var].Writers;
    while (!Work.empty())
      for (BlockId Join : Frontiers[Work.pop_back_val()]) {
        if (Marks[Join].IsLive != Var || std::exchange(Marks[Join].HasPhi, Var) == Var)
          continue;
        Inst Phi = makeInst(Op::Phi, {}, F[F.Blocks[Join].Insts.front()].From);
        Phi.Name = Names[Var];
        Phi.Parent = Join;
        Phi.Operands.resize(F.Blocks[Join].Preds.size());
        Phis[Join].emplace_back(Var, F.add(std::move(Phi)));
        Work.push_back(Join);
      }
  }

  void rename() {
    Current.assign(Names.size(), F.constant(0));
    Replacements Reads(F);
    std::vector<size_t> HistoryAtDepth;
    for (BlockId B : Dom.treeOrder()) {
      HistoryAtDepth.resize(Dom.depth(B) + 1, History.size());
      for (; History.size() > HistoryAtDepth.back(); History.pop_back())
        Current[History.back().first] = History.back().second;
      renameInBlock(B, Reads);
    }
    Reads.apply();
  }

  void renameInBlock(BlockId B, Replacements &Reads) {
    for (auto [Var, Phi] : Phis[B])
      assign(Var, Phi);
    std::vector<ValueId> &Insts = F.Blocks[B].Insts;
    for (ValueId V : Insts) {
      VariableId Var = variableOf(F[V]);
      if (Var >= 0 && F[V].is(Op::LoadGlobal)) {
        Reads.replace(V, Current[Var]);
      } else if (Var >= 0) {
        assign(Var, Reads.resolve(F[V].Operands[0]));
        markRemoved(F, V);
      }
    }
    auto NewPhis = llvm::make_second_range(Phis[B]);
    Insts.insert(Insts.begin(), NewPhis.begin(), NewPhis.end());
    for (BlockId Succ : F.Blocks[B].Succs) {
      unsigned Index = Phis[Succ].empty() ? 0 : predIndex(F, B, Succ);
      for (auto [Var, Phi] : Phis[Succ])
        F[Phi].Operands[Index] = Current[Var];
    }
  }

  void assign(VariableId Var, ValueId Value) {
    History.emplace_back(Var, std::exchange(Current[Var], Value));
    if (F[Value].Name.empty() && !F[Value].isLeaf())
      F[Value].Name = Names[Var];
  }

  struct AccessLists {
    BlockList Readers; ///< Those that read it before they write it.
    BlockList Writers;
  };
  /// The last variable for which each of these held.
  struct BlockMarks {
    VariableId Writes = -1, IsLive = -1, HasPhi = -1;
  };
  using Binding = std::pair<VariableId, ValueId>;

  Function &F;
  llvm::ArrayRef<llvm::StringRef> Names;
  Dominators Dom;
  std::vector<AccessLists> Accesses;
  std::vector<BlockList> Frontiers;
  std::vector<BlockMarks> Marks;
  std::vector<llvm::SmallVector<Binding, 1>> Phis;
  std::vector<ValueId> Current;
  std::vector<Binding> History; ///< What each assignment on the way down the tree replaced.
};

} // namespace

void Variables::promote(Function &F) const {
  removeUnreachableBlocks(F);
  if (!Names.empty())
    Promoter(F, Names).run();
}

} // namespace jackc::ssa
