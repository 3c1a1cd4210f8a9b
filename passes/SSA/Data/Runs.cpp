//===- Runs.cpp - Replacing a run of like instructions by one call ----------------------------===//
#include "Runs.h"

namespace jackc::ssa {

std::vector<Run> findRuns(const Module &M,
                          llvm::function_ref<bool(const Function &, ValueId)> Qualifies,
                          llvm::function_ref<bool(const Function &, ValueId, ValueId)> Continues) {
  std::vector<Run> Runs;
  for (FunctionId Id = 0; Id < M.Functions.size(); ++Id) {
    const Function &F = M.Functions[Id];
    if (!F.PrefersSize)
      continue;
    for (const Block &B : F.Blocks) {
      bool IsOpen = false;
      for (ValueId V : B.Insts) {
        if (isArithmetic(F[V].Opcode))
          continue;
        bool WasOpen = std::exchange(IsOpen, Qualifies(F, V));
        if (IsOpen && WasOpen && Continues(F, Runs.back().Insts.back(), V))
          Runs.back().Insts.push_back(V);
        else if (IsOpen)
          Runs.push_back({Id, {V}, {}, 0});
      }
    }
  }
  return Runs;
}

void replaceByCall(Module &M, const Run &R, FunctionId Reader, llvm::ArrayRef<ValueId> Arguments) {
  Function &F = M.Functions[R.In];
  Inst Call = makeInst(Op::Call, {addTable(M, F, R.Entries)}, F[R.Insts.front()].From, Reader);
  Call.Operands.append(Arguments.begin(), Arguments.end());
  Call.Parent = F[R.Insts.back()].Parent;
  for (ValueId V : R.Insts)
    markRemoved(F, V);
  F[R.Insts.back()] = std::move(Call);
}

} // namespace jackc::ssa
