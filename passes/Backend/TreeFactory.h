//===- TreeFactory.h - Making trees that need no temporary ------------------------------------===//
// Where both operands need D, one is assigned to a new variable first.
#pragma once

#include "Folding.h"
#include "Trees.h"

namespace jackc::backend {

class TreeFactory {
public:
  /// Such assignments go to the end of \p Code.
  TreeFactory(Function &F, std::vector<Statement> &Code, Origin From)
      : F(F), Code(Code), From(From) {}

  NodeId add(NodeId Left, NodeId Right, bool Subtracts = false);
  NodeId negate(NodeId Value) { return add(F.constant(0), Value, true); }
  NodeId twice(NodeId Value);
  NodeId bitwise(NodeKind Kind, NodeId Left, NodeId Right);
  NodeId invert(NodeId Value);
  NodeId load(NodeId Address) { return make(NodeKind::Load, 0, {{Address}}); }

  NodeId equal(NodeId Left, NodeId Right) { return truth(add(Left, Right, true), hack::Jump::JEQ); }
  NodeId less(NodeId Left, NodeId Right);
  NodeId signTest(NodeId Value, const SignTest &Test);

  /// `t = p[1]; (t - x | t) < 0` can read p[1] twice and do without t, if \p Var is such a t and
  /// \p Tree holds its only two uses. Only the second read's sign counts, which no key changes.
  NodeId reloadInSignTest(NodeId Tree, VarId Var);

  /// A variable that holds \p Value.
  NodeId park(NodeId Value);

private:
  NodeId make(NodeKind Kind, int32_t Imm, llvm::ArrayRef<Term> Terms);
  NodeId truth(NodeId Value, hack::Jump When);
  bool hasTermThatNeedsD(NodeId Value, NodeKind Flattened) const;
  bool isQuickLoad(NodeId Value) const;
  bool isZero(NodeId Value) const { return F[Value].is(NodeKind::Const) && !F[Value].Imm; }

  Function &F;
  std::vector<Statement> &Code;
  Origin From;
};

} // namespace jackc::backend
