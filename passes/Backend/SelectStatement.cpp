//===- SelectStatement.cpp - The instructions for a statement ---------------------------------===//
#include "SelectStatement.h"

#include "jackc/Hack/Encoding.h"

using namespace jackc::hack;

namespace jackc::backend {

static constexpr llvm::StringLiteral ReturnAddress = "return address";

static Path &push(Path &Code, Origin From) {
  return Code.setA(StackPointer, From, "SP")
      .compute(Dest::AM, Comp::MPlus1, From)
      .compute(Dest::M, Comp::D, From);
}

/// Leaves the popped word in M.
static Path &pop(Path &Code, Origin From) {
  return Code.setA(StackPointer, From, "SP")
      .compute(Dest::M, Comp::MMinus1, From)
      .compute(Dest::A, Comp::MPlus1, From);
}

StatementSelector::StatementSelector(const Function &F, llvm::ArrayRef<Function> Program,
                                     Context &Ctx)
    : F(F), Program(Program), Ctx(Ctx), Names(Ctx, F.Source->Name), Expressions(F, Names) {}

Path StatementSelector::prologue() {
  Origin From = F.Source->From;
  Path Code({});
  Code.add(Inst::label(Names.entry(), From));
  if (F.Layout.What == Frame::Kind::Static)
    Code.setA(F.Layout.ReturnSlot, From, ReturnAddress).compute(Dest::M, Comp::D, From);
  else if (F.Layout.What == Frame::Kind::Stacked)
    push(Code, From);
  return Code;
}

/// With an address in D, adding the value and taking it away again needs no temporary:
///   @v  D=D+M  A=D-M  M=D-A
void StatementSelector::storeFromAddressInD(NodeId Place, NodeId Value, const Path &Start,
                                            Origin From, std::vector<Ready> &Out) {
  NodeId Address = F[Place].only();
  if (F[Value].is(NodeKind::Const)) {
    int16_t Size = wrap(std::abs(F[Value].Imm));
    bool IsNegative = F[Value].Imm < 0;
    auto TakeAway = [&](Path Code) {
      Code.setA(Size, From).compute(Dest::A, IsNegative ? Comp::DPlusA : Comp::DMinusA, From);
      Out.push_back({std::move(Code), Comp::DMinusA});
    };
    TakeAway(Expressions.intoD(Address, Start, From)
                 .setA(Size, From)
                 .compute(Dest::D, IsNegative ? Comp::DMinusA : Comp::DPlusA, From));
    // In a table or a sprite, D still holds the sum for the entry before.
    Choices Sums;
    if (auto Where = Expressions.linear(Address))
      ExpressionSelector::reuseRegisters(Where->plus(F[Value].Imm), Start, From, Sums);
    for (Ready &Sum : Sums)
      TakeAway(finish(std::move(Sum), Dest::D, From));
    return;
  }

  Ready Operand = Expressions.operand(Value, Expressions.intoD(Address, Start, From, Value), From);
  // A load may be of the keyboard, which two reads need not find the same.
  if (F[Value].ReadsRam)
    Operand = {finish(std::move(Operand), Dest::A, From), Comp::A};
  Operand.Code.compute(Dest::D, on(Operand.Computes, Comp::DPlusA), From)
      .compute(Dest::A, on(Operand.Computes, Comp::DMinusA), From);
  Out.push_back({std::move(Operand.Code), Comp::DMinusA});
}

Paths StatementSelector::store(NodeId Place, NodeId Value, const Path &Start, Origin From,
                               bool MustKeepInD) {
  bool IsLoad = F[Place].is(NodeKind::Load);
  bool PlaceNeedsD = IsLoad && F[F[Place].only()].needsD();

  std::vector<Ready> AtPlace;
  for (Ready &Way : Expressions.choices(Value, Start, From, Place)) {
    bool IsConstant = !takesY(Way.Computes) && !Inst::compute({}, Way.Computes, From).readsD();
    if (Expressions.pointsAt(Place, Way.Code)) {
      AtPlace.push_back(std::move(Way));
    } else if (IsLoad && IsConstant) {
      AtPlace.push_back({Expressions.intoA(F[Place].only(), Way.Code, From), Way.Computes});
    } else if (!PlaceNeedsD) {
      if (takesY(Way.Computes))
        Way = {finish(std::move(Way), Dest::D, From), Comp::D};
      AtPlace.push_back({Expressions.pointAt(Place, Way.Code, From), Way.Computes});
    }
  }
  if (const Node &N = F[Value]; N.is(NodeKind::Sum) && N.Terms.size() == 1 &&
                                std::abs(N.Imm) == 2 && !N.Terms[0].IsNegated && !IsLoad &&
                                Expressions.same(N.only(), Place)) {
    Comp Step = N.Imm > 0 ? Comp::MPlus1 : Comp::MMinus1;
    AtPlace.push_back({Expressions.pointAt(Place, Start, From).compute(Dest::M, Step, From), Step});
  }
  if (IsLoad && !F[Value].needsD() && !F[F[Place].only()].is(NodeKind::Const))
    storeFromAddressInD(Place, Value, Start, From, AtPlace);

  Paths Out;
  for (Ready &Way : AtPlace) {
    bool IsInD = Way.Computes == Comp::D;
    if (IsInD || !MustKeepInD)
      Out.push_back(finish(Way, Dest::M, From));
    if (!IsInD)
      Out.push_back(finish(std::move(Way), Dest::MD, From));
  }
  return Out;
}

Path StatementSelector::keepResult(const Statement &S, Path Code) {
  if (S.Result != NoId)
    Code.setA(F.Vars[S.Result].Address, S.From, F.Vars[S.Result].Name)
        .compute(Dest::M, Comp::D, S.From);
  return Code;
}

Path StatementSelector::call(const Statement &S, unsigned Number, Path Code) {
  const Function &Callee = Program[S.Callee];
  llvm::StringRef Entry = Labels(Ctx, Callee.Source->Name).entry();
  if (Callee.Layout.What == Frame::Kind::None) {
    if (S.Value != NoId)
      Code = Expressions.intoD(S.Value, Code, S.From);
    return Code.jump(Entry, Comp::Zero, Jump::JMP, S.From, Role::Call);
  }

  llvm::StringRef Back = Names.local("ret", Number);
  Code.add(Inst::symbol(Back, S.From)).compute(Dest::D, Comp::A, S.From);
  Code.jump(Entry, Comp::Zero, Jump::JMP, S.From, Role::Call);
  Code.Steps.back().Inst.Value = S.SavedWords;
  return keepResult(S, Code.add(Inst::label(Back, S.From)));
}

/// See Tables.cpp for what happens at the address.
Path StatementSelector::fetch(const Statement &S, unsigned Number, Path Code) {
  llvm::StringRef Back = Names.local("ret", Number);
  Code.add(Inst::symbol(Back, S.From)).compute(Dest::D, Comp::A, S.From);
  Code.setA(FetchReturn, S.From, ReturnAddress).compute(Dest::M, Comp::D, S.From);
  Inst Enter = Inst::jump(Comp::MinusOne, Jump::JMP, S.From);
  Enter.To = Dest::D;
  return keepResult(
      S,
      Expressions.intoAKeepingD(S.Value, Code, S.From).add(Enter).add(Inst::label(Back, S.From)));
}

Paths StatementSelector::select(const Statement &S, unsigned Number, Registers Before) {
  Path Code(Before);
  switch (S.Kind) {
  case StatementKind::Assign:
    return store(S.Target, S.Value, Code, S.From, false);
  case StatementKind::Store: {
    Paths Out = store(S.Target, S.Value, Code, S.From, S.Result != NoId);
    for (Path &Way : Out)
      Way = keepResult(S, std::move(Way));
    return Out;
  }
  case StatementKind::Fetch:
    return {fetch(S, Number, Code)};
  case StatementKind::Call:
    return {call(S, Number, Code)};
  case StatementKind::Receive:
    return {keepResult(S, Code)};
  case StatementKind::Push:
    Code = Expressions.intoD(S.Value, Code, S.From);
    return {push(Code, S.From)};
  case StatementKind::Pop:
    return {keepResult(S, pop(Code, S.From).compute(Dest::D, Comp::M, S.From))};
  }
  llvm_unreachable("unknown statement");
}

Paths StatementSelector::branch(const Block &B, BlockId Next, const Path &Start) {
  // Where neither side follows, the rarer one pays for the second jump.
  bool JumpsToSecond = B.Succs[0] == Next || (B.Succs[1] != Next && B.FirstShare < 0.5F);
  BlockId Taken = B.Succs[JumpsToSecond], Other = B.Succs[!JumpsToSecond];
  Jump When = JumpsToSecond ? inverse(B.When) : B.When;

  Paths Out;
  for (Ready &Way : Expressions.choices(B.Value, Start, B.ExitFrom)) {
    if (takesY(Way.Computes))
      Way = {finish(std::move(Way), Dest::D, B.ExitFrom), Comp::D};
    Way.Code.jump(labelOf(Taken), Way.Computes, When, B.ExitFrom);
    if (Other != Next)
      Way.Code.jump(labelOf(Other), Comp::Zero, Jump::JMP, B.ExitFrom);
    Out.push_back(std::move(Way.Code));
  }
  return Out;
}

Path StatementSelector::leave(const Block &B, Path Code) {
  Origin From = B.ExitFrom;
  if (B.Value != NoId)
    Code = Expressions.intoD(B.Value, Code, From);
  if (F.Layout.What == Frame::Kind::Stacked)
    pop(Code, From);
  else
    Code.setA(F.Layout.ReturnSlot, From, ReturnAddress);
  return Code.compute(Dest::A, Comp::M, From)
      .add(Inst::jump(Comp::Zero, Jump::JMP, From, Role::Return));
}

Paths StatementSelector::selectExit(const Block &B, BlockId Next, Registers Before) {
  Path Code(Before);
  if (B.Succs.size() == 2)
    return branch(B, Next, Code);
  if (B.Returns)
    return {leave(B, Code)};
  if (!B.Succs.empty() && B.Succs[0] != Next)
    Code.jump(labelOf(B.Succs[0]), Comp::Zero, Jump::JMP, B.ExitFrom);
  return {Code};
}

} // namespace jackc::backend
