//===- LowerCalls.cpp - The calling convention ------------------------------------------------===//
// Every function has one frame at a fixed address, also a recursive one. Around a call that may
// come back to it, it pushes the variables that it still needs, and no others.
#include "Backend.h"
#include "Liveness.h"

#include "llvm/ADT/STLExtras.h"

using jackc::hack::Frame;

namespace jackc::backend {

static void forEachCall(Function &F, llvm::function_ref<void(Statement &)> Visit) {
  for (Block &B : F.Blocks)
    for (Statement &S : B.Code)
      if (S.is(StatementKind::Call))
        Visit(S);
}

static void saveAroundRecursiveCalls(Function &F, const CallKinds &Calls) {
  Liveness Needed = findLiveVariables(F);
  LiveSet Live;
  for (BlockId Id = 0; Id < F.Blocks.size(); ++Id) {
    Block &B = F.Blocks[Id];
    Needed.startAtEnd(Id, Live);
    F.forEachRead(B.Value, [&](VarId Var) { Live.insert(Var); });

    std::vector<Statement> Backward;
    for (Statement &S : llvm::reverse(B.Code)) {
      if (S.Result != NoId)
        Live.erase(S.Result);
      std::vector<VarId> Saved;
      if (S.is(StatementKind::Call) && Calls.isRecursive(F.Id, S.Callee))
        llvm::copy_if(Live, std::back_inserter(Saved),
                      [&](VarId Var) { return !F.Vars[Var].isGlobal(); });
      llvm::sort(Saved);

      for (VarId Var : Saved) {
        Backward.push_back(Statement::of(StatementKind::Pop, S.From));
        Backward.back().Result = Var;
      }
      S.SavedWords = Saved.size();
      Backward.push_back(S);
      for (VarId Var : llvm::reverse(Saved)) {
        Backward.push_back(Statement::of(StatementKind::Push, S.From));
        Backward.back().Value = F.read(Var);
      }
      F.forEachRead(S, [&](VarId Var) { Live.insert(Var); });
    }
    B.Code.assign(Backward.rbegin(), Backward.rend());
  }
}

/// A function's own parameters are variables like any other, and may feed each other.
static void passArgumentsToItself(Function &F) {
  for (Block &B : F.Blocks) {
    std::vector<Statement> Code;
    for (Statement &S : B.Code) {
      if (S.is(StatementKind::Call) && S.Callee == F.Id) {
        std::vector<Move> Moves;
        for (unsigned I = 0; I < F.Params.size(); ++I)
          if (S.Arguments[I] != NoId)
            Moves.push_back({F.Params[I], std::exchange(S.Arguments[I], F.read(F.Params[I]))});
        appendParallelMoves(F, std::move(Moves), S.From, Code);
      }
      Code.push_back(std::move(S));
    }
    B.Code = std::move(Code);
  }
}

void lowerCalls(Function &F, const CallKinds &Calls) {
  bool IsRecursive = false;
  forEachCall(F, [&](Statement &S) {
    IsRecursive |= Calls.isRecursive(F.Id, S.Callee);
    F.CallsItself |= S.Callee == F.Id;
  });
  F.Layout.What = !Calls.returns(F.Id) ? Frame::Kind::None
                  : IsRecursive        ? Frame::Kind::Stacked
                                       : Frame::Kind::Static;

  if (IsRecursive)
    saveAroundRecursiveCalls(F, Calls);
  if (F.CallsItself)
    passArgumentsToItself(F);

  // With no return address to carry, D is free for the last argument.
  if (!Calls.returns(F.Id) && !F.Params.empty()) {
    Statement Receive = Statement::of(StatementKind::Receive, F.Source->From);
    Receive.Result = F.Params.back();
    F.Params.pop_back();
    F.Blocks[0].Code.insert(F.Blocks[0].Code.begin(), Receive);
  }
  forEachCall(F, [&](Statement &S) {
    if (!Calls.returns(S.Callee) && !S.Arguments.empty())
      S.Value = S.Arguments.pop_back_val();
  });
}

} // namespace jackc::backend
