//===- Trees.cpp - The back end's view of a function ------------------------------------------===//
#include "Trees.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLExtras.h"

namespace jackc::backend {

/// Past this, a chain of `A=A+1` costs more than computing in D and parking the result.
static constexpr unsigned MaxCostInA = 9;

static unsigned costInA(const Function &F, const Node &N) {
  switch (N.Kind) {
  case NodeKind::Const:
    return N.Imm < -1 ? 2 : 1;
  case NodeKind::Table:
    return 1;
  case NodeKind::Var:
    return 2;
  case NodeKind::Load:
    return F[N.only()].CostInA + 1;
  case NodeKind::Not:
  case NodeKind::Sum: {
    if (N.Terms.size() != 1)
      return Node::NeedsD;
    const Node &Inner = F[N.only()];
    unsigned Steps = N.is(NodeKind::Not) ? 1 : std::abs(N.Imm) + N.Terms[0].IsNegated;
    bool FirstIsFree = Steps && (Inner.is(NodeKind::Var) || Inner.is(NodeKind::Load));
    return Inner.CostInA + Steps - FirstIsFree;
  }
  default:
    return Node::NeedsD;
  }
}

VarId Function::addVariable(llvm::StringRef Name, ssa::GlobalId Global) {
  Vars.push_back({Name, Global, NoId, 0, false});
  return Vars.size() - 1;
}

NodeId Function::addNode(NodeKind Kind, int32_t Imm, llvm::ArrayRef<Term> Terms, Origin From) {
  Node N;
  N.Kind = Kind;
  N.Imm = Imm;
  N.Terms.assign(Terms.begin(), Terms.end());
  N.From = From;
  N.ReadsRam = Kind == NodeKind::Load;
  for (Term T : Terms) {
    N.Size += Nodes[T.Id].Size;
    N.ReadsRam |= Nodes[T.Id].ReadsRam;
  }
  if (unsigned Cost = costInA(*this, N); Cost <= MaxCostInA)
    N.CostInA = Cost;
  Nodes.push_back(std::move(N));
  return Nodes.size() - 1;
}

std::optional<VarId> Function::asVariable(NodeId Id) const {
  if (Id == NoId || !Nodes[Id].is(NodeKind::Var))
    return std::nullopt;
  return Nodes[Id].Imm;
}

bool Function::reads(NodeId Id, VarId Var) const {
  bool Found = false;
  forEachRead(Id, [&](VarId Read) { Found |= Read == Var; });
  return Found;
}

void Function::forEachRead(NodeId Id, llvm::function_ref<void(VarId)> Visit) const {
  if (Id == NoId)
    return;
  if (auto Var = asVariable(Id))
    Visit(*Var);
  for (Term T : Nodes[Id].Terms)
    forEachRead(T.Id, Visit);
}

void Function::forEachRead(const Statement &S, llvm::function_ref<void(VarId)> Visit) const {
  forEachRead(S.Value, Visit);
  if (S.is(StatementKind::Store))
    forEachRead(S.Target, Visit);
  for (NodeId Argument : S.Arguments)
    forEachRead(Argument, Visit);
}

std::vector<llvm::SmallVector<BlockId, 2>> Function::predecessors() const {
  std::vector<llvm::SmallVector<BlockId, 2>> Preds(Blocks.size());
  for (BlockId B : reversePostOrder())
    for (BlockId Succ : Blocks[B].Succs)
      Preds[Succ].push_back(B);
  return Preds;
}

std::vector<BlockId> Function::reversePostOrder() const {
  std::vector<BlockId> Order;
  std::vector<bool> Seen(Blocks.size());
  std::vector<std::pair<BlockId, unsigned>> Stack{{0, 0}};
  Seen[0] = true;
  while (!Stack.empty()) {
    auto &[B, Visited] = Stack.back();
    const auto &Succs = Blocks[B].Succs;
    if (Visited == Succs.size()) {
      Order.push_back(B);
      Stack.pop_back();
    } else if (BlockId Next = Succs[Succs.size() - ++Visited]; !Seen[Next]) {
      Seen[Next] = true;
      Stack.emplace_back(Next, 0);
    }
  }
  std::reverse(Order.begin(), Order.end());
  return Order;
}

void appendParallelMoves(Function &F, std::vector<Move> Moves, Origin From,
                         std::vector<Statement> &Code) {
  llvm::erase_if(Moves, [&](Move M) { return F.asVariable(M.Value) == M.To; });

  llvm::SmallDenseMap<VarId, int> Readers;
  auto CountReads = [&](Move M, int Change) {
    F.forEachRead(M.Value, [&](VarId Var) { Readers[Var] += Var == M.To ? 0 : Change; });
  };
  for (Move M : Moves)
    CountReads(M, 1);

  std::vector<Move> Parked;
  while (!Moves.empty()) {
    auto Next = llvm::find_if(Moves, [&](Move M) { return Readers.lookup(M.To) == 0; });
    bool IsCycle = Next == Moves.end();
    if (IsCycle)
      Next = Moves.begin();
    Move M = *Next;
    Moves.erase(Next);
    CountReads(M, -1);
    if (IsCycle) {
      VarId Temporary = F.addVariable(F.Vars[M.To].Name);
      Parked.push_back({M.To, F.read(Temporary)});
      M.To = Temporary;
    }
    Code.push_back(Statement::assign(M.To, M.Value, From));
  }
  for (Move M : Parked)
    Code.push_back(Statement::assign(M.To, M.Value, From));
}

} // namespace jackc::backend
