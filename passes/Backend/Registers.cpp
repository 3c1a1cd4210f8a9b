//===- Registers.cpp - Code under construction, and what it leaves in A and D -----------------===//
#include "Registers.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc::hack;

namespace jackc::backend {

static Linear sum(Linear X, Linear Y) {
  if (X.isConstant())
    return Y.plus(X.Offset);
  return Y.isConstant() ? X.plus(Y.Offset) : Linear();
}

static Linear difference(Linear X, Linear Y) {
  return Y.isConstant() ? X.plus(-Y.Offset) : Linear();
}

static Linear evaluate(Comp Computes, Linear D, Linear Y) {
  auto Negated = [](Linear X) { return difference(Linear::constant(0), X); };
  // Without its `a` bit, a computation on M reads as the same one on A.
  switch (Comp(unsigned(Computes) & 0b0111111)) {
  // clang-format off
  case Comp::Zero:     return Linear::constant(0);
  case Comp::One:      return Linear::constant(1);
  case Comp::MinusOne: return Linear::constant(-1);
  case Comp::D:        return D;
  case Comp::A:        return Y;
  case Comp::NotD:     return Negated(D).plus(-1);
  case Comp::NotA:     return Negated(Y).plus(-1);
  case Comp::NegD:     return Negated(D);
  case Comp::NegA:     return Negated(Y);
  case Comp::DPlus1:   return D.plus(1);
  case Comp::APlus1:   return Y.plus(1);
  case Comp::DMinus1:  return D.plus(-1);
  case Comp::AMinus1:  return Y.plus(-1);
  case Comp::DPlusA:   return sum(D, Y);
  case Comp::DMinusA:  return difference(D, Y);
  case Comp::AMinusD:  return difference(Y, D);
  default:             return {};
    // clang-format on
  }
}

static void putFirst(std::array<Linear, 2> &Facts, Linear New) {
  if (Facts[0].isKnown() && Facts[0].Base != New.Base)
    Facts[1] = Facts[0];
  if (Facts[1].Base == New.Base)
    Facts[1] = {};
  Facts[0] = New;
}

std::optional<uint16_t> Registers::slot() const {
  if (A.isConstant() && A.Offset >= 0 && A.Offset < HeapBase)
    return A.Offset;
  return std::nullopt;
}

void Registers::apply(const Inst &I) {
  if (I.isLabel() || I.Acts == Role::Call) {
    *this = {};
    return;
  }
  if (I.isAddress()) {
    A = I.What == Inst::Kind::Number ? Linear::constant(I.Value) : Linear();
    return;
  }

  std::optional<uint16_t> Slot = slot();
  Linear Y = !I.readsM() ? A : Slot ? Linear::contentsOf(*Slot) : Linear();
  std::array<Linear, 2> Out{evaluate(I.Computes, D[0], Y), evaluate(I.Computes, D[1], Y)};
  if (Out[0].Base == Out[1].Base || !Out[0].isKnown())
    Out = {Out[0].isKnown() ? Out[0] : Out[1], Linear()};

  if (I.writesM() && Slot) {
    for (Linear *Fact : {&D[0], &D[1], &Out[0], &Out[1]})
      if (Fact->Base == *Slot)
        *Fact = {};
    putFirst(Out, Linear::contentsOf(*Slot));
    if (I.Computes == Comp::D)
      D = Out;
    else if (I.Computes == Comp::DPlus1 || I.Computes == Comp::DMinus1)
      putFirst(D, Out[0].plus(I.Computes == Comp::DPlus1 ? -1 : 1));
  }
  if (I.writesD())
    D = Out;
  if (I.writesA())
    A = Out[0];
}

void Registers::meet(const Registers &Other) {
  if (!(A == Other.A))
    A = {};
  for (Linear &Fact : D)
    if (!llvm::is_contained(Other.D, Fact))
      Fact = {};
}

Path &Path::add(const Inst &I) {
  Steps.push_back({I, I.readsM() || I.writesM() ? Regs.slot() : std::nullopt});
  Words += !I.isLabel();
  Regs.apply(I);
  if (I.writesA() || I.isLabel())
    Addressed = NoId;
  return *this;
}

Path &Path::setA(int16_t Value, Origin From, llvm::StringRef Meaning) {
  if (Regs.A == Linear::constant(Value))
    return *this;
  if (Value >= 0)
    return add(Inst::number(Value, From, Meaning));
  if (Value == -1)
    return compute(Dest::A, Comp::MinusOne, From);
  return setA(wrap(~Value), From).compute(Dest::A, Comp::NotA, From);
}

Path &Path::compute(Dest To, Comp Computes, Origin From) {
  if ((To == Dest::D && Computes == Comp::D) || (To == Dest::A && Computes == Comp::A))
    return *this;
  return add(Inst::compute(To, Computes, From));
}

Path &Path::jump(llvm::StringRef Label, Comp Tests, Jump When, Origin From, Role Acts) {
  return add(Inst::symbol(Label, From)).add(Inst::jump(Tests, When, From, Acts));
}

Path &Path::setDAndJump(llvm::StringRef Label, Comp Computes, Jump When, Origin From) {
  Inst Both = Inst::jump(Computes, When, From);
  Both.To = Dest::D;
  return add(Inst::symbol(Label, From)).add(Both);
}

std::vector<Inst> Path::instructions() const {
  std::vector<Inst> Insts;
  for (const Step &S : Steps)
    Insts.push_back(S.Inst);
  return Insts;
}

} // namespace jackc::backend
