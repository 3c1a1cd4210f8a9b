//===- SelectComparison.cpp - Trees that jump inside themselves -------------------------------===//
#include "SelectExpression.h"

using namespace jackc::hack;

namespace jackc::backend {

Ready ExpressionSelector::truth(NodeId Id, const Path &Start, Origin From) {
  auto When = Jump(F[Id].Imm);
  llvm::StringRef Done = Names.local("truth", Id);
  Path Code = intoD(F[Id].only(), Start, From);
  if (When == Jump::JEQ || When == Jump::JNE) {
    Code.jump(Done, Comp::D, Jump::JEQ, From).compute(Dest::D, Comp::MinusOne, From);
    return {Code.add(Inst::label(Done, From)), When == Jump::JEQ ? Comp::NotD : Comp::D};
  }

  llvm::StringRef Holds = Names.local("true", Id);
  Code.jump(Holds, Comp::D, When, From).setDAndJump(Done, Comp::Zero, Jump::JMP, From);
  Code.add(Inst::label(Holds, From)).compute(Dest::D, Comp::MinusOne, From);
  return {Code.add(Inst::label(Done, From)), Comp::D};
}

/// v - x can overflow, but then v and x differ in sign. So where x >= 0, v < x if v - x or v is
/// negative, and elsewhere if both are. With ~x in D the same steps give v - x - 1.
Ready ExpressionSelector::compare(NodeId Id, const Path &Start, Origin From) {
  const Node &N = F[Id];
  bool IsBelow = N.is(NodeKind::Below);
  llvm::StringRef Negative = Names.local("negative", Id), Done = Names.local("compared", Id);
  auto Subtract = [&](const Path &Before, Comp Combines) {
    return pointAt(N.Terms[0].Id, Before, From)
        .compute(Dest::D, IsBelow ? Comp::MMinusD : Comp::DPlusM, From)
        .compute(Dest::D, Combines, From);
  };

  Path Seldom = Subtract(Path({}).add(Inst::label(Negative, From)), Comp::DAndM);
  Cold[Id] = Seldom.jump(Done, Comp::Zero, Jump::JMP, From).instructions();

  Path Code = intoD(N.Terms[1].Id, Start, From);
  Code.jump(Negative, Comp::D, IsBelow ? Jump::JLT : Jump::JGE, From);
  // Both halves must read the same variables, as only this one shows which stores are needed.
  Code.Regs = {};
  return {Subtract(Code, Comp::DOrM).add(Inst::label(Done, From)), Comp::D};
}

Ready ExpressionSelector::eitherNegative(NodeId Id, const Path &Start, Origin From) {
  const Node &N = F[Id];
  llvm::StringRef Done = Names.local("compared", Id);
  Path Code = intoD(N.only(), Start, From);
  Code.jump(Done, Comp::D, Jump::JLT, From);
  if (N.Terms[0].IsNegated)
    Code.setA(N.Imm, From).compute(Dest::D, Comp::AMinusD, From);
  else
    Code.setA(wrap(-N.Imm), From).compute(Dest::D, Comp::DMinusA, From);
  return {Code.add(Inst::label(Done, From)), Comp::D};
}

std::vector<Inst> ExpressionSelector::coldCode() const {
  std::vector<Inst> Code;
  for (const auto &Entry : Cold)
    Code.insert(Code.end(), Entry.second.begin(), Entry.second.end());
  return Code;
}

} // namespace jackc::backend
