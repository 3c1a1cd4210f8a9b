//===- PointsTo.cpp - Which blocks a value may point into -------------------------------------===//
// Andersen's analysis, by sweeps over the whole program until nothing grows.
#include "PointsTo.h"

#include "jackc/SSA/Builtins.h"
#include "jackc/SSA/Dominators.h"
#include "jackc/SSA/Editing.h"
#include "jackc/SSA/Effects.h"
#include "jackc/Support/Platform.h"

#include "llvm/ADT/STLExtras.h"

namespace jackc::ssa {

static constexpr unsigned MaxSweeps = 40;
static const Pointer Small{{}, {}, true, false}, Number{{}, {}, false, true};

static bool isSmall(int Value) { return std::abs(Value) < Pointer::SmallLimit; }
static bool mayBePlain(const Pointer &P) { return P.MayBeSmall || P.MayBeNumber; }

/// Whether counting up \p Walker until it equals \p Goal could find a block that is not its own.
static bool mayWalkInto(const Pointer &Walker, const Pointer &Goal) {
  if (Walker.MayBeNumber)
    return Goal.Sites.any();
  return Walker.Sites.any() && !Walker.Offset && (Goal.Sites & ~Walker.Sites).any();
}

bool Pointer::merge(const Pointer &Other) {
  Pointer Old = *this;
  if (Other.Sites.any())
    Offset = Sites.none() || Offset == Other.Offset ? Other.Offset : std::nullopt;
  Sites |= Other.Sites;
  MayBeSmall |= Other.MayBeSmall;
  MayBeNumber |= Other.MayBeNumber;
  return Sites != Old.Sites || Offset != Old.Offset || MayBeSmall != Old.MayBeSmall ||
         MayBeNumber != Old.MayBeNumber;
}

static Pointer shifted(Pointer P, int16_t Amount) {
  if (P.Offset)
    P.Offset = evaluate(Op::Add, *P.Offset, Amount);
  return P;
}

PointsTo::PointsTo(const Module &M, const CallGraph &Calls)
    : M(M), Results(M.Functions.size()), Globals(M.Globals.size()) {
  for (const Function &F : M.Functions) {
    Values.emplace_back(F.Values.size());
    for (ValueId V = 0; V < F.Values.size(); ++V)
      if (F[V].is(Op::Const))
        Values.back()[V] = isSmall(F[V].Imm) ? Small : Number;
      else if (F[V].is(Op::Table) || (F[V].is(Op::Param) && F.IsBuiltin))
        Values.back()[V] = Number;
  }
  for (FunctionId Id = 0; Id < M.Functions.size(); ++Id)
    if (allocates(builtinOf(M.Functions[Id])))
      for (CallSite Site : Calls.sites(Id)) {
        Pointer &Fresh = Values[Site.Caller][Site.Call];
        Fresh.Sites.set(std::min<size_t>(Sites.size(), MaxSites - 1));
        Fresh.Offset = 0;
        Sites.push_back(Site);
      }
  Contents.resize(std::min<size_t>(Sites.size(), MaxSites));
  llvm::BitVector ReadAsZero = findGlobalsReadAsZero(M, Calls);
  for (GlobalId G : ReadAsZero.set_bits())
    Globals[G] = Small;
}

std::optional<PointsTo> PointsTo::analyze(const Module &M, const CallGraph &Calls) {
  std::vector<std::pair<FunctionId, ValueId>> Order;
  for (const CallGraph::Component &Members : llvm::reverse(Calls.components()))
    for (FunctionId Id : Members)
      for (BlockId B : reversePostOrder(M.Functions[Id]))
        for (ValueId V : M.Functions[Id].Blocks[B].Insts)
          if (!M.Functions[Id][V].is(Op::Jump) && !M.Functions[Id][V].is(Op::Branch))
            Order.emplace_back(Id, V);

  PointsTo Result(M, Calls);
  for (unsigned Sweep = 0; Sweep < MaxSweeps; ++Sweep) {
    if (!std::exchange(Result.Changed, false) && std::exchange(Result.HasSettled, true))
      return Result;
    for (auto [Id, V] : Order)
      Result.visit(Id, V);
  }
  return std::nullopt;
}

Pointer PointsTo::targetOf(FunctionId F, const Inst &Access) const {
  auto [Base, Offset] = splitOffset(M.Functions[F], Access.Operands[0]);
  if (Base == NoId)
    return Number;
  Pointer Target = shifted(of(F, Base), Offset);
  Target.MayBeNumber |= Target.MayBeSmall && !isSmall(Offset);
  // No block is this long, so the offset is the address, and the base a 0 that was never written.
  Target.MayBeNumber |= Offset >= ScreenBase || Target.Offset >= ScreenBase;
  if (Target.Offset >= MaxFields)
    Target.Offset.reset();
  return Target;
}

void PointsTo::expose(const Pointer &P) {
  Changed |= (P.Sites & ~Exposed).any();
  Exposed |= P.Sites;
}

void PointsTo::visit(FunctionId Id, ValueId V) {
  const Function &F = M.Functions[Id];
  const Inst &I = F[V];
  Pointer &Result = Values[Id][V];
  auto Operand = [&](unsigned Index) -> const Pointer & { return of(Id, I.Operands[Index]); };
  switch (I.Opcode) {
  case Op::Phi:
    for (ValueId Incoming : I.Operands)
      flow(of(Id, Incoming), Result);
    return;
  case Op::Add:
    if (std::optional<int16_t> Amount = constantOf(F, I.Operands[1])) {
      Pointer Sum = shifted(Operand(0), *Amount);
      Sum.MayBeNumber |= std::exchange(Sum.MayBeSmall, false);
      return flow(Sum, Result);
    }
    return flow(add(Operand(0), Operand(1)), Result);
  case Op::Sub:
    if (Operand(1).Sites.any()) // The distance between two blocks is a plain number.
      expose(Operand(0));
    expose(Operand(1));
    return flow(add(Operand(0), Number), Result);
  case Op::Eq:
    for (unsigned Side : {0, 1})
      if (mayWalkInto(Operand(!Side), Operand(Side))) {
        expose(Operand(Side));
        expose(Operand(!Side));
      }
    return flow(Small, Result);
  case Op::Load:
    return flow(load(targetOf(Id, I)), Result);
  case Op::Store:
    return store(targetOf(Id, I), Operand(1));
  case Op::LoadGlobal:
    return flow(Globals[I.Imm], Result);
  case Op::StoreGlobal:
    return flow(Operand(0), Globals[I.Imm]);
  case Op::Call:
    return flow(call(Id, I), Result);
  case Op::Return:
    if (F.HasResult)
      flow(Operand(0), Results[Id]);
    return;
  default:
    for (ValueId Used : I.Operands)
      expose(of(Id, Used));
    return flow(I.is(Op::Lt) ? Small : Number, Result);
  }
}

Pointer PointsTo::add(const Pointer &X, const Pointer &Y) {
  Pointer Sum{X.Sites | Y.Sites, std::nullopt, false, mayBePlain(X) && mayBePlain(Y)};
  if (X.Sites.any() && Y.Sites.any())
    expose(Sum);
  return Sum;
}

Pointer PointsTo::load(const Pointer &Target) {
  if (Target.Offset && *Target.Offset < 0) // The allocator's own words.
    expose(Target);
  if (Target.isEmpty() && !HasSettled)
    return {};
  Pointer Loaded;
  // Through null, only RAM 0-2047 is in reach, which is not the program's.
  Loaded.MayBeNumber = Target.MayBeNumber || (Target.Sites & Exposed).any();
  forEachSite(Target, [&](unsigned Site) {
    Loaded.merge(Target.Offset >= 0 ? Contents[Site].Fields[*Target.Offset] : Contents[Site].Whole);
    Loaded.merge(Contents[Site].Indexed);
  });
  return Loaded.isEmpty() && HasSettled ? Target.Sites.any() ? Small : Number : Loaded;
}

void PointsTo::store(const Pointer &Target, const Pointer &Value) {
  if (Target.Offset && *Target.Offset < 0)
    expose(Target);
  if (isRaw(Target) && (HasSettled || Target.MayBeNumber || Target.Sites.any()))
    expose(Value);
  forEachSite(Target, [&](unsigned Site) {
    flow(Value,
         Target.Offset >= 0 ? Contents[Site].Fields[*Target.Offset] : Contents[Site].Indexed);
    flow(Value, Contents[Site].Whole);
  });
}

Pointer PointsTo::call(FunctionId Id, const Inst &Call) {
  const Function &Callee = M.Functions[Call.Imm];
  Builtin Kind = builtinOf(Callee);
  for (auto [Argument, Param] : llvm::zip(Call.Operands, Callee.Params))
    if (!Callee.IsBuiltin)
      flow(of(Id, Argument), Values[Call.Imm][Param]);
    else if (Kind != Builtin::DeAlloc)
      expose(of(Id, Argument));
  return allocates(Kind) ? Pointer() : Results[Call.Imm];
}

} // namespace jackc::ssa
