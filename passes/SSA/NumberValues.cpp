//===- NumberValues.cpp - Computing and loading each value once -------------------------------===//
// Walks down the dominator tree, and replaces by what is known already: arithmetic and pure calls
// that were done before, comparisons that a branch above has decided, and loads of a word that was
// just loaded or stored. A store of what the word holds anyway goes too.
#include "Memory/KnownMemory.h"
#include "Simplify.h"

#include "jackc/Pass/Pass.h"

using namespace jackc;
using namespace jackc::ssa;

namespace {

/// An operation with its Imm, and its two operands.
using Expression = std::tuple<uint32_t, ValueId, ValueId>;

Expression expression(Op Opcode, ValueId X, ValueId Y, int32_t Imm = 0) {
  bool Commutes = Opcode == Op::Add || Opcode == Op::And || Opcode == Op::Or || Opcode == Op::Eq;
  if (Commutes && X > Y)
    std::swap(X, Y);
  return {static_cast<uint8_t>(Opcode) | Imm << 8, X, Y};
}

class Numberer {
public:
  Numberer(Function &F, bool IsRecursive, llvm::ArrayRef<Effects> Summaries, PassContext &Pass)
      : F(F), IsRecursive(IsRecursive), Summaries(Summaries), Pass(Pass), Dom(F),
        Memory(F, Dom, Summaries), Replaced(F) {}

  void run() {
    for (BlockId B : Dom.treeOrder()) {
      Memory.enter(B);
      Known.enter(Dom.depth(B));
      if (F.Blocks[B].Preds.size() == 1)
        learnFromEdge(F.Blocks[B].Preds[0], B);
      for (ValueId V : F.Blocks[B].Insts)
        visit(V);
    }
    if (Replaced.apply() || Changed)
      simplify(F);
  }

private:
  void learnFromEdge(BlockId From, BlockId To) {
    if (F.Blocks[From].Succs.size() != 2)
      return;
    bool Holds = To == F.Blocks[From].Succs[0];
    ValueId Outcome = F.constant(Holds ? -1 : 0), False = F.constant(0);
    ValueId Condition = F[F.Blocks[From].terminator()].Operands[0];
    Known.set(expression(Op::Branch, Condition, Condition), Outcome);
    const Inst &Test = F[Condition];
    if (!Test.is(Op::Eq) && !Test.is(Op::Lt))
      return;
    ValueId X = Test.Operands[0], Y = Test.Operands[1];
    if (Holds) // Of <, = and >, only one can.
      for (Expression E :
           {expression(Op::Lt, X, Y), expression(Op::Eq, X, Y), expression(Op::Lt, Y, X)})
        Known.set(E, False);
    Known.set(expression(Test.Opcode, X, Y), Outcome);
  }

  bool isPure(const Inst &I) const {
    if (I.is(Op::Call))
      return Summaries[I.Imm].IsPure && !I.Operands.empty() && I.Operands.size() <= 2;
    return isArithmetic(I.Opcode) || I.is(Op::Fetch);
  }

  void visit(ValueId V) {
    Replaced.resolveOperands(V);
    Inst &I = F[V];
    if (isRead(I) || isWrite(I))
      return visitAccess(V);
    Memory.step(V);
    if (!isPure(I) && !I.is(Op::Branch))
      return;
    Expression E = expression(I.Opcode, I.Operands.front(), I.Operands.back(), I.Imm);
    ValueId Same = Known[E];
    if (I.is(Op::Branch)) {
      if (Same != NoId)
        I.Operands[0] = Same;
      Changed |= Same != NoId;
    } else if (Same != NoId && !isBehindRecursion(Same)) {
      Pass.count("values reused");
      Replaced.replace(V, Same);
    } else if (!I.is(Op::Eq) && !I.is(Op::Lt)) { // A comparison is cheaper to repeat than to keep.
      Known.set(E, V);
      if (IsRecursive)
        Epochs[V] = Memory.lastWrite(region::Anywhere);
    }
  }

  bool isBehindRecursion(ValueId V) const {
    auto Found = Epochs.find(V);
    return Found != Epochs.end() && Found->second != Memory.lastWrite(region::Anywhere);
  }

  void visitAccess(ValueId V) {
    const Inst &I = F[V];
    ValueId Contents = Memory.contentsOf(I);
    if (isRead(I) && Contents != NoId) {
      Pass.count("loads removed");
      Pass.remark(I.From, "this value is known without reading it");
      Replaced.replace(V, Contents);
    } else if (isWrite(I) && Contents == I.Operands.back()) {
      Pass.count("stores removed");
      markRemoved(F, V);
      Changed = true;
    } else {
      Memory.step(V);
    }
  }

  Function &F;
  bool IsRecursive;
  llvm::ArrayRef<Effects> Summaries;
  PassContext &Pass;
  Dominators Dom;
  KnownMemory Memory;
  ScopedMap<Expression, ValueId> Known{NoId};
  /// In a recursive function, the last recursive call before each value of Known.
  llvm::DenseMap<ValueId, KnownMemory::Time> Epochs;
  Replacements Replaced;
  bool Changed = false;
};

} // namespace

static void numberValues(Module &M, PassContext &Pass) {
  CallGraph Calls(M);
  std::vector<Effects> Summaries = summarizeEffects(M, Calls);
  // To save a value across a recursive call costs more than to load or compute it again. Such a
  // call therefore counts as changing everything.
  PlaceSet Everything;
  Everything.insert(region::Anywhere);
  for (GlobalId G = 0; G < M.Globals.size(); ++G)
    Everything.insert(placeOfGlobal(G));
  for (const CallGraph::Component &Members : Calls.components()) {
    bool IsRecursive = Calls.isRecursive(Members.front());
    PlaceSet Writes = Summaries[Members.front()].Writes;
    for (FunctionId Id : Members)
      Summaries[Id].Writes = Everything;
    for (FunctionId Id : Members)
      Numberer(M.Functions[Id], IsRecursive, Summaries, Pass).run();
    for (FunctionId Id : Members)
      Summaries[Id].Writes = Writes;
  }
}

static RegisterPass Reg("number-values", "Reuse values that were computed, loaded or stored before",
                        numberValues);
