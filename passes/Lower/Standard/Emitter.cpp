//===- Emitter.cpp - Writing the assembly of one routine --------------------------------------===//
#include "Emitter.h"

#include "jackc/Hack/Encoding.h"
#include "jackc/Hack/Symbols.h"

using namespace jackc;
using namespace jackc::hack;
using namespace jackc::standard;
using llvm::StringRef;

std::optional<Comp> standard::aluConstant(int16_t Value) {
  if (Value < -1 || Value > 1)
    return std::nullopt;
  return Value == 0 ? Comp::Zero : Value == 1 ? Comp::One : Comp::MinusOne;
}

void Emitter::add(const Inst &I) {
  // A store through THIS or THAT may hit that very pointer.
  bool MayMoveBase = I.writesM() && InA && (InA->Symbol == "THIS" || InA->Symbol == "THAT");
  if (I.isLabel() || I.writesA() || MayMoveBase)
    InA.reset();
  if (I.isLabel() || I.writesD() || I.writesM())
    InD.reset();
  Into.Code.push_back(I);
}

void Emitter::emit(StringRef Text) {
  while (!Text.empty()) {
    StringRef Word;
    std::tie(Word, Text) = Text.split(' ');
    if (Word.consume_front("@")) {
      symbol(Word);
      continue;
    }
    std::optional<Inst> I = parseCompute(Word);
    assert(I && "not an instruction");
    I->From = From;
    add(*I);
  }
}

StringRef Emitter::userLabel(StringRef Name) { return Ctx.intern(Scope + "$" + symbolFor(Name)); }

StringRef Emitter::newLabel(StringRef Purpose) {
  return Ctx.intern(Scope + "$" + Purpose + "." + llvm::Twine(Labels++));
}

void Emitter::jump(StringRef Target, Role Acts) {
  symbol(Target);
  add(Inst::jump(Comp::Zero, Jump::JMP, From, Acts));
}

void Emitter::jumpIf(Jump When, StringRef Target) {
  symbol(Target);
  add(Inst::jump(Comp::D, When, From));
}

void Emitter::jumpAndLink(StringRef Target, Role Acts) {
  StringRef Back = newLabel("ret");
  symbol(Back);
  emit("D=A");
  jump(Target, Acts);
  label(Back);
}

void Emitter::constantToA(int16_t Value) {
  if (Value == -1)
    return emit("A=-1");
  add(Inst::number(Value < 0 ? ~Value : Value, From));
  if (Value < 0)
    emit("A=!A");
}

void Emitter::constantToD(int16_t Value) {
  if (std::optional<Comp> Small = aluConstant(Value))
    return compute(Dest::D, *Small);
  constantToA(Value == INT16_MIN ? INT16_MAX : std::abs(Value));
  emit(Value == INT16_MIN ? "D=!A" : Value < 0 ? "D=-A" : "D=A");
}

void Emitter::addToD(int16_t Value) {
  if (aluConstant(Value))
    return emit(Value == 0 ? "" : Value == 1 ? "D=D+1" : "D=D-1");
  constantToA(Value == INT16_MIN ? Value : std::abs(Value));
  emit(Value < 0 ? "D=D-A" : "D=D+A");
}

/// The words that address() would write.
unsigned Emitter::stepsTo(const Place &Where) const {
  if (!InA || InA->Symbol != Where.Symbol || InA->IsBased != Where.IsBased)
    return Where.reach();
  return std::min<unsigned>(std::abs(Where.Index - InA->Index), Where.reach());
}

void Emitter::address(const Place &Where) {
  int Index = 0;
  if (stepsTo(Where) < Where.reach()) {
    Index = InA->Index;
  } else {
    symbol(Where.Symbol);
    Index = Where.Index > 0;
    if (Where.IsBased)
      emit(Index ? "A=M+1" : "A=M");
  }
  for (; Index < Where.Index; ++Index)
    emit("A=A+1");
  for (; Index > Where.Index; --Index)
    emit("A=A-1");
  InA = Where;
}

void Emitter::addressFreely(const Place &Where) {
  constexpr unsigned WordsThroughD = 4;
  if (stepsTo(Where) <= WordsThroughD)
    return address(Where);
  constantToD(Where.Index);
  symbol(Where.Symbol);
  emit("A=D+M");
  InA = Where;
}

void Emitter::load(const Place &Where) {
  if (isInD(Where))
    return;
  addressFreely(Where);
  emit("D=M");
  InD = Where;
}

void Emitter::store(const Place &Where, Comp Computes) {
  address(Where);
  compute(Computes == Comp::D ? Dest::M : Dest::MD, Computes);
  InD = Where;
}
