//===- CallGraph.cpp - Who calls whom ---------------------------------------------------------===//
#include "jackc/SSA/CallGraph.h"

#include "llvm/ADT/STLExtras.h"

namespace jackc::ssa {

CallGraph::CallGraph(const Module &M) : Nodes(M.Functions.size()) {
  for (FunctionId Id = 0; Id < M.Functions.size(); ++Id) {
    const Function &F = M.Functions[Id];
    for (const Block &B : F.Blocks)
      for (ValueId V : B.Insts) {
        if (!F[V].is(Op::Call))
          continue;
        auto &Sites = Nodes[F[V].Imm].Sites;
        if (Sites.empty() || Sites.back().Caller != Id)
          Nodes[Id].Callees.push_back(F[V].Imm);
        Sites.push_back({Id, V});
      }
  }
  findComponents();
}

/// Kosaraju's method: the function that a search along calls finishes last lies in a topmost
/// component, which is all that reaches it.
void CallGraph::findComponents() {
  std::vector<FunctionId> Finished;
  std::vector<bool> Seen(Nodes.size());
  llvm::SmallVector<std::pair<FunctionId, unsigned>, 16> Path;
  auto Enter = [&](FunctionId Id) {
    if (!Seen[Id])
      Path.emplace_back(Id, 0);
    Seen[Id] = true;
  };
  for (FunctionId Root = 0; Root < Nodes.size(); ++Root)
    for (Enter(Root); !Path.empty();) {
      auto &[Id, Next] = Path.back();
      if (Next < callees(Id).size())
        Enter(callees(Id)[Next++]);
      else
        Finished.push_back(Path.pop_back_val().first);
    }

  std::vector<bool> Placed(Nodes.size());
  for (FunctionId Root : llvm::reverse(Finished)) {
    if (Placed[Root])
      continue;
    Placed[Root] = true;
    Component Members{Root};
    for (size_t I = 0; I < Members.size(); ++I)
      for (CallSite Site : sites(Members[I]))
        if (!Placed[Site.Caller]) {
          Placed[Site.Caller] = true;
          Members.push_back(Site.Caller);
        }
    Components.push_back(std::move(Members));
  }
  std::reverse(Components.begin(), Components.end());
  for (unsigned Index = 0; Index < Components.size(); ++Index)
    for (FunctionId Id : Components[Index])
      Nodes[Id].ComponentIndex = Index;
}

bool CallGraph::isRecursive(FunctionId Id) const {
  return Components[componentOf(Id)].size() > 1 || llvm::is_contained(callees(Id), Id);
}

std::vector<bool> CallGraph::reachableFrom(llvm::ArrayRef<FunctionId> Roots) const {
  std::vector<bool> Reached(Nodes.size());
  llvm::SmallVector<FunctionId, 16> Work(Roots.begin(), Roots.end());
  while (!Work.empty()) {
    FunctionId Id = Work.pop_back_val();
    if (!Reached[Id])
      llvm::append_range(Work, callees(Id));
    Reached[Id] = true;
  }
  return Reached;
}

} // namespace jackc::ssa
