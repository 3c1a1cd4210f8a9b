//===- SelectFunction.cpp - Choosing among the ways, across statements and blocks -------------===//
// A block starts with what all its predecessors leave in A and D, and a Beam finds the cheapest way
// through it. At the end, a store to the frame is dropped if everything that wanted the value found
// it in a register.
#include "Backend.h"
#include "Beam.h"
#include "Liveness.h"
#include "SelectStatement.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

using namespace jackc::hack;

namespace jackc::backend {
namespace {

class FunctionSelector {
public:
  FunctionSelector(const Function &F, llvm::ArrayRef<BlockId> Order,
                   llvm::ArrayRef<Function> Program, Context &Ctx)
      : F(F), Order(Order), Statements(F, Program, Ctx), Preds(F.predecessors()),
        Blocks(F.Blocks.size()) {
    unsigned Number = 0;
    for (unsigned I = 0; I < Order.size(); ++I) {
      Blocks[Order[I]].Next = I + 1 < Order.size() ? Order[I + 1] : NoId;
      Blocks[Order[I]].FirstNumber = Number;
      Number += F.Blocks[Order[I]].Code.size();
    }
  }

  std::vector<Inst> run() {
    // A loop's header first hopes for what it is entered with, and is done again if its latch
    // leaves less. What a block may assume only shrinks, so this ends.
    std::vector<BlockId> Forward = F.reversePostOrder();
    for (bool Changed = true; Changed;) {
      Changed = false;
      for (BlockId B : Forward)
        Changed |= update(B);
    }
    dropUnreadStores();
    return concatenate();
  }

private:
  struct Selected {
    BlockId Next = NoId;
    unsigned FirstNumber = 0;
    std::optional<Registers> Entry;
    Registers Exit;
    std::vector<Step> Code;
  };

  /// Selects \p B, unless that was done already for what its predecessors now leave. True if it
  /// did.
  bool update(BlockId B) {
    std::optional<Registers> Entry = Blocks[B].Entry;
    for (BlockId Pred : Preds[B]) {
      if (!Blocks[Pred].Entry)
        continue;
      if (Entry)
        Entry->meet(Blocks[Pred].Exit);
      else
        Entry = Blocks[Pred].Exit;
    }
    if (Blocks[B].Entry && *Blocks[B].Entry == *Entry)
      return false;
    select(B, Entry.value_or(Registers()));
    return true;
  }

  void select(BlockId Id, Registers Entry) {
    const Block &B = F.Blocks[Id];
    Selected &Result = Blocks[Id];
    Beam Ways(Entry);
    unsigned Number = Result.FirstNumber;
    for (const Statement &S : B.Code) {
      Ways.advance([&](Registers Before) { return Statements.select(S, Number, Before); });
      ++Number;
    }
    Ways.advance([&](Registers Before) { return Statements.selectExit(B, Result.Next, Before); });
    Result.Entry = Entry;
    Result.Exit = Ways.registers();
    Result.Code = Ways.steps();
  }

  /// The slot of our own frame that \p S touches. Arguments to ourselves are read by the next call,
  /// which is not seen here, so their slots do not count.
  std::optional<unsigned> slotOf(const Step &S) const {
    if (!S.Slot || *S.Slot - F.FrameBase >= F.FrameSize)
      return std::nullopt;
    if (F.CallsItself && llvm::is_contained(F.Layout.ArgumentSlots, *S.Slot))
      return std::nullopt;
    return *S.Slot - F.FrameBase;
  }

  void dropUnreadStores() {
    Liveness Needed(Blocks.size(), F.FrameSize);
    for (BlockId B : Order)
      for (const Step &S : Blocks[B].Code)
        if (auto Slot = slotOf(S))
          S.Inst.readsM() ? Needed.read(B, *Slot) : Needed.write(B, *Slot);
    Needed.solve(Preds);

    LiveSet Live;
    for (BlockId B : Order) {
      Needed.startAtEnd(B, Live);
      for (Step &S : llvm::reverse(Blocks[B].Code)) {
        auto Slot = slotOf(S);
        if (Slot && S.Inst.writesM() && !Live.erase(*Slot))
          S.Inst.To = Dest(unsigned(S.Inst.To) & ~unsigned(Dest::M));
        if (Slot && S.Inst.readsM() && S.Inst.To != Dest::None)
          Live.insert(*Slot);
      }
      dropIdleSteps(Blocks[B]);
    }
  }

  /// Computations with no destination, and the `@` before each.
  void dropIdleSteps(Selected &B) const {
    std::vector<Step> &Code = B.Code;
    std::vector<Step> Kept;
    bool NeedsA = B.Next != NoId && Blocks[B.Next].Entry->A.isKnown();
    for (const Step &S : llvm::reverse(Code)) {
      const Inst &I = S.Inst;
      if ((I.isCompute() && I.To == Dest::None && !I.isJump()) || (I.isAddress() && !NeedsA))
        continue;
      NeedsA = I.readsA() || (NeedsA && !I.writesA());
      Kept.push_back(S);
    }
    Code.assign(Kept.rbegin(), Kept.rend());
  }

  std::vector<Inst> concatenate() {
    llvm::DenseSet<const char *> Targets;
    for (BlockId B : Order)
      for (const Step &S : Blocks[B].Code)
        if (S.Inst.What == Inst::Kind::Symbol)
          Targets.insert(S.Inst.Name.data());

    std::vector<Inst> Code = Statements.prologue().instructions();
    for (BlockId B : Order) {
      if (llvm::StringRef Label = Statements.labelOf(B); Targets.count(Label.data()))
        Code.push_back(Inst::label(Label, Origin::None));
      for (const Step &S : Blocks[B].Code)
        Code.push_back(S.Inst);
    }
    llvm::append_range(Code, Statements.coldCode());
    return Code;
  }

  const Function &F;
  llvm::ArrayRef<BlockId> Order;
  StatementSelector Statements;
  std::vector<llvm::SmallVector<BlockId, 2>> Preds;
  std::vector<Selected> Blocks;
};

} // namespace

std::vector<Inst> selectInstructions(const Function &F, llvm::ArrayRef<BlockId> Order,
                                     llvm::ArrayRef<Function> Program, Context &Ctx) {
  return FunctionSelector(F, Order, Program, Ctx).run();
}

} // namespace jackc::backend
