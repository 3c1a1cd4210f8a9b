//===- DeadStores.cpp - Removing stores that are overwritten before they are read -------------===//
// Before: set @n, 0; set @n, %x          After: set @n, %x
// Looks within a block. Stores that may reach the screen all stay.
#include "../Simplify.h"
#include "KnownMemory.h"

#include "jackc/Pass/Pass.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc;
using namespace jackc::ssa;

static constexpr size_t MaxRemembered = 24;

static bool isSameWord(const Inst &A, const Inst &B) {
  return A.Opcode == B.Opcode &&
         (A.is(Op::Store) ? A.Operands[0] == B.Operands[0] : A.Imm == B.Imm);
}

/// Whether \p I, a read or a call, may see the word that \p Store writes.
static bool maySee(const Function &F, const Inst &I, const Inst &Store,
                   llvm::ArrayRef<Effects> Summaries) {
  if (I.is(Op::Call)) // The heap can be looked at when the program stops.
    return Summaries[I.Imm].Reads.overlaps(placeOf(Store)) ||
           (Store.is(Op::Store) && Summaries[I.Imm].MayLinger);
  PlaceSet Read;
  Read.insert(placeOf(I));
  return Read.overlaps(placeOf(Store)) && !(I.is(Op::Load) && areApart(F, I, Store));
}

static void removeDeadStores(Module &M, PassContext &Pass) {
  std::vector<Effects> Summaries = summarizeEffects(M, CallGraph(M));
  for (Function &F : M.Functions) {
    bool Changed = false;
    for (const Block &B : F.Blocks) {
      llvm::SmallVector<ValueId, MaxRemembered> Later;
      for (ValueId V : llvm::reverse(B.Insts)) {
        const Inst &I = F[V];
        if (isRead(I) || I.is(Op::Call))
          llvm::erase_if(Later, [&](ValueId Store) { return maySee(F, I, F[Store], Summaries); });
        if (!isWrite(I) || mayReachDevice(F, I))
          continue;
        if (llvm::any_of(Later, [&](ValueId Store) { return isSameWord(I, F[Store]); })) {
          Pass.count("stores removed");
          Pass.remark(I.From, "this value is overwritten before it is read");
          markRemoved(F, V);
          Changed = true;
          continue;
        }
        if (Later.size() == MaxRemembered)
          Later.erase(Later.begin());
        Later.push_back(V);
      }
    }
    if (Changed) {
      sweep(F);
      simplify(F);
    }
  }
}

static RegisterPass Reg("dead-stores", "Remove stores that are overwritten before they are read",
                        removeDeadStores);
