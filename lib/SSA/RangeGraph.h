//===- RangeGraph.h - Equations between ranges, and their solution ----------------------------===//
// Every node's range follows from those of other nodes. A node may also stand for a block or an
// edge: its range is empty unless the program can get there.
#pragma once

#include "jackc/SSA/Range.h"

namespace jackc::ssa {

using NodeId = uint32_t;

class RangeGraph {
public:
  enum class Kind : uint8_t {
    Fixed,
    Arithmetic, ///< Detail is the Op.
    Product,
    Quotient,
    Difference, ///< Detail is its least true value.
    Constraint, ///< Detail is the Relation.
    Gate,       ///< The first input, once the second is not empty.
    Join,       ///< All that flows into it.
    CyclicJoin, ///< The same, where a cycle may close, so that it must be widened early.
    Reached,    ///< 0, once anything flows into it.
  };

  NodeId fixed(Range Value);
  NodeId derive(Kind How, NodeId A, NodeId B, uint8_t Detail = 0);
  /// One of the three kinds that collect flows. It must be scheduled once.
  NodeId collector(Kind How);
  /// Nodes are solved in the order in which they are scheduled; the others are when they are made.
  NodeId schedule(NodeId N);
  /// Lets \p Value flow into \p Collector if the program gets to \p Guard.
  void flow(NodeId Value, NodeId Guard, NodeId Collector);

  /// Lets \p Collector hold anything, should nothing turn out to flow into it.
  void neverEmpty(NodeId Collector) { NeverEmpty.push_back(Collector); }

  /// The range of each node.
  std::vector<Range> solve();

private:
  struct Node {
    Kind How;
    uint8_t Detail = 0;
    uint8_t Changes = 0;
    NodeId A = NoId, B = NoId;
    NodeId Into = NoId;     ///< For a gate, its collector.
    NodeId NextGate = NoId; ///< Links a collector and its gates.
    unsigned Rank = 0;
    Range Collected = {};
  };

  NodeId add(Node N, Range Value = {});
  Range compute(NodeId N) const;
  bool grow(NodeId N);
  void growAll();
  void shrinkAll();

  std::vector<Node> Nodes;
  std::vector<Range> Values;
  std::vector<NodeId> Order, NeverEmpty;
};

} // namespace jackc::ssa
