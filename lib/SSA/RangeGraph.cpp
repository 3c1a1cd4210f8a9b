//===- RangeGraph.cpp - Equations between ranges, and their solution --------------------------===//
// All ranges start empty and grow until the equations hold. One that keeps growing is widened, so
// that this ends soon; two more sweeps then take back what widening gave away.
#include "RangeGraph.h"

#include "llvm/ADT/STLExtras.h"

#include <numeric>
#include <queue>

namespace jackc::ssa {

/// How often a range may grow before it is widened.
static constexpr unsigned PatienceInCycle = 2, Patience = 32;

NodeId RangeGraph::add(Node N, Range Value) {
  Nodes.push_back(N);
  Values.push_back(Value);
  return Nodes.size() - 1;
}

NodeId RangeGraph::fixed(Range Value) { return add({Kind::Fixed}, Value); }

NodeId RangeGraph::derive(Kind How, NodeId A, NodeId B, uint8_t Detail) {
  return schedule(add({How, Detail, 0, A, B}));
}

NodeId RangeGraph::collector(Kind How) { return add({How}); }

NodeId RangeGraph::schedule(NodeId N) {
  Nodes[N].Rank = Order.size();
  Order.push_back(N);
  return N;
}

void RangeGraph::flow(NodeId Value, NodeId Guard, NodeId Collector) {
  NodeId Gate = derive(Kind::Gate, Value, Guard);
  Nodes[Gate].Into = Collector;
  Nodes[Gate].NextGate = std::exchange(Nodes[Collector].NextGate, Gate);
}

Range RangeGraph::compute(NodeId Id) const {
  const Node &N = Nodes[Id];
  switch (N.How) {
  case Kind::Arithmetic:
    return evaluate(static_cast<Op>(N.Detail), Values[N.A], Values[N.B]);
  case Kind::Product:
    return product(Values[N.A], Values[N.B]);
  case Kind::Quotient:
    return quotient(Values[N.A], Values[N.B]);
  case Kind::Difference:
    return differenceOfAtLeast(Values[N.A], Values[N.B], N.Detail);
  case Kind::Constraint:
    return constrain(Values[N.A], static_cast<Relation>(N.Detail), Values[N.B]);
  case Kind::Gate:
    return Values[N.B].isEmpty() ? Range() : Values[N.A];
  case Kind::Reached:
    return N.Collected.isEmpty() ? Range() : Range::of(0);
  default:
    return N.Collected;
  }
}

bool RangeGraph::grow(NodeId Id) {
  Node &N = Nodes[Id];
  Range Old = Values[Id], New = join(Old, compute(Id));
  if (New == Old)
    return false;
  bool IsWidened = N.Changes++ >= (N.How == Kind::CyclicJoin ? PatienceInCycle : Patience);
  Values[Id] = IsWidened ? widen(Old, New) : New;
  return true;
}

void RangeGraph::growAll() {
  // The users of all nodes, in one array.
  std::vector<unsigned> Starts(Nodes.size() + 1);
  auto ForEachInput = [&](auto Action) {
    for (NodeId User : Order)
      if (Nodes[User].A != NoId)
        for (NodeId Input : {Nodes[User].A, Nodes[User].B})
          Action(Input, User);
  };
  ForEachInput([&](NodeId Input, NodeId) { ++Starts[Input]; });
  std::partial_sum(Starts.begin(), Starts.end(), Starts.begin());
  std::vector<unsigned> UserRanks(Starts.back());
  ForEachInput([&](NodeId Input, NodeId User) { UserRanks[--Starts[Input]] = Nodes[User].Rank; });

  // Always the earliest node that is out of date, so that a loop settles before what follows it.
  std::priority_queue<unsigned, std::vector<unsigned>, std::greater<>> Stale;
  std::vector<uint8_t> IsStale(Order.size(), true);
  auto Touch = [&](unsigned Rank) {
    if (!std::exchange(IsStale[Rank], true))
      Stale.push(Rank);
  };
  for (unsigned Next = 0; Next < Order.size(); ++Next)
    for (Stale.push(Next); !Stale.empty();) {
      NodeId Id = Order[Stale.top()];
      IsStale[Stale.top()] = false;
      Stale.pop();
      if (!grow(Id))
        continue;
      for (unsigned Use = Starts[Id]; Use < Starts[Id + 1]; ++Use)
        Touch(UserRanks[Use]);
      if (NodeId Into = Nodes[Id].Into; Into != NoId) {
        Nodes[Into].Collected = join(Nodes[Into].Collected, Values[Id]);
        Touch(Nodes[Into].Rank);
      }
    }
}

void RangeGraph::shrinkAll() {
  for (NodeId Id : Order) {
    Node &N = Nodes[Id];
    if (N.How >= Kind::Join) {
      N.Collected = {};
      for (NodeId Gate = N.NextGate; Gate != NoId; Gate = Nodes[Gate].NextGate)
        N.Collected = join(N.Collected, Values[Gate]);
    }
    Values[Id] = meet(Values[Id], compute(Id));
  }
}

std::vector<Range> RangeGraph::solve() {
  growAll();
  llvm::erase_if(NeverEmpty, [&](NodeId Id) { return !Values[Id].isEmpty(); });
  for (NodeId Id : NeverEmpty) {
    Nodes[Id].How = Kind::Fixed;
    Nodes[Id].Collected = Range::all();
  }
  if (!NeverEmpty.empty())
    growAll();
  shrinkAll();
  shrinkAll();
  return std::move(Values);
}

} // namespace jackc::ssa
