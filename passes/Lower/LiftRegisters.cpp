//===- LiftRegisters.cpp - Temps and pointers that cross calls --------------------------------===//
// A Jack compiler sets `temp` and `pointer` just before it uses them, so that they are as private
// as locals. Other VM code may use what another function has left there.
#include "Lift.h"

#include "llvm/ADT/SetVector.h"

namespace jackc::lift {

using vm::Op;
using vm::Segment;

namespace {

class RegisterSurveyor {
public:
  explicit RegisterSurveyor(Survey &Result) : Result(Result), Callers(Result.Functions.size()) {}

  void run() {
    llvm::SetVector<ssa::FunctionId> Work;
    // The bundled OS neither inherits anything nor disturbs the user's temps.
    for (ssa::FunctionId Id = 0; Id < Result.Functions.size(); ++Id)
      if (!Result.Functions[Id].Code->IsBundled)
        Work.insert(Id);
    while (!Work.empty()) {
      ssa::FunctionId Id = Work.pop_back_val();
      Registers Foreign = findForeignUses(Id);
      Result.SharedTemps |= Foreign & AllTemps;
      Registers Pointers = Foreign & ~AllTemps;
      if (std::exchange(Result.Functions[Id].Inherited, Pointers) != Pointers)
        Work.insert(Callers[Id].begin(), Callers[Id].end());
    }
  }

private:
  /// The registers that \p Id may use while they hold what it has not put there itself.
  Registers findForeignUses(ssa::FunctionId Id) {
    const std::vector<CommandBlock> &Blocks = Result.Functions[Id].Blocks;
    std::vector<std::optional<Registers>> OwnOnEntry(Blocks.size());
    OwnOnEntry[0] = 0;
    Registers Foreign = 0;
    for (llvm::SmallVector<unsigned, 16> Work{0}; !Work.empty();) {
      unsigned B = Work.pop_back_val();
      Registers Own = *OwnOnEntry[B];
      for (const vm::Inst &I : Blocks[B].Commands)
        Foreign |= step(Id, I, Own);
      for (unsigned Succ : Blocks[B].Succs) {
        Registers Common = OwnOnEntry[Succ].value_or(Own) & Own;
        if (std::exchange(OwnOnEntry[Succ], Common) != Common)
          Work.push_back(Succ);
      }
    }
    return Foreign;
  }

  /// Updates \p Own for the command \p I, and gives what else that uses.
  Registers step(ssa::FunctionId Id, const vm::Inst &I, Registers &Own) {
    if (I.is(Op::Call)) {
      ssa::FunctionId Callee = Result.Ids.lookup(I.Name);
      if (Callers[Callee].empty() || Callers[Callee].back() != Id)
        Callers[Callee].push_back(Id);
      Own &= ~AllTemps;
      return Result.Functions[Callee].Inherited & ~Own;
    }
    if (!I.is(Op::Push) && !I.is(Op::Pop))
      return 0;
    if (I.Seg == Segment::This || I.Seg == Segment::That)
      return pointerRegister(I.Seg == Segment::That) & ~Own;
    if (I.Seg != Segment::Temp && I.Seg != Segment::Pointer)
      return 0;
    Registers Named = I.Seg == Segment::Temp ? 1 << I.Index : pointerRegister(I.Index);
    if (I.is(Op::Pop))
      Own |= Named;
    return Named & ~Own;
  }

  Survey &Result;
  std::vector<llvm::SmallVector<ssa::FunctionId, 2>> Callers;
};

} // namespace

void surveyRegisters(Survey &Result) { RegisterSurveyor(Result).run(); }

} // namespace jackc::lift
