//===- Sink.cpp - Computing a value only on the path that uses it -----------------------------===//
// Before: %b = lt %x, %y; branch %a, next, done;  next: branch %b, ...
// After:  branch %a, next, done;                  next: %b = lt %x, %y; branch %b, ...
//
// Next to its user, a value also needs no variable.
#include "Simplify.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/Dominators.h"
#include "jackc/SSA/Effects.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc;
using namespace jackc::ssa;

/// How many branches a value may pass, which keeps a long chain of them linear.
static constexpr unsigned MaxMoves = 16;

namespace {

class Sinker {
public:
  Sinker(Module &M, FunctionId Id, const CallGraph &Calls, llvm::ArrayRef<Effects> Summaries,
         PassContext &Pass)
      : F(M.Functions[Id]), Id(Id), Calls(Calls), Summaries(Summaries), Pass(Pass), Dom(F),
        Uses(F.Values.size()), Moves(F.Values.size()) {
    for (const Block &B : F.Blocks)
      for (ValueId V : B.Insts)
        for (unsigned Index = 0; Index < F[V].Operands.size(); ++Index)
          if (!F[F[V].Operands[Index]].isLeaf())
            Uses[F[V].Operands[Index]].emplace_back(V, Index);
  }

  void run() {
    for (BlockId B : Dom.order())
      if (F.Blocks[B].Succs.size() == 2)
        sinkFrom(B);
    sweep(F);
  }

private:
  bool dominatesUses(BlockId B, ValueId V) const {
    return llvm::all_of(Uses[V], [&](auto Use) {
      const Inst &User = F[Use.first];
      return Dom.dominates(B, User.is(Op::Phi) ? F.Blocks[User.Parent].Preds[Use.second]
                                               : User.Parent);
    });
  }

  void sinkFrom(BlockId B) {
    const auto &Succs = F.Blocks[B].Succs;
    llvm::SmallVector<ValueId, 8> Moved[2];
    bool RamChanges = false, GlobalsChange = false;
    for (ValueId V : llvm::reverse(F.Blocks[B].Insts)) {
      Inst &I = F[V];
      // Past a recursive call, all the operands would need the stack in place of one result.
      if (I.is(Op::Call) && Calls.inSameComponent(Id, I.Imm))
        break;
      bool IsPure = isArithmetic(I.Opcode) ||
                    (I.is(Op::Call) && Summaries[I.Imm].IsPure && !Summaries[I.Imm].MayLinger);
      RamChanges |= I.is(Op::Store) || (I.is(Op::Call) && !IsPure);
      GlobalsChange |= I.is(Op::StoreGlobal) || (I.is(Op::Call) && !IsPure);
      bool MayMove = IsPure || (I.is(Op::LoadGlobal) && !GlobalsChange) ||
                     (I.is(Op::Load) && !RamChanges && !mayReachDevice(F, I));
      if (!MayMove || Moves[V] == MaxMoves)
        continue;
      for (unsigned Side : {0, 1})
        if (I.Parent == B && F.Blocks[Succs[Side]].Preds.size() == 1 &&
            dominatesUses(Succs[Side], V)) {
          I.Parent = Succs[Side];
          Moved[Side].push_back(V);
          if (Moves[V]++ == 0) {
            Pass.count("values moved");
            Pass.remark(I.From, "this is computed only where it is needed");
          }
        }
    }
    for (unsigned Side : {0, 1}) {
      std::vector<ValueId> &Insts = F.Blocks[Succs[Side]].Insts;
      Insts.insert(Insts.begin() + phisOf(F, Succs[Side]).size(), Moved[Side].rbegin(),
                   Moved[Side].rend());
    }
  }

  Function &F;
  FunctionId Id;
  const CallGraph &Calls;
  llvm::ArrayRef<Effects> Summaries;
  PassContext &Pass;
  Dominators Dom;
  /// Each user, and which of its operands the value is.
  std::vector<llvm::SmallVector<std::pair<ValueId, unsigned>, 2>> Uses;
  std::vector<uint8_t> Moves;
};

} // namespace

static void sinkValues(Module &M, PassContext &Pass) {
  CallGraph Calls(M);
  std::vector<Effects> Summaries = summarizeEffects(M, Calls);
  for (FunctionId Id = 0; Id < M.Functions.size(); ++Id)
    if (M.Functions[Id].Blocks.size() > 1)
      Sinker(M, Id, Calls, Summaries, Pass).run();
}

static RegisterPass Reg("sink", "Compute values only on the paths that use them", sinkValues);
