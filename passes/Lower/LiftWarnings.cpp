//===- LiftWarnings.cpp - Constant addresses in the compiler's part of RAM --------------------===//
#include "Lift.h"

#include "jackc/SSA/Dominators.h"
#include "jackc/SSA/Editing.h"
#include "jackc/Support/Platform.h"

namespace jackc::lift {

using namespace ssa;

static bool takesAddress(const Module &M, const Inst &I) {
  if (!I.is(Op::Call))
    return I.is(Op::Load) || I.is(Op::Store);
  llvm::StringRef Callee = M.Functions[I.Imm].Name;
  return !I.Operands.empty() && (Callee == "Memory.peek" || Callee == "Memory.poke");
}

/// Warns once for a function, as one such access seldom comes alone.
static void checkFunction(const Module &M, const Function &F, Context &Ctx) {
  std::vector<std::optional<int16_t>> Known(F.Values.size());
  for (auto [Value, V] : F.Constants)
    Known[V] = Value;
  for (BlockId B : reversePostOrder(F))
    for (ValueId V : F.Blocks[B].Insts) {
      const Inst &I = F[V];
      std::optional<int16_t> First = I.Operands.empty() ? std::nullopt : Known[I.Operands[0]];
      if (!First)
        continue;
      if (isArithmetic(I.Opcode) && Known[I.Operands.back()])
        Known[V] = evaluate(I.Opcode, *First, *Known[I.Operands.back()]);
      if (takesAddress(M, I) && *First >= 0 && *First < HeapBase)
        return Ctx.Diags.warning("low-memory", Ctx.locationOf(I.From),
                                 "this reaches RAM[" + llvm::Twine(*First) +
                                     "], but RAM 0-2047 belongs to the compiler at -O2 and -Os; "
                                     "use -O1 if that is meant");
    }
}

void warnOfLowAddresses(const Module &M, Context &Ctx) {
  for (const Function &F : M.Functions)
    if (!F.IsBundled)
      checkFunction(M, F, Ctx);
}

} // namespace jackc::lift
