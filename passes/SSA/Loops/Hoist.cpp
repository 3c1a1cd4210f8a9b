//===- Hoist.cpp - Moving invariant work out of loops -----------------------------------------===//
// A value moves to the preheader if each round would give the same. A load must also be safe there:
// it may not fault in a run that would never have got to it.
#include "../Simplify.h"
#include "LoopShape.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/Builtins.h"
#include "jackc/SSA/Effects.h"
#include "jackc/SSA/Frequency.h"
#include "jackc/SSA/Uses.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc;
using namespace jackc::ssa;

/// An address in the heap plus this much is still in RAM.
static constexpr int MaxSafeOffset = 1024;

namespace {

class Hoister {
public:
  Hoister(Module &M, FunctionId Id, const CallGraph &Calls, llvm::ArrayRef<Effects> Summaries,
          PassContext &Pass)
      : M(M), F(M.Functions[Id]), Id(Id), Calls(Calls), Summaries(Summaries), Pass(Pass), Dom(F),
        Nest(F, Dom), Frequency(F, Dom, Nest), Uses(countUses(F)) {}

  void run() {
    for (const Block &B : F.Blocks)
      for (ValueId V : B.Insts)
        if (ValueId Base = heapBaseOf(F[V]); Base != NoId)
          Dereferences[Base].push_back(V);
    for (L = 0; L < Nest.size(); ++L)
      if (!recurses(F, Id, Nest[L], Calls)) {
        surveyLoop();
        hoistFromLoop();
      }
    sweep(F);
  }

private:
  /// The pointer that an access shows to be in the heap, or NoId.
  ValueId heapBaseOf(const Inst &I) const {
    if (!accessesRam(I) || I.Imm < region::RawHeap)
      return NoId;
    auto [Base, Offset] = splitOffset(F, I.Operands[0]);
    return Offset >= 0 && Offset < MaxSafeOffset ? Base : NoId;
  }

  void surveyLoop() {
    Preheader = preheaderOf(F, Nest, L);
    Written = {};
    for (BlockId B : Nest[L].Blocks)
      Written.insert(writesOf(F, B, Summaries));
  }

  void hoistFromLoop() {
    for (BlockId B : Nest[L].Blocks) {
      if (Frequency[B] <= Frequency[Preheader])
        continue;
      IsSureToRun = B == Nest[L].Header;
      for (ValueId V : F.Blocks[B].Insts) {
        if (F[V].Parent != B)
          continue;
        if (F[V].is(Op::Add))
          regroup(V);
        if (hasInvariantOperands(V) && mayMove(F[V]) && !isFree(F[V]))
          move(V);
        else if (F[V].is(Op::Call) || mayReachDevice(F, F[V]))
          IsSureToRun = false;
      }
    }
  }

  /// What costs no more than reading the variable that would hold it. It moves only with its user.
  bool isFree(const Inst &I) const {
    if (I.is(Op::Add))
      return isConstant(F, I.Operands[1], 1) || isConstant(F, I.Operands[1], -1);
    return I.is(Op::LoadGlobal) || I.is(Op::Not) || I.is(Op::Neg);
  }

  bool isAvailable(ValueId V, unsigned Depth = 2) const {
    return isInvariant(F, Nest, L, V) ||
           (Depth > 0 && isFree(F[V]) && mayMove(F[V]) && hasInvariantOperands(V, Depth - 1));
  }
  bool hasInvariantOperands(ValueId V, unsigned Depth = 2) const {
    return llvm::all_of(F[V].Operands,
                        [&](ValueId Operand) { return isAvailable(Operand, Depth); });
  }

  bool mayMove(const Inst &I) const {
    switch (I.Opcode) {
    case Op::Eq:
    case Op::Lt: // A test would only trade its subtraction for a -1 or 0 that is dear to make.
      return false;
    case Op::LoadGlobal:
      return !Written.overlaps(placeOf(I));
    case Op::Load: // A loop that reads raw memory may be waiting for it to change.
      return I.Imm >= region::FirstPrivate && !Written.overlaps(placeOf(I)) &&
             (IsSureToRun || isKnownSafe(I));
    case Op::Call:
      return Summaries[I.Imm].IsPure && (!Summaries[I.Imm].MayLinger || hasSafeDivisor(I));
    default:
      return isArithmetic(I.Opcode);
    }
  }

  bool hasSafeDivisor(const Inst &Call) const {
    return builtinCalledBy(M, Call) == Builtin::Divide &&
           constantOf(F, Call.Operands[1]).value_or(0) != 0;
  }

  bool isKnownSafe(const Inst &Load) const {
    auto Found = Dereferences.find(heapBaseOf(Load));
    return Found != Dereferences.end() &&
           llvm::any_of(llvm::ArrayRef<ValueId>(Found->second).take_front(16),
                        [&](ValueId Access) { return Dom.dominates(F[Access].Parent, Preheader); });
  }

  /// (varying + invariant) + invariant becomes varying + (invariant + invariant).
  void regroup(ValueId V) {
    for (unsigned Side : {0, 1}) {
      ValueId Inner = F[V].Operands[Side], Outer = F[V].Operands[!Side];
      if (!F[Inner].is(Op::Add) || isInvariant(F, Nest, L, Inner) || Inner >= Uses.size() ||
          Uses[Inner] != 1 || !isAvailable(Outer) || hasInvariantOperands(Inner))
        continue;
      for (unsigned InnerSide : {0, 1})
        if (ValueId Fixed = F[Inner].Operands[InnerSide]; isAvailable(Fixed)) {
          F[V].Operands = {F[Inner].Operands[!InnerSide], Inner};
          F[Inner].Operands = {Fixed, Outer};
          return move(Inner);
        }
    }
  }

  /// The instruction stays in its old list until the sweep.
  void move(ValueId V) {
    for (ValueId Operand : F[V].Operands)
      if (!isInvariant(F, Nest, L, Operand))
        move(Operand);
    Pass.count("values hoisted");
    Pass.remark(F[V].From, "this is the same in each round, and is done before the loop");
    F[V].Parent = Preheader;
    std::vector<ValueId> &Insts = F.Blocks[Preheader].Insts;
    Insts.insert(Insts.end() - 1, V);
  }

  const Module &M;
  Function &F;
  FunctionId Id;
  const CallGraph &Calls;
  llvm::ArrayRef<Effects> Summaries;
  PassContext &Pass;
  Dominators Dom;
  Loops Nest;
  BlockFrequencies Frequency;
  std::vector<unsigned> Uses;
  llvm::DenseMap<int64_t, llvm::SmallVector<ValueId, 2>> Dereferences;

  LoopId L = 0;
  BlockId Preheader = NoId;
  PlaceSet Written;
  /// Whether entering the loop is sure to get to the current instruction, with nothing shown yet.
  bool IsSureToRun = false;
};

} // namespace

static void hoistInvariants(Module &M, PassContext &Pass) {
  CallGraph Calls(M);
  std::vector<Effects> Summaries = summarizeEffects(M, Calls);
  for (FunctionId Id = 0; Id < M.Functions.size(); ++Id)
    if (Function &F = M.Functions[Id]; !F.PrefersSize && addPreheaders(F)) {
      Hoister(M, Id, Calls, Summaries, Pass).run();
      simplify(F);
    }
}

static RegisterPass Reg("hoist", "Move work that is the same in each round out of loops",
                        hoistInvariants);
