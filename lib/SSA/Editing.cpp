//===- Editing.cpp - Reading and changing instructions ----------------------------------------===//
#include "jackc/SSA/Editing.h"

#include "jackc/Support/Platform.h"

#include "llvm/ADT/STLExtras.h"

namespace jackc::ssa {

int16_t evaluate(Op Opcode, int16_t Left, int16_t Right) {
  switch (Opcode) {
  case Op::Add:
    return wrap(Left + Right);
  case Op::Sub:
    return wrap(Left - Right);
  case Op::And:
    return wrap(Left & Right);
  case Op::Or:
    return wrap(Left | Right);
  case Op::Neg:
    return wrap(-Left);
  case Op::Not:
    return wrap(~Left);
  case Op::Eq:
    return Left == Right ? -1 : 0;
  case Op::Lt:
    return Left < Right ? -1 : 0;
  default:
    llvm_unreachable("not arithmetic");
  }
}

std::optional<int16_t> evaluateWith(const Function &F, ValueId V,
                                    llvm::function_ref<std::optional<int16_t>(ValueId)> Known,
                                    unsigned Depth) {
  std::optional<int16_t> Given = Known(V);
  if (Given || Depth == 0 || !isArithmetic(F[V].Opcode))
    return Given;
  std::optional<int16_t> X = evaluateWith(F, F[V].Operands.front(), Known, Depth - 1);
  std::optional<int16_t> Y = evaluateWith(F, F[V].Operands.back(), Known, Depth - 1);
  return X && Y ? std::optional(evaluate(F[V].Opcode, *X, *Y)) : std::nullopt;
}

OffsetValue splitOffset(const Function &F, ValueId V) {
  const Inst &I = F[V];
  if (I.is(Op::Const))
    return {NoId, wrap(I.Imm)};
  if (I.is(Op::Add) && F[I.Operands[1]].is(Op::Const))
    return {I.Operands[0], wrap(F[I.Operands[1]].Imm)};
  return {V, 0};
}

llvm::ArrayRef<ValueId> phisOf(const Function &F, BlockId B) {
  return llvm::ArrayRef<ValueId>(F.Blocks[B].Insts).take_while([&](ValueId V) {
    return F[V].is(Op::Phi);
  });
}

size_t countInsts(const Function &F) {
  size_t Count = 0;
  for (const Block &B : F.Blocks)
    Count += B.Insts.size();
  return Count;
}

ValueId insertAt(Function &F, BlockId B, size_t Index, Inst I) {
  I.Parent = B;
  ValueId V = F.add(std::move(I));
  std::vector<ValueId> &Insts = F.Blocks[B].Insts;
  Insts.insert(Insts.begin() + Index, V);
  return V;
}

ValueId append(Function &F, BlockId B, Inst I) {
  return insertAt(F, B, F.Blocks[B].Insts.size(), std::move(I));
}

ValueId insertBeforeTerminator(Function &F, BlockId B, Inst I) {
  return insertAt(F, B, F.Blocks[B].Insts.size() - 1, std::move(I));
}

void sweep(Function &F) {
  for (BlockId B = 0; B < F.Blocks.size(); ++B)
    llvm::erase_if(F.Blocks[B].Insts, [&](ValueId V) { return F[V].Parent != B; });
}

void Replacements::replace(ValueId Old, ValueId New) {
  replaceUses(Old, New);
  markRemoved(F, Old);
}

void Replacements::replaceUses(ValueId Old, ValueId New) {
  New = resolve(New);
  assert(Old != New && "a value cannot replace itself");
  if (Old >= Successors.size())
    Successors.resize(F.Values.size(), NoId);
  Successors[Old] = New;
  if (F[New].Name.empty() && !F[New].isLeaf())
    F[New].Name = F[Old].Name;
}

ValueId Replacements::resolve(ValueId V) {
  ValueId Last = V;
  while (Last < Successors.size() && Successors[Last] != NoId)
    Last = Successors[Last];
  while (V != Last)
    V = std::exchange(Successors[V], Last);
  return Last;
}

void Replacements::resolveOperands(ValueId User) {
  if (!Successors.empty())
    for (ValueId &Operand : F[User].Operands)
      Operand = resolve(Operand);
}

bool Replacements::apply() {
  sweep(F);
  if (Successors.empty())
    return false;
  for (const Block &B : F.Blocks)
    for (ValueId V : B.Insts)
      resolveOperands(V);
  Successors.clear();
  return true;
}

void compactValues(Function &F) {
  std::vector<ValueId> NewIds(F.Values.size(), NoId);
  std::vector<Inst> Kept;
  Kept.reserve(countInsts(F) * 3 / 2);
  F.Constants.clear();
  auto Renumber = [&](ValueId &V) {
    if (NewIds[V] == NoId) {
      NewIds[V] = Kept.size();
      if (F[V].is(Op::Const))
        F.Constants[F[V].Imm] = NewIds[V];
      Kept.push_back(std::move(F[V]));
    }
    V = NewIds[V];
  };
  for (ValueId &V : F.Params)
    Renumber(V);
  for (Block &B : F.Blocks)
    for (ValueId &V : B.Insts)
      Renumber(V);
  for (size_t V = 0, End = Kept.size(); V < End; ++V)
    for (size_t I = 0; I < Kept[V].Operands.size(); ++I) {
      ValueId Operand = Kept[V].Operands[I]; // A copy, as a new leaf may move Kept.
      Renumber(Operand);
      Kept[V].Operands[I] = Operand;
    }
  F.Values = std::move(Kept);
}

void keepFunctions(Module &M, const std::vector<bool> &Keep) {
  std::vector<FunctionId> NewIds(M.Functions.size(), NoId);
  std::vector<Function> Kept;
  for (FunctionId Id = 0; Id < M.Functions.size(); ++Id)
    if (Keep[Id]) {
      NewIds[Id] = Kept.size();
      Kept.push_back(std::move(M.Functions[Id]));
    }
  for (Function &F : Kept)
    for (Inst &I : F.Values)
      if (I.is(Op::Call) && I.Parent != NoId)
        I.Imm = NewIds[I.Imm];
  M.Functions = std::move(Kept);
  M.Entry = NewIds[M.Entry];
}

} // namespace jackc::ssa
