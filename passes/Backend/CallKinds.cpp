//===- CallKinds.cpp - Which calls return, and which are recursive ----------------------------===//
#include "Backend.h"

#include "llvm/ADT/SCCIterator.h"

namespace {
struct Caller {
  jackc::ssa::FunctionId Id;
  std::vector<const Caller *> Callees;
};
} // namespace

// NOLINTBEGIN(readability-identifier-naming): LLVM asks for these names.
template <> struct llvm::GraphTraits<const Caller *> {
  using NodeRef = const Caller *;
  using ChildIteratorType = std::vector<NodeRef>::const_iterator;
  static NodeRef getEntryNode(NodeRef Root) { return Root; }
  static ChildIteratorType child_begin(NodeRef Node) { return Node->Callees.begin(); }
  static ChildIteratorType child_end(NodeRef Node) { return Node->Callees.end(); }
};
// NOLINTEND(readability-identifier-naming)

namespace jackc::backend {

CallKinds::CallKinds(const ssa::Module &M) : CycleOf(M.Functions.size()) {
  for (const ssa::Function &F : M.Functions)
    Returns.push_back(llvm::any_of(
        F.Blocks, [&](const ssa::Block &B) { return F[B.terminator()].is(ssa::Op::Return); }));

  ssa::CallGraph Calls(M);
  std::vector<Caller> Nodes(M.Functions.size());
  Caller Root{NoId, {}};
  for (FunctionId Id = 0; Id < Nodes.size(); ++Id) {
    Nodes[Id].Id = Id;
    Root.Callees.push_back(&Nodes[Id]);
    for (FunctionId Callee : Calls.callees(Id))
      if (Returns[Callee])
        Nodes[Id].Callees.push_back(&Nodes[Callee]);
  }

  for (auto Cycle = llvm::scc_begin<const Caller *>(&Root); (*Cycle).front() != &Root; ++Cycle) {
    Cycles.emplace_back();
    for (const Caller *Member : *Cycle) {
      CycleOf[Member->Id] = Cycles.size() - 1;
      Cycles.back().push_back(Member->Id);
    }
  }
}

} // namespace jackc::backend
