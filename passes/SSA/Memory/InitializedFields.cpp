//===- InitializedFields.cpp - The fields that a constructor sets before any use --------------===//
// A fresh block holds whatever was there. Until its address is passed on, only the function that
// allocated it can read that, so a store that comes before all other uses hides it for good.
#include "PointsTo.h"

#include "jackc/SSA/Dominators.h"
#include "jackc/SSA/Editing.h"
#include "jackc/SSA/Uses.h"

#include "llvm/ADT/STLExtras.h"

namespace jackc::ssa {
namespace {

class ConstructorReader {
public:
  explicit ConstructorReader(const Function &F)
      : F(F), Dom(F), UsersOf(F), Positions(F.Values.size()) {
    for (const Block &B : F.Blocks)
      for (unsigned Index = 0; Index < B.Insts.size(); ++Index)
        Positions[B.Insts[Index]] = Index;
  }

  FieldSet read(ValueId Allocation) {
    Stores.assign(MaxFields, NoId);
    Observers.clear();
    sortUses(Allocation, 0);
    FieldSet Initialized;
    for (int Field = 0; Field < MaxFields; ++Field)
      Initialized[Field] = Stores[Field] != NoId && llvm::all_of(Observers, [&](Observer O) {
                             return (O.Field && O.Field != Field) || precedes(Stores[Field], O.At);
                           });
    return Initialized;
  }

private:
  /// An instruction that reads a field, or after which anything may read any.
  struct Observer {
    ValueId At;
    std::optional<int> Field;
  };

  bool precedes(ValueId A, ValueId B) const {
    return F[A].Parent == F[B].Parent ? Positions[A] < Positions[B]
                                      : Dom.dominates(F[A].Parent, F[B].Parent);
  }

  void sortUses(ValueId Address, int Field) {
    for (ValueId User : UsersOf[Address]) {
      const Inst &I = F[User];
      auto [Base, Offset] = splitOffset(F, User);
      if (Base == Address && Field == 0 && Offset > 0 && Offset < MaxFields) {
        sortUses(User, Offset);
      } else if (I.is(Op::Store) && I.Operands[1] != Address) {
        if (Stores[Field] == NoId || precedes(User, Stores[Field]))
          Stores[Field] = User;
      } else if (I.is(Op::Phi)) {
        for (auto [Operand, Pred] : llvm::zip(I.Operands, F.Blocks[I.Parent].Preds))
          if (Operand == Address)
            Observers.push_back({F.Blocks[Pred].terminator(), std::nullopt});
      } else {
        Observers.push_back({User, I.is(Op::Load) ? std::optional(Field) : std::nullopt});
      }
    }
  }

  const Function &F;
  Dominators Dom;
  Users UsersOf;
  std::vector<unsigned> Positions;
  std::vector<ValueId> Stores; ///< The first of each field.
  std::vector<Observer> Observers;
};

} // namespace

std::vector<FieldSet> findInitializedFields(const Module &M, llvm::ArrayRef<CallSite> Sites) {
  std::vector<FieldSet> Initialized;
  std::optional<ConstructorReader> Reader;
  FunctionId Current = NoId;
  for (auto [Caller, Call] : Sites) {
    if (std::exchange(Current, Caller) != Caller)
      Reader.emplace(M.Functions[Caller]);
    Initialized.push_back(Reader->read(Call));
  }
  return Initialized;
}

} // namespace jackc::ssa
