//===- TreeFactory.cpp - Making trees that need no temporary ----------------------------------===//
#include "TreeFactory.h"

#include "jackc/Support/Platform.h"

#include "llvm/ADT/STLExtras.h"

using jackc::hack::Jump;

namespace jackc::backend {

NodeId TreeFactory::make(NodeKind Kind, int32_t Imm, llvm::ArrayRef<Term> Terms) {
  // Bounds the time and the recursion that selection spends on one tree.
  constexpr unsigned MaxSize = 48;
  NodeId Id = F.addNode(Kind, Imm, Terms, From);
  bool MayPark = Kind != NodeKind::Load && Kind < NodeKind::Truth;
  return F[Id].Size > MaxSize && MayPark ? park(Id) : Id;
}

NodeId TreeFactory::park(NodeId Value) {
  if (F.asVariable(Value))
    return Value;
  VarId Temporary = F.addVariable({});
  Code.push_back(Statement::assign(Temporary, Value, From));
  return F.read(Temporary);
}

bool TreeFactory::hasTermThatNeedsD(NodeId Value, NodeKind Flattened) const {
  if (!F[Value].is(Flattened))
    return F[Value].needsD();
  return llvm::any_of(F[Value].Terms, [&](Term T) { return F[T.Id].needsD(); });
}

NodeId TreeFactory::add(NodeId Left, NodeId Right, bool Subtracts) {
  if (hasTermThatNeedsD(Left, NodeKind::Sum) && hasTermThatNeedsD(Right, NodeKind::Sum))
    Left = park(Left);

  llvm::SmallVector<Term, 4> Terms;
  int Constant = 0;
  for (auto [Id, IsNegated] : {Term{Left, false}, Term{Right, Subtracts}}) {
    const Node &N = F[Id];
    int Sign = IsNegated ? -1 : 1;
    if (N.is(NodeKind::Const) || N.is(NodeKind::Sum)) {
      Constant += Sign * N.Imm;
      for (Term T : N.Terms)
        Terms.push_back({T.Id, T.IsNegated != IsNegated});
    } else if (N.is(NodeKind::Not) && !N.needsD()) {
      Constant -= Sign;
      Terms.push_back({N.only(), !IsNegated});
    } else {
      Terms.push_back({Id, IsNegated});
    }
  }
  if (Terms.empty())
    return F.constant(wrap(Constant));
  if (Terms.size() == 1 && !Terms[0].IsNegated && !wrap(Constant))
    return Terms[0].Id;
  return make(NodeKind::Sum, wrap(Constant), Terms);
}

NodeId TreeFactory::twice(NodeId Value) {
  return F.asVariable(Value) ? add(Value, Value) : make(NodeKind::Double, 0, {{Value}});
}

NodeId TreeFactory::bitwise(NodeKind Kind, NodeId Left, NodeId Right) {
  if (hasTermThatNeedsD(Left, Kind) && hasTermThatNeedsD(Right, Kind))
    Left = park(Left);
  llvm::SmallVector<Term, 4> Terms;
  for (NodeId Id : {Left, Right}) {
    if (F[Id].is(Kind))
      llvm::append_range(Terms, F[Id].Terms);
    else
      Terms.push_back({Id});
  }
  return make(Kind, 0, Terms);
}

NodeId TreeFactory::invert(NodeId Value) {
  if (F[Value].is(NodeKind::Truth))
    return truth(F[Value].only(), hack::inverse(Jump(F[Value].Imm)));
  if (F[Value].is(NodeKind::Not))
    return F[Value].only();
  return make(NodeKind::Not, 0, {{Value}});
}

NodeId TreeFactory::truth(NodeId Value, Jump When) {
  return make(NodeKind::Truth, int32_t(When), {{Value}});
}

NodeId TreeFactory::less(NodeId Left, NodeId Right) {
  if (isZero(Right))
    return truth(Left, Jump::JLT);
  if (isZero(Left))
    return truth(Right, Jump::JGT);

  // One side is read twice, so it stays in RAM. The other goes through D, where it may be already.
  auto CostInRam = [&](NodeId Side) {
    bool IsFresh = !Code.empty() && F.asVariable(Side) == Code.back().Result;
    return F.asVariable(Side) ? 1 + IsFresh : isQuickLoad(Side) ? 3 : 4;
  };
  if (CostInRam(Right) < CostInRam(Left))
    return truth(make(NodeKind::AtMost, 0, {{Right}, {invert(Left)}}), Jump::JGE);
  return truth(make(NodeKind::Below, 0, {{isQuickLoad(Left) ? Left : park(Left)}, {Right}}),
               Jump::JLT);
}

bool TreeFactory::isQuickLoad(NodeId Value) const {
  constexpr unsigned MaxCost = 5;
  return F[Value].is(NodeKind::Load) && F[Value].CostInA <= MaxCost;
}

NodeId TreeFactory::reloadInSignTest(NodeId Tree, VarId Var) {
  if (Code.empty() || !Code.back().is(StatementKind::Assign) || Code.back().Result != Var ||
      !isQuickLoad(Code.back().Value) || !F[Tree].is(NodeKind::Or) || F[Tree].Terms.size() != 2)
    return Tree;
  Node Or = F[Tree];
  unsigned Side = F.asVariable(Or.Terms[0].Id) == Var;
  Node Sum = F[Or.Terms[Side].Id];
  auto *Inner = llvm::find_if(Sum.Terms, [&](Term T) { return F.asVariable(T.Id) == Var; });
  if (F.asVariable(Or.Terms[!Side].Id) != Var || !Sum.is(NodeKind::Sum) || Inner == Sum.Terms.end())
    return Tree;

  Inner->Id = Or.Terms[!Side].Id = Code.back().Value;
  Code.pop_back();
  Or.Terms[Side].Id = make(NodeKind::Sum, Sum.Imm, Sum.Terms);
  return make(NodeKind::Or, 0, Or.Terms);
}

NodeId TreeFactory::signTest(NodeId Value, const SignTest &Test) {
  llvm::SmallVector<Term, 2> Terms{{Value, Test.Subtracts}};
  if (F.asVariable(Value))
    Terms.push_back(
        {bitwise(NodeKind::Or, add(F.constant(Test.Constant), Value, Test.Subtracts), Value)});
  return truth(make(NodeKind::EitherNegative, Test.Constant, Terms), Jump::JLT);
}

} // namespace jackc::backend
