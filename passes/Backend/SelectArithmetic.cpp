//===- SelectArithmetic.cpp - Sums, `and` and `or` of many terms ------------------------------===//
// One term goes into D, and each of the others joins it from A or M:
//
//   a + b - 5        @5  D=A  @a  D=M-D  @b  D=D+M
#include "SelectExpression.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc::hack;

namespace jackc::backend {

/// The terms that are worth trying first.
llvm::SmallVector<unsigned, 4> ExpressionSelector::firstTerms(const Node &N) const {
  constexpr unsigned MaxTries = 4;
  llvm::SmallVector<unsigned, 4> Indices;
  for (unsigned I = 0; I < N.Terms.size(); ++I) {
    if (F[N.Terms[I].Id].needsD())
      return {I};
    if (Indices.size() < MaxTries)
      Indices.push_back(I);
  }
  return Indices;
}

/// The terms other than number \p First. Equal ones are neighbours, so that they share their `@`.
llvm::SmallVector<Term, 4> ExpressionSelector::termsAfter(const Node &N, unsigned First,
                                                          NodeId Last) const {
  llvm::SmallVector<Term, 4> Rest;
  for (unsigned I = 0; I < N.Terms.size(); ++I) {
    if (I == First)
      continue;
    auto IsTwin = [&](Term T) { return same(T.Id, N.Terms[I].Id); };
    bool FollowsFirst = First < N.Terms.size() && IsTwin(N.Terms[First]);
    Rest.insert(FollowsFirst ? Rest.begin() : llvm::find_if(Rest, IsTwin), N.Terms[I]);
  }
  std::stable_partition(Rest.begin(), Rest.end(), [&](Term T) { return !same(T.Id, Last); });
  return Rest;
}

/// Puts \p Before in D, and the next term in A or M.
Ready ExpressionSelector::nextOperand(NodeId Id, Ready Before, Origin From, NodeId Last) {
  Path Code = finish(std::move(Before), Dest::D, From);
  if (same(Id, Last) && (F[Id].is(NodeKind::Var) || F[Id].is(NodeKind::Load)))
    return {pointAt(Id, Code, From), Comp::M};
  return operand(Id, Code, From);
}

void ExpressionSelector::bitwise(const Node &N, const Path &Start, Origin From, NodeId Last,
                                 Choices &Out) {
  Comp Operation = N.is(NodeKind::And) ? Comp::DAndA : Comp::DOrA;
  for (unsigned First : firstTerms(N)) {
    auto Rest = termsAfter(N, First, Last);
    Ready Value = bestForD(N.Terms[First].Id, Start, From, Rest.front().Id);
    for (Term T : Rest) {
      Value = nextOperand(T.Id, std::move(Value), From, Last);
      Value.Computes = on(Value.Computes, Operation);
    }
    Out.push_back(std::move(Value));
  }
}

Ready ExpressionSelector::finishSum(Partial Sum, llvm::ArrayRef<Term> Rest, Origin From,
                                    NodeId Last) {
  auto Join = [&](Ready Operand, bool Subtracts) {
    Comp OnA = Sum.IsNegated == Subtracts ? Comp::DPlusA
               : Subtracts                ? Comp::DMinusA
                                          : Comp::AMinusD;
    Sum.Value = {std::move(Operand.Code), on(Operand.Computes, OnA)};
    Sum.IsNegated &= Subtracts;
  };
  auto AddConstant = [&] {
    int Amount = std::exchange(Sum.ConstantLeft, 0);
    if (!Amount)
      return;
    Path Code = finish(std::move(Sum.Value), Dest::D, From);
    if (Amount == -1 && Sum.IsNegated) {
      Sum.Value = {std::move(Code), Comp::NotD};
      Sum.IsNegated = false;
    } else if (std::abs(Amount) == 1) {
      Sum.Value = {std::move(Code), (Amount > 0) != Sum.IsNegated ? Comp::DPlus1 : Comp::DMinus1};
    } else {
      Join({Code.setA(wrap(std::abs(Amount)), From), Comp::A}, Amount < 0);
    }
  };

  for (Term T : Rest) {
    if (same(T.Id, Last))
      AddConstant();
    Join(nextOperand(T.Id, std::move(Sum.Value), From, Last), T.IsNegated);
  }
  AddConstant();
  if (Sum.IsNegated)
    return {finish(std::move(Sum.Value), Dest::D, From), Comp::NegD};
  return std::move(Sum.Value);
}

void ExpressionSelector::sum(const Node &N, const Path &Start, Origin From, NodeId Last,
                             Choices &Out) {
  auto Constant = static_cast<int16_t>(N.Imm);
  for (unsigned Index : firstTerms(N)) {
    Term First = N.Terms[Index];
    auto Rest = termsAfter(N, Index, Last);
    // Goes on from a start that gives the first term + Included.
    auto GoOn = [&](Ready Value, int Included) {
      int16_t Left = wrap(Constant - (First.IsNegated ? -Included : Included));
      Out.push_back(finishSum({std::move(Value), First.IsNegated, Left}, Rest, From, Last));
    };

    if (auto Wanted = linear(First.Id))
      for (Linear InD : Start.Regs.D)
        if (auto Distance = Wanted->distanceTo(InD); Distance && *Distance)
          GoOn({Start, Comp::D}, *Distance);

    Ready Value = bestForD(First.Id, Start, From, Rest.empty() ? NoId : Rest.front().Id);
    // A load can add one, or negate, for free.
    if (Value.Computes == Comp::M && Constant && std::abs(Constant) <= 2) {
      bool Up = (Constant > 0) != First.IsNegated;
      GoOn({Value.Code, Up ? Comp::MPlus1 : Comp::MMinus1}, Up ? 1 : -1);
    }
    if (Value.Computes == Comp::M && First.IsNegated)
      Out.push_back(finishSum({{Value.Code, Comp::NegM}, false, Constant}, Rest, From, Last));
    GoOn(std::move(Value), 0);

    if (F[First.Id].needsD())
      return;
  }

  if (std::abs(Constant) > 1 && Constant != INT16_MIN) {
    Choices Starts;
    reuseRegisters(Linear::constant(Constant), Start, From, Starts);
    Starts.push_back({Path(Start).setA(std::abs(Constant), From), //
                      Constant > 0 ? Comp::A : Comp::NegA});
    for (Ready &Value : Starts)
      Out.push_back(finishSum({std::move(Value), false, 0}, termsAfter(N, NoId, Last), From, Last));
  }
}

} // namespace jackc::backend
