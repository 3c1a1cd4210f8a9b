//===- RedundantLoads.cpp - Do not load what A or D already holds -----------------------------===//
// Before: @x; M=D; @x; D=M          After: @x; M=D
// Before: @x; M=D; @y; M=0; @x; A=M          After: @x; M=D; @y; M=0; @x; A=D
// The second leaves a dead `@x` for asm-dead-writes.
#include "Sweep.h"

#include "jackc/Hack/RegisterValues.h"

using namespace jackc;
using namespace jackc::hack;

/// Whether the ALU gives what D holds.
static bool givesD(const Inst &I, const RegisterValues &Known) {
  return I.Computes == Comp::D || (I.Computes == Comp::M && Known.dEqualsM()) ||
         (I.Computes == Comp::A && Known.dEqualsA()) ||
         (Known.D.number() && Known.resultOf(I) == Known.D.number());
}

static bool changesNothing(const Inst &I, const RegisterValues &Known) {
  return !I.isJump() && givesD(I, Known) && (!I.writesA() || Known.dEqualsA()) &&
         (!I.writesM() || Known.dEqualsM());
}

/// A computation with the same result that needs neither A nor M.
static std::optional<Comp> withoutA(const Inst &I, const RegisterValues &Known) {
  if (!takesY(I.Computes))
    return std::nullopt;
  std::optional<int16_t> Result = Known.resultOf(I), D = Known.D.number();
  bool OperandIsInD = !I.readsD() && (I.readsM() ? Known.dEqualsM() : Known.dEqualsA());
  if (!Result && !OperandIsInD)
    return std::nullopt;
  for (Comp Other : allComps()) {
    if (takesY(Other))
      continue;
    bool NeedsD = Inst::compute(Dest::None, Other, I.From).readsD();
    if (Result && (D || !NeedsD) && evaluate(Other, D.value_or(0), 0) == Result)
      return Other;
    // No two functions of one operand agree on 100.
    if (OperandIsInD && evaluate(Other, 100, 0) == evaluate(I.Computes, 0, 100))
      return Other;
  }
  return std::nullopt;
}

static bool simplifyAddress(FlowGraph &Graph, size_t At, const RegisterValues &Known) {
  // A jump keeps its `@label`, which is how every pass knows where it goes.
  if (!Graph.isRun(At, 2) || Graph[At + 1].isJump())
    return false;
  Constant Address = Constant::loadedBy(Graph, At);
  if (Known.A.Value == Address)
    return Graph.erase(At);
  const Inst &Next = Graph[At + 1];
  bool ReloadsPointer = Next.To == Dest::A && Next.Computes == Comp::M && Known.A.isCopyOf(Address);
  return ReloadsPointer && Graph.erase(At) && Graph.erase(At + 1);
}

static bool simplify(FlowGraph &Graph, size_t At, const RegisterValues &Known) {
  Inst &I = Graph[At];
  if (!Graph.isRun(At, 1))
    return false;
  if (I.isAddress())
    return simplifyAddress(Graph, At, Known);
  if (changesNothing(I, Known))
    return Graph.erase(At);
  std::optional<Comp> Simpler = withoutA(I, Known);
  // It pays only if the `@` before it is then dead.
  if (!Simpler || I.writesM() || At == 0 || !Graph[At - 1].isAddress() ||
      includes(without(Graph.liveAfter(At), I.To), Dest::A))
    return false;
  I.Computes = *Simpler;
  return true;
}

static void dropRedundantLoads(Assembly &Asm, PassContext &Pass) {
  sweep(Asm, Pass, "loads saved", /*Rounds=*/1, [](FlowGraph &Graph) {
    unsigned Saved = 0;
    visitWithValues(Graph, [&](size_t At, const RegisterValues &Known) {
      Saved += simplify(Graph, At, Known);
    });
    return Saved;
  });
}

static RegisterPass Reg("asm-redundant-loads", "Do not load what A or D already holds",
                        dropRedundantLoads);
