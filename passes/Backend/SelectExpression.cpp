//===- SelectExpression.cpp - Leaves, loads and the choice between ways -----------------------===//
#include "SelectExpression.h"

#include "jackc/Hack/Encoding.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc::hack;

namespace jackc::backend {

/// The first of the cheapest. Ways that reuse a register come first, as a variable that is never
/// read from RAM need not be stored there.
template <typename CostOf> static Ready cheapest(Choices &All, CostOf Cost) {
  return std::move(*std::min_element(
      All.begin(), All.end(), [&](const Ready &L, const Ready &R) { return Cost(L) < Cost(R); }));
}

static unsigned costInA(const Ready &R) { return R.Code.Words + (R.Computes != Comp::A); }

/// Adds \p Amount to \p Value, which is in A or in M, one at a time.
static Ready stepBy(Ready Value, int Amount, Origin From) {
  for (int Left = std::abs(Amount); Left; --Left) {
    if (Value.Computes != Comp::M) {
      Value.Code.compute(Dest::A, Value.Computes, From);
      Value.Computes = Comp::A;
    }
    Value.Computes = on(Value.Computes, Amount > 0 ? Comp::APlus1 : Comp::AMinus1);
  }
  return Value;
}

bool ExpressionSelector::same(NodeId L, NodeId R) const {
  if (L == NoId || R == NoId || F[L].Kind != F[R].Kind)
    return false;
  if (F[L].is(NodeKind::Var))
    return F.Vars[F[L].Imm].Address == F.Vars[F[R].Imm].Address;
  return F[L].Imm == F[R].Imm &&
         std::equal(F[L].Terms.begin(), F[L].Terms.end(), F[R].Terms.begin(), F[R].Terms.end(),
                    [&](Term X, Term Y) { return X.IsNegated == Y.IsNegated && same(X.Id, Y.Id); });
}

std::optional<Linear> ExpressionSelector::linear(NodeId Id) const {
  const Node &N = F[Id];
  if (N.is(NodeKind::Const))
    return Linear::constant(N.Imm);
  if (N.is(NodeKind::Var))
    return Linear::contentsOf(F.Vars[N.Imm].Address);
  if (N.is(NodeKind::Sum) && N.Terms.size() == 1 && !N.Terms[0].IsNegated)
    if (auto Base = linear(N.only()))
      return Base->plus(N.Imm);
  return std::nullopt;
}

bool ExpressionSelector::pointsAt(NodeId Place, const Path &Code) const {
  if (Place == NoId)
    return false;
  if (auto Var = F.asVariable(Place))
    return Code.Regs.A == Linear::constant(F.Vars[*Var].Address);
  return F[Place].is(NodeKind::Load) &&
         (same(Place, Code.Addressed) || linear(F[Place].only()) == Code.Regs.A);
}

void ExpressionSelector::reuseRegisters(Linear Wanted, const Path &Start, Origin From,
                                        Choices &Out) {
  for (Linear InD : Start.Regs.D) {
    std::optional<int16_t> Distance = InD.distanceTo(Wanted);
    if (!Distance)
      continue;
    if (std::abs(*Distance) <= 1)
      Out.push_back({Start, !*Distance ? Comp::D : *Distance > 0 ? Comp::DPlus1 : Comp::DMinus1});
    else if (!Wanted.isConstant())
      Out.push_back({Path(Start).setA(wrap(std::abs(*Distance)), From),
                     *Distance > 0 ? Comp::DPlusA : Comp::DMinusA});
    else if (Wanted.Offset == wrap(-InD.Offset) || Wanted.Offset == ~InD.Offset)
      Out.push_back({Start, Wanted.Offset == ~InD.Offset ? Comp::NotD : Comp::NegD});
  }
  constexpr int MaxSteps = 4;
  if (auto Distance = Start.Regs.A.distanceTo(Wanted); Distance && std::abs(*Distance) <= MaxSteps)
    Out.push_back(stepBy({Start, Comp::A}, *Distance, From));
}

Path ExpressionSelector::pointAt(NodeId Place, const Path &Start, Origin From) {
  if (pointsAt(Place, Start))
    return Start;
  if (auto Var = F.asVariable(Place))
    return Path(Start).setA(F.Vars[*Var].Address, From, F.Vars[*Var].Name);
  Path Code = intoAKeepingD(F[Place].only(), Start, From);
  Code.Addressed = Place;
  return Code;
}

Ready ExpressionSelector::throughA(NodeId Id, const Path &Start, Origin From) {
  const Node &N = F[Id];
  switch (N.Kind) {
  case NodeKind::Const:
    if (std::abs(N.Imm) <= 1)
      return {Start, !N.Imm ? Comp::Zero : N.Imm > 0 ? Comp::One : Comp::MinusOne};
    if (N.Imm > 0)
      return {Path(Start).setA(N.Imm, From), Comp::A};
    if (N.Imm > INT16_MIN)
      return {Path(Start).setA(-N.Imm, From), Comp::NegA};
    return {Path(Start).setA(INT16_MAX, From), Comp::NotA};
  case NodeKind::Table:
    return {Path(Start).add(Inst::symbol(Names.table(N.Imm), From)), Comp::A};
  case NodeKind::Var:
  case NodeKind::Load:
    return {pointAt(Id, Start, From), Comp::M};
  default:
    Ready Value = operand(N.only(), Start, From);
    if (N.is(NodeKind::Not) || N.Terms[0].IsNegated)
      Value.Computes = on(Value.Computes, N.is(NodeKind::Not) ? Comp::NotA : Comp::NegA);
    return stepBy(std::move(Value), N.Imm, From);
  }
}

void ExpressionSelector::choicesKeepingD(NodeId Id, const Path &Start, Origin From, Choices &Out) {
  if (auto Wanted = linear(Id))
    reuseRegisters(*Wanted, Start, From, Out);
  if (!F[Id].needsD())
    Out.push_back(throughA(Id, Start, From));
}

Ready ExpressionSelector::operand(NodeId Id, const Path &Start, Origin From) {
  Choices All;
  choicesKeepingD(Id, Start, From, All);
  Ready Best = cheapest(All, [](const Ready &R) {
    bool IsMadeFromConstant = R.Computes != Comp::A && R.Code.Regs.A.isConstant() &&
                              R.Computes != Comp::M && takesY(R.Computes);
    return std::pair(costInA(R) - (R.Computes == Comp::M), IsMadeFromConstant);
  });
  if (Best.Computes == Comp::M)
    return Best;
  return {finish(std::move(Best), Dest::A, From), Comp::A};
}

Path ExpressionSelector::intoAKeepingD(NodeId Id, const Path &Start, Origin From) {
  if (F[Id].is(NodeKind::Const) && F[Id].Imm >= 0)
    return Path(Start).setA(F[Id].Imm, From);
  Choices All;
  choicesKeepingD(Id, Start, From, All);
  return finish(cheapest(All, costInA), Dest::A, From);
}

Path ExpressionSelector::intoA(NodeId Id, const Path &Start, Origin From) {
  if (F[Id].is(NodeKind::Const))
    return intoAKeepingD(Id, Start, From);
  Choices All = choices(Id, Start, From);
  return finish(cheapest(All, costInA), Dest::A, From);
}

Ready ExpressionSelector::bestForD(NodeId Id, const Path &Start, Origin From, NodeId Last) {
  Choices All = choices(Id, Start, From, Last);
  return cheapest(All, [&](const Ready &R) {
    return R.Code.Words + (R.Computes != Comp::D) + !pointsAt(Last, R.Code);
  });
}

Path ExpressionSelector::intoD(NodeId Id, const Path &Start, Origin From, NodeId Last) {
  return finish(bestForD(Id, Start, From, Last), Dest::D, From);
}

Choices ExpressionSelector::choices(NodeId Id, const Path &Start, Origin From, NodeId Last) {
  const Node &N = F[Id];
  if (N.From != Origin::None)
    From = N.From;

  Choices Out;
  choicesKeepingD(Id, Start, From, Out);
  // D cannot help a tree that A reaches this quickly, unless it holds a part of it.
  constexpr unsigned QuickInA = 3;
  if (N.Terms.empty() || (N.CostInA <= QuickInA && !Start.Regs.D[0].isKnown()))
    return Out;

  switch (N.Kind) {
  case NodeKind::Load:
    Out.push_back({intoA(N.only(), Start, From), Comp::M});
    Out.back().Code.Addressed = Id;
    break;
  case NodeKind::Not: {
    Ready Value = bestForD(N.only(), Start, From, Last);
    if (Value.Computes == Comp::M)
      Out.push_back({std::move(Value.Code), Comp::NotM});
    else
      Out.push_back({finish(std::move(Value), Dest::D, From), Comp::NotD});
    break;
  }
  case NodeKind::Double: {
    Ready Value = bestForD(N.only(), Start, From, NoId);
    Dest Both = Value.Computes == Comp::D ? Dest::A : Dest::AD;
    Out.push_back({finish(std::move(Value), Both, From), Comp::DPlusA});
    break;
  }
  case NodeKind::Sum:
    sum(N, Start, From, Last, Out);
    break;
  case NodeKind::And:
  case NodeKind::Or:
    bitwise(N, Start, From, Last, Out);
    break;
  case NodeKind::Truth:
    Out.push_back(truth(Id, Start, From));
    break;
  case NodeKind::EitherNegative:
    Out.push_back(eitherNegative(Id, Start, From));
    if (N.Terms.size() == 2)
      Out.append(choices(N.Terms[1].Id, Start, From));
    break;
  default:
    Out.push_back(compare(Id, Start, From));
  }
  return Out;
}

} // namespace jackc::backend
