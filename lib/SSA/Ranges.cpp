//===- Ranges.cpp - From a program to equations between ranges --------------------------------===//
// Below a branch on `lt %i, %n`, the name %i stands for a new node: "%i, as far as it is less than
// %n". A walk down the dominator tree keeps track of what each name stands for.
#include "jackc/SSA/Ranges.h"

#include "RangeGraph.h"

#include "jackc/SSA/Builtins.h"
#include "jackc/SSA/Dominators.h"
#include "jackc/SSA/Editing.h"
#include "jackc/SSA/Effects.h"
#include "jackc/SSA/ScopedMap.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

namespace jackc::ssa {
namespace {

using Kind = RangeGraph::Kind;

/// The nodes through which ranges pass between functions.
struct SharedNodes {
  struct Interface {
    NodeId IsCalled, Result;
    llvm::SmallVector<NodeId, 4> Params;
  };

  NodeId Anything;
  std::vector<Interface> Functions;
  std::vector<NodeId> Globals;
  /// For the regions whose contents are followed.
  llvm::DenseMap<int32_t, NodeId> Regions;
};

class EquationWriter {
public:
  EquationWriter(const Module &M, FunctionId Id, RangeGraph &Graph, const SharedNodes &Shared,
                 std::vector<Ranges::ValueNodes> &Nodes)
      : M(M), F(M.Functions[Id]), Own(Shared.Functions[Id]), Graph(Graph), Shared(Shared),
        Nodes(Nodes), Dom(F), Reached(F.Blocks.size()) {}

  void run() {
    makeNodes();
    for (BlockId B : Dom.treeOrder()) {
      enter(Dom.depth(B));
      Here = Graph.schedule(Reached[B]);
      if (F.Blocks[B].Preds.size() == 1)
        assumeEdge(F.Blocks[B].Preds[0], B);
      for (ValueId V : F.Blocks[B].Insts)
        visit(V);
      for (BlockId Succ : F.Blocks[B].Succs)
        leave(B, Succ);
    }
    Graph.schedule(Own.Result);
  }

private:
  void makeNodes() {
    Nodes.resize(F.Values.size());
    Zero = Graph.fixed(Range::of(0));
    for (auto [Value, V] : F.Constants)
      Nodes[V].Result = Graph.fixed(Range::of(Value));
    for (auto [V, Node] : llvm::zip(F.Params, Own.Params)) {
      Graph.schedule(Node);
      Nodes[V].Result = F.IsBuiltin ? Shared.Anything : Node;
    }
    for (BlockId B : Dom.order()) {
      Reached[B] = B == 0 ? Own.IsCalled : Graph.collector(Kind::Reached);
      bool ClosesCycle = llvm::any_of(
          F.Blocks[B].Preds, [&](BlockId Pred) { return Dom.position(Pred) >= Dom.position(B); });
      for (ValueId Phi : phisOf(F, B))
        Nodes[Phi].Result = Graph.collector(ClosesCycle ? Kind::CyclicJoin : Kind::Join);
    }
  }

  void enter(unsigned Depth) {
    Narrowed.enter(Depth);
    LeastDifference.enter(Depth);
  }

  NodeId nodeOf(ValueId V) const {
    NodeId Node = F[V].is(Op::Const) ? NoId : Narrowed[V];
    return Node == NoId ? Nodes[V].Result : Node;
  }

  NodeId constraint(NodeId A, Relation How, NodeId B) {
    return Graph.derive(Kind::Constraint, A, B, static_cast<uint8_t>(How));
  }
  NodeId arithmetic(Op Opcode, NodeId A, NodeId B) {
    return Graph.derive(Kind::Arithmetic, A, B, static_cast<uint8_t>(Opcode));
  }

  void visit(ValueId V) {
    const Inst &I = F[V];
    auto &[Result, Operands] = Nodes[V];
    if (I.is(Op::Phi)) {
      Graph.schedule(Result);
      return;
    }
    if (!I.Operands.empty()) {
      Operands[0] = nodeOf(I.Operands[0]);
      Operands[1] = I.Operands.size() > 1 ? nodeOf(I.Operands[1]) : Operands[0];
    }
    if (int Least = I.is(Op::Sub) ? LeastDifference[{I.Operands[0], I.Operands[1]}] : -1;
        Least >= 0)
      Result = Graph.derive(Kind::Difference, Operands[0], Operands[1], Least);
    else if (isArithmetic(I.Opcode))
      Result = arithmetic(I.Opcode, Operands[0], Operands[1]);
    else if (I.is(Op::LoadGlobal))
      Result = Shared.Globals[I.Imm];
    else if (I.is(Op::StoreGlobal))
      Graph.flow(Operands[0], Here, Shared.Globals[I.Imm]);
    else if (I.is(Op::Load) && Shared.Regions.count(I.Imm))
      Result = Shared.Regions.lookup(I.Imm);
    else if (I.is(Op::Store) && Shared.Regions.count(I.Imm))
      Graph.flow(Operands[1], Here, Shared.Regions.lookup(I.Imm));
    else if (I.is(Op::Return) && F.HasResult)
      Graph.flow(Operands[0], Here, Own.Result);
    else if (I.is(Op::Call))
      Result = visitCall(I, Operands[0], Operands[1]);
  }

  NodeId visitCall(const Inst &Call, NodeId First, NodeId Second) {
    const SharedNodes::Interface &Callee = Shared.Functions[Call.Imm];
    Graph.flow(Here, Here, Callee.IsCalled);
    for (auto [Argument, Param] : llvm::zip(Call.Operands, Callee.Params))
      Graph.flow(nodeOf(Argument), Here, Param);
    switch (builtinCalledBy(M, Call)) {
    case Builtin::Multiply:
      return Graph.derive(Kind::Product, First, Second);
    case Builtin::Divide:
      return Graph.derive(Kind::Quotient, First, Second);
    case Builtin::Sqrt:
      return Graph.fixed(Range::between(0, 181));
    default:
      return Callee.Result;
    }
  }

  void leave(BlockId B, BlockId Succ) {
    enter(Dom.depth(B) + 1);
    NodeId Taken = Here;
    if (const Inst &Last = F[F.Blocks[B].terminator()]; Last.is(Op::Branch)) {
      Relation How = Succ == F.Blocks[B].Succs[0] ? Relation::Unequal : Relation::Equal;
      Taken = Graph.derive(Kind::Gate, constraint(nodeOf(Last.Operands[0]), How, Zero), Here);
    }
    Graph.flow(Taken, Taken, Reached[Succ]);
    if (phisOf(F, Succ).empty())
      return;
    assumeEdge(B, Succ);
    unsigned Index = predIndex(F, B, Succ);
    for (ValueId Phi : phisOf(F, Succ))
      Graph.flow(nodeOf(F[Phi].Operands[Index]), Taken, Nodes[Phi].Result);
  }

  /// Narrows the values that were tested on the way from \p From to \p To.
  void assumeEdge(BlockId From, BlockId To) {
    const Inst &Last = F[F.Blocks[From].terminator()];
    if (!Last.is(Op::Branch))
      return;
    bool Holds = To == F.Blocks[From].Succs[0];
    const Inst &Test = F[Last.Operands[0]];
    Relation ToZero = Holds ? Relation::Unequal : Relation::Equal;
    if (Test.is(Op::Lt) && Holds) {
      relate(Test.Operands[0], Relation::Less, Test.Operands[1], Relation::Greater);
      LeastDifference.set({Test.Operands[1], Test.Operands[0]}, 1);
    } else if (Test.is(Op::Lt)) {
      relate(Test.Operands[0], Relation::AtLeast, Test.Operands[1], Relation::AtMost);
      LeastDifference.set({Test.Operands[0], Test.Operands[1]}, 0);
    } else if (Test.is(Op::Eq)) {
      Relation How = Holds ? Relation::Equal : Relation::Unequal;
      relate(Test.Operands[0], How, Test.Operands[1], How);
    } else {
      narrow(Last.Operands[0], ToZero, Zero);
    }
  }

  void relate(ValueId X, Relation XToY, ValueId Y, Relation YToX) {
    NodeId OldX = nodeOf(X);
    narrow(X, XToY, nodeOf(Y));
    narrow(Y, YToX, OldX);
  }

  /// Also narrows what \p V was made from.
  void narrow(ValueId V, Relation How, NodeId Other, unsigned Depth = 3) {
    const Inst &I = F[V];
    if (I.is(Op::Const))
      return;
    NodeId Node = constraint(nodeOf(V), How, Other);
    Narrowed.set(V, Node);
    if (Depth-- == 0)
      return;
    if (I.is(Op::Or))
      for (ValueId Part : I.Operands)
        narrow(Part, Relation::BitsOf, Node, Depth);
    else if (I.is(Op::Not))
      narrow(I.Operands[0], Relation::Equal, arithmetic(Op::Not, Node, Node), Depth);
    else if (I.is(Op::Sub) && F[I.Operands[0]].is(Op::Const))
      narrow(I.Operands[1], Relation::Equal, arithmetic(Op::Sub, nodeOf(I.Operands[0]), Node),
             Depth);
    else if (I.is(Op::And) && F[I.Operands[1]].is(Op::Const) && How == Relation::Equal &&
             Other == Zero)
      narrow(I.Operands[0], Relation::BitsOf, Graph.fixed(Range::of(~F[I.Operands[1]].Imm)), Depth);
    else if (I.is(Op::Add) && F[I.Operands[1]].is(Op::Const))
      narrow(I.Operands[0], Relation::Equal, arithmetic(Op::Sub, Node, nodeOf(I.Operands[1])),
             Depth);
  }

  const Module &M;
  const Function &F;
  const SharedNodes::Interface &Own;
  RangeGraph &Graph;
  const SharedNodes &Shared;
  std::vector<Ranges::ValueNodes> &Nodes;
  Dominators Dom;
  std::vector<NodeId> Reached;
  NodeId Here = NoId, Zero = NoId;
  ScopedMap<ValueId, NodeId> Narrowed{NoId};
  /// 0 or 1, for two values of which the first is known to be at least or more than the second.
  ScopedMap<std::pair<ValueId, ValueId>, int> LeastDifference{-1};
};

} // namespace

/// The initialized regions that are read. None, if some store may go anywhere.
static llvm::SetVector<int32_t> findRegionsToFollow(const Module &M) {
  llvm::SetVector<int32_t> Regions;
  for (const Function &F : M.Functions)
    for (const Inst &I : F.Values) {
      if (I.Parent != NoId && I.is(Op::Store) && I.Imm == region::Anywhere)
        return {};
      if (I.Parent != NoId && I.is(Op::Load) && I.Imm >= region::FirstInitialized)
        Regions.insert(I.Imm);
    }
  return Regions;
}

Ranges::Ranges(const Module &M) : Nodes(M.Functions.size()) {
  CallGraph Calls(M);
  RangeGraph Graph;
  SharedNodes Shared;
  Shared.Anything = Graph.fixed(Range::all());
  for (const Function &F : M.Functions) {
    Shared.Functions.push_back(
        {Graph.collector(Kind::Reached), Graph.collector(Kind::CyclicJoin), {}});
    for (size_t Index = 0; Index < F.Params.size(); ++Index)
      Shared.Functions.back().Params.push_back(Graph.collector(Kind::CyclicJoin));
  }
  Graph.flow(Shared.Anything, Shared.Anything, Shared.Functions[M.Entry].IsCalled);
  llvm::BitVector ReadAsZero = findGlobalsReadAsZero(M, Calls);
  for (GlobalId G = 0; G < M.Globals.size(); ++G) {
    Shared.Globals.push_back(Graph.collector(Kind::CyclicJoin));
    if (ReadAsZero[G])
      Graph.flow(Graph.fixed(Range::of(0)), Shared.Anything, Shared.Globals[G]);
  }
  llvm::SetVector<int32_t> Regions = findRegionsToFollow(M);
  for (int32_t Region : Regions) // Jack reads through null, as in `(p = null) | (p[0] > 5)`.
    Graph.neverEmpty(Shared.Regions[Region] = Graph.collector(Kind::CyclicJoin));
  for (const CallGraph::Component &Members : llvm::reverse(Calls.components()))
    for (FunctionId Id : Members)
      EquationWriter(M, Id, Graph, Shared, Nodes[Id]).run();
  for (NodeId Global : Shared.Globals)
    Graph.schedule(Global);
  for (int32_t Region : Regions)
    Graph.schedule(Shared.Regions[Region]);
  Solution = Graph.solve();
}

} // namespace jackc::ssa
