//===- Liveness.cpp - Which variables are still needed ----------------------------------------===//
#include "Liveness.h"

namespace jackc::backend {

static bool endsWith(llvm::ArrayRef<unsigned> List, unsigned Item) {
  return !List.empty() && List.back() == Item;
}

void Liveness::read(unsigned Block, unsigned Var) {
  Access &Of = Accesses[Var];
  if (!endsWith(Of.WrittenIn, Block) && !endsWith(Of.ReadFirstIn, Block))
    Of.ReadFirstIn.push_back(Block);
}

void Liveness::write(unsigned Block, unsigned Var) {
  if (!endsWith(Accesses[Var].WrittenIn, Block))
    Accesses[Var].WrittenIn.push_back(Block);
}

void Liveness::solve(llvm::ArrayRef<llvm::SmallVector<unsigned, 2>> Preds) {
  std::vector<unsigned> LastWriter(LiveOut.size(), ~0U);
  for (unsigned Var = 0; Var < Accesses.size(); ++Var) {
    for (unsigned Block : Accesses[Var].WrittenIn)
      LastWriter[Block] = Var;
    auto &LiveIn = Accesses[Var].ReadFirstIn;
    while (!LiveIn.empty()) {
      for (unsigned Pred : Preds[LiveIn.pop_back_val()]) {
        if (endsWith(LiveOut[Pred], Var))
          continue;
        LiveOut[Pred].push_back(Var);
        if (LastWriter[Pred] != Var)
          LiveIn.push_back(Pred);
      }
    }
  }
}

void Liveness::startAtEnd(unsigned Block, LiveSet &Live) const {
  Live.clear();
  Live.setUniverse(Accesses.size());
  for (unsigned Var : LiveOut[Block])
    Live.insert(Var);
}

Liveness findLiveVariables(const Function &F, ExtraReads Extra) {
  Liveness Result(F.Blocks.size(), F.Vars.size());
  for (BlockId Id = 0; Id < F.Blocks.size(); ++Id) {
    const Block &B = F.Blocks[Id];
    auto NoteRead = [&](VarId Var) { Result.read(Id, Var); };
    for (const Statement &S : B.Code) {
      F.forEachRead(S, NoteRead);
      if (Extra)
        llvm::for_each(Extra(&S), NoteRead);
      if (S.Result != NoId)
        Result.write(Id, S.Result);
    }
    F.forEachRead(B.Value, NoteRead);
    if (Extra && B.Returns)
      llvm::for_each(Extra(nullptr), NoteRead);
  }
  Result.solve(F.predecessors());
  return Result;
}

} // namespace jackc::backend
