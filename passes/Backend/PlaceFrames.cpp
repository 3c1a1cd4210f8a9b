//===- PlaceFrames.cpp - Overlaying frames in low RAM -----------------------------------------===//
// From word 16 up: the globals, the frames, then the stack. A frame lies above those of all that
// its function calls, so functions that are never active together share their words.
#include "Backend.h"

#include "jackc/Support/Platform.h"

#include "llvm/ADT/STLExtras.h"

using jackc::hack::Frame;

namespace jackc::backend {

/// Returns the end of the frame.
static unsigned place(Function &F, unsigned Base) {
  if (F.Layout.What == Frame::Kind::Static)
    F.Layout.ReturnSlot = Base++;
  F.FrameBase = Base;
  for (Variable &Var : F.Vars)
    Var.Address = Var.isGlobal() ? StaticBase + Var.Global : Base + Var.Slot;
  for (VarId Param : F.Params)
    F.Layout.ArgumentSlots.push_back(F.Vars[Param].Address);
  if (F.Params.size() < F.Source->Params.size())
    F.Layout.ArgumentSlots.push_back(Frame::InD);
  return Base + F.FrameSize;
}

static void passArguments(Function &F, Statement &Call, const Function &Callee,
                          std::vector<Statement> &Code) {
  // The value that was computed last may still be in D, so the argument that reads it goes first.
  VarId Fresh = Code.empty() ? NoId : Code.back().Result;
  size_t First = Code.size();
  for (unsigned I = 0; I < Call.Arguments.size(); ++I) {
    if (Call.Arguments[I] == NoId)
      continue;
    Variable Param = Callee.Vars[Callee.Params[I]];
    F.Vars.push_back(Param);
    Code.push_back(Statement::assign(F.Vars.size() - 1, Call.Arguments[I], Call.From));
  }
  std::stable_partition(Code.begin() + First, Code.end(),
                        [&](const Statement &S) { return F.reads(S.Value, Fresh); });
  Call.Arguments.clear();
}

static void passArguments(Function &F, llvm::ArrayRef<Function> Program) {
  for (Block &B : F.Blocks) {
    std::vector<Statement> Code;
    for (Statement &S : B.Code) {
      if (S.is(StatementKind::Call))
        passArguments(F, S, Program[S.Callee], Code);
      Code.push_back(std::move(S));
    }
    for (Statement &S : Code)
      if (S.is(StatementKind::Assign))
        S.Target = F.read(S.Result);
    B.Code = std::move(Code);
  }
}

unsigned placeFrames(std::vector<Function> &Program, const CallKinds &Calls, unsigned NumGlobals) {
  unsigned Bottom = StaticBase + NumGlobals, Top = Bottom;
  std::vector<unsigned> EndOfCycle(Program.size(), Bottom);
  for (const auto &Cycle : Calls.cycles()) {
    if (!Calls.returns(Cycle.front()))
      continue;
    unsigned End = Bottom;
    for (FunctionId Id : Cycle)
      for (const Block &B : Program[Id].Blocks)
        for (const Statement &S : B.Code)
          if (S.is(StatementKind::Call))
            End = std::max(End, EndOfCycle[S.Callee]);
    for (FunctionId Id : Cycle)
      End = place(Program[Id], End);
    for (FunctionId Id : Cycle)
      EndOfCycle[Id] = End;
    Top = std::max(Top, End);
  }
  // Any function may jump to one that never returns, so these share with none.
  for (Function &F : Program)
    if (!Calls.returns(F.Id))
      Top = place(F, Top);

  for (Function &F : Program)
    passArguments(F, Program);
  return Top;
}

} // namespace jackc::backend
