//===- Folding.cpp - Which values get a variable ----------------------------------------------===//
#include "Folding.h"

#include "jackc/SSA/Editing.h"
#include "jackc/SSA/Uses.h"
#include "jackc/Support/Platform.h"

using namespace jackc::ssa;

namespace jackc::backend {
namespace {

class Planner {
public:
  Planner(const ssa::Function &F, const BlockFrequencies &Frequency)
      : F(F), Frequency(Frequency), UsersOf(F), IsShared(F.Values.size()) {
    Plan.Of.assign(F.Values.size(), Folding::Variable);
  }

  /// Users are decided before their operands, as far as they share a block.
  FoldingPlan run() {
    for (const Block &B : F.Blocks)
      for (ValueId V : B.Insts)
        if (paysToRepeat(V)) {
          Plan.Of[V] = Folding::Repeated;
          for (ValueId Operand : F[V].Operands)
            IsShared[Operand] = true;
        }
    for (const Block &B : F.Blocks)
      for (ValueId V : llvm::reverse(B.Insts)) {
        if (Plan.Of[V] != Folding::Variable)
          continue;
        matchSignTest(V);
        if (canFold(V))
          Plan.Of[V] = Folding::Folded;
      }
    return std::move(Plan);
  }

private:
  bool hasOneUseInItsBlock(ValueId V) const {
    return UsersOf[V].size() == 1 && isNeighbour(V, UsersOf[V][0]);
  }

  bool isNeighbour(ValueId V, ValueId User) const {
    return F[User].Parent == F[V].Parent && !F[User].is(Op::Phi);
  }

  bool canFold(ValueId V) const {
    if (IsShared[V] || !(isArithmetic(F[V].Opcode) || F[V].is(Op::Load) || F[V].is(Op::LoadGlobal)))
      return false;
    llvm::ArrayRef<ValueId> Users = UsersOf[V];
    if (Users.size() != 2)
      return hasOneUseInItsBlock(V);
    // Two operands may make one use: of a doubling, or of a sign test.
    bool IsDoubled = Users[0] == Users[1] && F[Users[0]].is(Op::Add);
    bool IsTested =
        Plan.Of[Users[0]] == Folding::Absorbed && Plan.Of[Users[1]] == Folding::Absorbed;
    return (IsDoubled || IsTested) && isNeighbour(V, Users[0]);
  }

  bool paysToRepeat(ValueId V) const {
    if (!F[V].is(Op::Add) || UsersOf[V].empty() || hasOneUseInItsBlock(V))
      return false;
    // An index costs what a large offset does, as long as both operands are in RAM anyway.
    constexpr int FarOffset = 8;
    auto Offset = constantOf(F, F[V].Operands[1]);
    if (!Offset && llvm::any_of(F[V].Operands, [&](ValueId Of) { return hasOneUseInItsBlock(Of); }))
      return false;
    auto Weight = [&](ValueId Of) { return F.PrefersSize ? 1 : Frequency[F[Of].Parent]; };
    int Steps = std::max(std::abs(Offset.value_or(FarOffset)) - 1, 0);
    double Saved = Weight(V) * (Offset ? 4 + std::min(Steps, 2) : 3.5);
    for (ValueId User : UsersOf[V]) {
      bool IsStore = F[User].is(Op::Store) && F[User].Operands[1] != V;
      if (!IsStore && !F[User].is(Op::Load))
        return false;
      Saved -= Weight(User) * std::min(Steps, IsStore ? 4 : 2);
    }
    return Saved >= 0;
  }

  void matchSignTest(ValueId V) {
    if (!F[V].is(Op::Lt) || !isConstant(F, F[V].Operands[1], 0))
      return;
    ValueId Either = F[V].Operands[0];
    if (!F[Either].is(Op::Or) || !hasOneUseInItsBlock(Either))
      return;
    for (unsigned Side : {0, 1}) {
      ValueId Tested = F[Either].Operands[Side], Shifted = F[Either].Operands[!Side];
      auto Test = hasOneUseInItsBlock(Shifted) ? asShift(F[Shifted], Tested) : std::nullopt;
      if (!Test)
        continue;
      Plan.SignTests[V] = *Test;
      Plan.Of[Either] = Plan.Of[Shifted] = Folding::Absorbed;
      return;
    }
  }

  std::optional<SignTest> asShift(const Inst &I, ValueId Of) const {
    if (!I.is(Op::Add) && !I.is(Op::Sub))
      return std::nullopt;
    if (auto Right = constantOf(F, I.Operands[1]); Right && I.Operands[0] == Of)
      return SignTest{Of, wrap(I.is(Op::Add) ? *Right : -*Right), false};
    if (auto Left = constantOf(F, I.Operands[0]); Left && I.Operands[1] == Of)
      return SignTest{Of, *Left, I.is(Op::Sub)};
    return std::nullopt;
  }

  const ssa::Function &F;
  const BlockFrequencies &Frequency;
  Users UsersOf;
  /// The base of a repeated address, which is read once for each of that address's users.
  std::vector<bool> IsShared;
  FoldingPlan Plan;
};

} // namespace

FoldingPlan planFolding(const ssa::Function &F, const BlockFrequencies &Frequency) {
  return Planner(F, Frequency).run();
}

} // namespace jackc::backend
