//===- SelectExpression.h - The cheapest instructions for a tree ------------------------------===//
// A tree can be computed in several ways: from RAM or from what A and D still hold, and with its
// terms in several orders. These functions try them, and the statement that uses the value chooses.
#pragma once

#include "Labels.h"
#include "Registers.h"

#include <map>

namespace jackc::backend {

/// Code after which one computation gives the value. The last step is left open, as the user may
/// want it in D, in A, in M or as a jump's condition.
struct Ready {
  Path Code;
  hack::Comp Computes;
};
using Choices = llvm::SmallVector<Ready, 3>;

class ExpressionSelector {
public:
  ExpressionSelector(const Function &F, const Labels &Names) : F(F), Names(Names) {}

  /// Where it can, a choice ends with M standing for \p Last, a Var or a Load that comes next.
  Choices choices(NodeId Id, const Path &Start, Origin From, NodeId Last = NoId);
  Path intoD(NodeId Id, const Path &Start, Origin From, NodeId Last = NoId);
  Path intoA(NodeId Id, const Path &Start, Origin From);

  // These keep D, and are only for nodes that do not need it.
  Path intoAKeepingD(NodeId Id, const Path &Start, Origin From);
  /// Makes M stand for \p Place, a Var or a Load.
  Path pointAt(NodeId Place, const Path &Start, Origin From);
  /// Leaves the value in A or in M.
  Ready operand(NodeId Id, const Path &Start, Origin From);

  bool same(NodeId L, NodeId R) const;
  bool pointsAt(NodeId Place, const Path &Code) const;
  std::optional<Linear> linear(NodeId Id) const;
  /// The ways to make \p Wanted from what A and D hold.
  static void reuseRegisters(Linear Wanted, const Path &Start, Origin From, Choices &Out);

  /// The seldom-run halves of the exact comparisons, to be placed after the function.
  std::vector<hack::Inst> coldCode() const;

private:
  /// A sum on its way: the computation gives the terms so far, or their negation.
  struct Partial {
    Ready Value;
    bool IsNegated;
    int16_t ConstantLeft;
  };

  Ready throughA(NodeId Id, const Path &Start, Origin From);
  void choicesKeepingD(NodeId Id, const Path &Start, Origin From, Choices &Out);
  Ready bestForD(NodeId Id, const Path &Start, Origin From, NodeId Last);

  llvm::SmallVector<Term, 4> termsAfter(const Node &N, unsigned First, NodeId Last) const;
  llvm::SmallVector<unsigned, 4> firstTerms(const Node &N) const;
  Ready nextOperand(NodeId Id, Ready Before, Origin From, NodeId Last);
  void bitwise(const Node &N, const Path &Start, Origin From, NodeId Last, Choices &Out);
  void sum(const Node &N, const Path &Start, Origin From, NodeId Last, Choices &Out);
  Ready finishSum(Partial Sum, llvm::ArrayRef<Term> Rest, Origin From, NodeId Last);

  Ready truth(NodeId Id, const Path &Start, Origin From);
  Ready compare(NodeId Id, const Path &Start, Origin From);
  Ready eitherNegative(NodeId Id, const Path &Start, Origin From);

  const Function &F;
  const Labels &Names;
  std::map<NodeId, std::vector<hack::Inst>> Cold;
};

/// \p OnA, a computation on A, made to work on \p Operand, which is A or M.
inline hack::Comp on(hack::Comp Operand, hack::Comp OnA) {
  return hack::Comp(unsigned(OnA) | (unsigned(Operand) & 0b1000000));
}

/// \p Code, ended by putting its value in \p To.
inline Path finish(Ready Value, hack::Dest To, Origin From) {
  Value.Code.compute(To, Value.Computes, From);
  return std::move(Value.Code);
}

} // namespace jackc::backend
