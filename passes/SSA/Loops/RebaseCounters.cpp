//===- RebaseCounters.cpp - Counting in the terms that a loop needs ---------------------------===//
// A counter that only indexes one array becomes a pointer into it:
// Before: do { a[i] = 0; i = i + 1; } while (i < n);
// After:  p = a + i; end = a + n; do { p[0] = 0; p = p + 1; } while (p - end < 0);
// One that only counts the rounds runs up to zero, which Hack tests for nothing.
#include "../Simplify.h"
#include "LoopShape.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/Ranges.h"
#include "jackc/SSA/Uses.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc;
using namespace jackc::ssa;

namespace {

class Rebaser {
public:
  Rebaser(Function &F, FunctionId Id, const Ranges &Known, PassContext &Pass)
      : F(F), Id(Id), Known(Known), Pass(Pass), Nest(F, Dominators(F)), UsersOf(F), Replaced(F) {}

  void run() {
    for (L = 0; L < Nest.size(); ++L)
      for (ValueId Phi : phisOf(F, Nest[L].Header).vec())
        if (std::optional<Counter> C = asCounter(F, Nest, L, Phi))
          if (ValueId Test = findTest(*C); Test != NoId)
            rebase(*C, Test);
    Replaced.apply();
  }

private:
  ValueId otherOperand(ValueId User, ValueId V) const {
    return F[User].Operands[F[User].Operands[0] == V];
  }

  /// The comparison of the stepped counter with a bound, at the bottom of the loop, or NoId.
  ValueId findTest(const Counter &C) const {
    const Inst &Last = F[F.Blocks[Nest[L].Latches[0]].terminator()];
    if (!Last.is(Op::Branch))
      return NoId;
    ValueId Test = Last.Operands[0];
    bool Compares = (F[Test].is(Op::Lt) || F[Test].is(Op::Eq)) &&
                    llvm::is_contained(F[Test].Operands, C.Next) &&
                    isInvariant(F, Nest, L, otherOperand(Test, C.Next));
    return Compares ? Test : NoId;
  }

  /// Whether the counter comes up to its bound one by one, so that it is less just while unequal.
  bool meetsBound(const Counter &C, ValueId Test) const {
    BlockId Latch = Nest[L].Latches[0], Preheader = preheaderOf(F, Nest, L);
    bool Rises = F[Test].Operands[0] == C.Next;
    if (!isConstant(F, C.Step, Rises ? 1 : -1) || F.Blocks[Latch].Succs[0] != Nest[L].Header ||
        UsersOf[Test].size() != 1 || F.Blocks[Preheader].Preds.size() != 1)
      return false;
    const Block &Guard = F.Blocks[F.Blocks[Preheader].Preds[0]];
    if (Guard.Succs.size() != 2 || Guard.Succs[0] != Preheader)
      return false;
    const Inst &First = F[F[Guard.terminator()].Operands[0]];
    return First.is(Op::Lt) && First.Operands[!Rises] == C.Start &&
           First.Operands[Rises] == F[Test].Operands[Rises];
  }

  bool differenceFits(ValueId Test) const {
    Range X = Known.ofOperand(Id, Test, 0), Y = Known.ofOperand(Id, Test, 1);
    return X.Low - Y.High > INT16_MIN && X.High - Y.Low <= INT16_MAX;
  }

  /// What all other users add the counter to: NoId if there are none, unset if they differ.
  std::optional<ValueId> findBase(const Counter &C, ValueId Test) const {
    ValueId Base = NoId;
    for (ValueId V : {C.Phi, C.Next})
      for (ValueId User : UsersOf[V]) {
        if (User == C.Phi || User == C.Next || User == Test)
          continue;
        if (!F[User].is(Op::Add) || !Nest.contains(L, F[User].Parent))
          return std::nullopt;
        ValueId Other = otherOperand(User, V);
        if (!isInvariant(F, Nest, L, Other) || (Base != NoId && Base != Other))
          return std::nullopt;
        Base = Other;
      }
    return Base;
  }

  ValueId beforeLoop(Op Opcode, llvm::ArrayRef<ValueId> Operands, Origin From) {
    return insertBeforeTerminator(F, preheaderOf(F, Nest, L), makeInst(Opcode, Operands, From));
  }

  void rebase(const Counter &C, ValueId Test) {
    Origin From = F[Test].From;
    ValueId Bound = otherOperand(Test, C.Next);
    bool IsOrdered = F[Test].is(Op::Lt);
    if (IsOrdered && !differenceFits(Test)) {
      if (!meetsBound(C, Test))
        return;
      Pass.count("tests made equalities");
      F[Test].Opcode = Op::Eq;
      auto &Succs = F.Blocks[Nest[L].Latches[0]].Succs;
      std::swap(Succs[0], Succs[1]);
      IsOrdered = false;
    }
    std::optional<ValueId> Base = findBase(C, Test);
    bool IsFree = F[C.Start].is(Op::Const) && F[Bound].is(Op::Const) &&
                  (!Base || *Base == NoId || F[*Base].is(Op::Const));
    if (!Base || (*Base == NoId && isConstant(F, Bound, 0)) || (F.PrefersSize && !IsFree))
      return;

    ValueId Shift = *Base == NoId ? beforeLoop(Op::Neg, Bound, From) : *Base;
    ValueId End = *Base == NoId ? F.constant(0) : beforeLoop(Op::Add, {Bound, Shift}, From);
    Counter New = addCounter(F, C, beforeLoop(Op::Add, {C.Start, Shift}, From), C.Step);
    F[New.Phi].Name = F[C.Phi].Name;
    for (auto [Old, Shifted] : {std::pair(C.Phi, New.Phi), std::pair(C.Next, New.Next)})
      for (ValueId User : UsersOf[Old])
        if (User != C.Phi && User != C.Next && User != Test)
          Replaced.replace(User, Shifted);
    retest(Test, C.Next, New.Next, End, IsOrdered);
    Pass.count("counters rebased");
    Pass.remark(From, *Base == NoId ? "this loop counts to zero" : "this loop steps a pointer");
  }

  /// Compares \p Next with \p End where \p Test compared \p Old with its bound.
  void retest(ValueId Test, ValueId Old, ValueId Next, ValueId End, bool IsOrdered) {
    bool IsFirst = F[Test].Operands[0] == Old;
    if (IsOrdered) { // The sums may wrap, but their difference is what it was.
      const std::vector<ValueId> &Insts = F.Blocks[F[Test].Parent].Insts;
      Next = insertAt(F, F[Test].Parent, llvm::find(Insts, Test) - Insts.begin(),
                      makeInst(Op::Sub, {Next, End}, F[Test].From));
      End = F.constant(0);
    }
    F[Test].Operands = {IsFirst ? Next : End, IsFirst ? End : Next};
  }

  Function &F;
  FunctionId Id;
  const Ranges &Known;
  PassContext &Pass;
  Loops Nest;
  Users UsersOf;
  Replacements Replaced;
  LoopId L = 0;
};

} // namespace

static void rebaseCounters(Module &M, PassContext &Pass) {
  Ranges Known(M);
  for (FunctionId Id = 0; Id < M.Functions.size(); ++Id)
    if (Function &F = M.Functions[Id]; addPreheaders(F)) {
      Rebaser(F, Id, Known, Pass).run();
      simplify(F);
    }
}

static RegisterPass Reg("rebase-counters", "Step a pointer in place of an index, or count to zero",
                        rebaseCounters);
