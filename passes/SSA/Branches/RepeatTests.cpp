//===- RepeatTests.cpp - Computing again what is dearer to keep -------------------------------===//
// A comparison is free at its branch, but anywhere else it must become a -1 or 0 in a variable. So
// each branch gets its own. Likewise in
//
//   %t = sub %x, %y; %c = lt %t, 0; branch %c, done, take   ...   done: phi [%x, ...], [%t, take]
//
// %t and %x would need two variables. If `take` subtracts again, %x is changed in place.
#include "../Simplify.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/Loops.h"
#include "jackc/SSA/Uses.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc;
using namespace jackc::ssa;

static bool isComparison(const Inst &I) { return I.is(Op::Eq) || I.is(Op::Lt); }

static void repeatComparison(Function &F, ValueId Test, llvm::ArrayRef<ValueId> Users,
                             const Loops &Nest, PassContext &Pass) {
  // In a loop that it is invariant in, the variable is the quicker to test.
  auto IsNearBranch = [&](ValueId User) {
    return F[User].is(Op::Branch) && Nest.depth(F[User].Parent) <= Nest.depth(F[Test].Parent);
  };
  if (Users.size() > 3 || !llvm::all_of(Users, IsNearBranch))
    return;
  for (ValueId Branch : Users)
    if (F[Branch].Parent != F[Test].Parent) {
      ValueId Copy = insertBeforeTerminator(F, F[Branch].Parent, F[Test]);
      F[Branch].Operands[0] = Copy;
      Pass.count("comparisons repeated");
      Pass.remark(F[Test].From, "this comparison is made at its branch");
    }
}

static void repeatDifference(Function &F, ValueId V, llvm::ArrayRef<ValueId> Users,
                             PassContext &Pass) {
  if (Users.size() != 2)
    return;
  bool IsPhiFirst = F[Users[0]].is(Op::Phi);
  ValueId Phi = Users[!IsPhiFirst], Test = Users[IsPhiFirst];
  BlockId B = F[V].Parent;
  if (!F[Phi].is(Op::Phi) || !F[Test].is(Op::Lt) || F[Test].Parent != B ||
      F.Blocks[B].Succs.size() != 2 || !llvm::is_contained(F[Phi].Operands, F[V].Operands[0]))
    return;
  size_t Index = llvm::find(F[Phi].Operands, V) - F[Phi].Operands.begin();
  BlockId Taken = F.Blocks[F[Phi].Parent].Preds[Index];
  if (Taken == B)
    Taken = splitEdge(F, B, F[Phi].Parent);
  else if (F.Blocks[Taken].Preds.size() != 1 || F.Blocks[Taken].Preds[0] != B)
    return;
  ValueId Copy = insertAt(F, Taken, phisOf(F, Taken).size(), F[V]);
  F[Phi].Operands[Index] = Copy;
  Pass.count("differences repeated");
}

static void repeatTests(Function &F, PassContext &Pass) {
  if (F.Blocks.size() == 1)
    return;
  Loops Nest(F, Dominators(F));
  Users UsersOf(F);
  for (ValueId V = 0, End = F.Values.size(); V < End; ++V)
    if (F[V].Parent != NoId && isComparison(F[V]))
      repeatComparison(F, V, UsersOf[V], Nest, Pass);
    else if (F[V].Parent != NoId && (F[V].is(Op::Sub) || F[V].is(Op::Add)))
      repeatDifference(F, V, UsersOf[V], Pass);
  removeDeadValues(F);
}

static RegisterPass Reg("repeat-tests", "Compare at each branch, rather than keep the outcome",
                        repeatTests);
