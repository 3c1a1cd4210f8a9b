//===- BuildTrees.cpp - From SSA values to statements and trees -------------------------------===//
// A value with one use waits as a tree until its user takes it. If a store or a call that could
// change it comes first, it is assigned to a variable after all.
#include "Backend.h"
#include "TreeFactory.h"

#include "jackc/SSA/Editing.h"
#include "jackc/SSA/Uses.h"
#include "jackc/Support/Platform.h"

using jackc::ssa::Op;
using jackc::ssa::ValueId;

namespace jackc::backend {
namespace {

class TreeBuilder {
public:
  TreeBuilder(const ssa::Module &M, FunctionId Id, const CallKinds &Calls, EffectTable Effects)
      : M(M), Source(M.Functions[Id]), Calls(Calls), Effects(Effects), Frequency(Source),
        Plan(planFolding(Source, Frequency)), VarOf(Source.Values.size(), NoId),
        Waiting(Source.Values.size(), NoId) {
    F.Id = Id;
    F.Source = &Source;
    F.Blocks.resize(Source.Blocks.size());
  }

  Function run() {
    for (ValueId Param : Source.Params)
      F.Params.push_back(variable(Param));
    for (BlockId B = 0; B < Source.Blocks.size(); ++B) {
      for (ValueId V : Source.Blocks[B].Insts)
        visit(V);
      F.Blocks[B].Code = std::exchange(Code, {});
      Waiters.clear();
      connect(B);
    }
    return std::move(F);
  }

private:
  VarId variable(ValueId V) {
    if (VarOf[V] == NoId)
      VarOf[V] = F.addVariable(Source[V].Name);
    return VarOf[V];
  }

  VarId global(ssa::GlobalId G) {
    auto [Entry, IsNew] = Globals.try_emplace(G, F.Vars.size());
    if (IsNew)
      F.addVariable(M.Globals[G].Name, G);
    return Entry->second;
  }

  /// The tree for one use of \p V.
  NodeId take(ValueId V) {
    const ssa::Inst &I = Source[V];
    if (I.is(Op::Const))
      return F.constant(I.Imm);
    if (I.is(Op::Table))
      return F.addNode(NodeKind::Table, I.Imm, {}, Origin::None);
    if (Plan.Of[V] == Folding::Repeated)
      return treeFor(V);
    if (Waiting[V] != NoId)
      return std::exchange(Waiting[V], NoId);
    return F.read(variable(V));
  }

  /// Assigns the waiting trees that \p MustGo names to their variables.
  void flush(llvm::function_ref<bool(NodeId)> MustGo) {
    llvm::erase_if(Waiters, [&](ValueId V) {
      if (Waiting[V] != NoId && MustGo(Waiting[V]))
        Code.push_back(
            Statement::assign(variable(V), std::exchange(Waiting[V], NoId), Source[V].From));
      return Waiting[V] == NoId;
    });
  }

  void flushLoads() {
    flush([&](NodeId Tree) { return F[Tree].ReadsRam; });
  }

  NodeId treeFor(ValueId V) {
    const ssa::Inst &I = Source[V];
    TreeFactory Make(F, Code, I.From);
    if (auto Test = Plan.SignTests.find(V); Test != Plan.SignTests.end())
      return Make.signTest(take(Test->second.Value), Test->second);
    if (I.is(Op::LoadGlobal))
      return F.read(global(I.Imm));

    NodeId Left = take(I.Operands[0]);
    if (I.is(Op::Add) && I.Operands[0] == I.Operands[1])
      return Make.twice(Left);
    NodeId Right = I.Operands.size() == 2 ? take(I.Operands[1]) : NoId;
    switch (I.Opcode) {
    case Op::Add:
    case Op::Sub:
      return Make.add(Left, Right, I.is(Op::Sub));
    case Op::And:
    case Op::Or:
      return Make.bitwise(I.is(Op::And) ? NodeKind::And : NodeKind::Or, Left, Right);
    case Op::Neg:
      return Make.negate(Left);
    case Op::Not:
      return Make.invert(Left);
    case Op::Eq:
      return Make.equal(Left, Right);
    case Op::Lt:
      if (Source[I.Operands[0]].is(Op::Or) && ssa::isConstant(Source, I.Operands[1], 0))
        for (ValueId Side : Source[I.Operands[0]].Operands)
          if (UseCounts[Side] == 2 && VarOf[Side] != NoId)
            Left = Make.reloadInSignTest(Left, VarOf[Side]);
      return Make.less(Left, Right);
    default:
      // Reads of the keyboard keep their order.
      if (F[Left].is(NodeKind::Const) && F[Left].Imm == KeyboardAddress)
        flushLoads();
      return Make.load(Left);
    }
  }

  void visitValue(ValueId V) {
    if (Plan.Of[V] == Folding::Repeated || Plan.Of[V] == Folding::Absorbed)
      return;
    NodeId Tree = treeFor(V);
    if (Plan.Of[V] == Folding::Folded) {
      Waiting[V] = Tree;
      Waiters.push_back(V);
    } else {
      Code.push_back(Statement::assign(variable(V), Tree, Source[V].From));
    }
  }

  void visitStore(const ssa::Inst &I) {
    TreeFactory Make(F, Code, I.From);
    NodeId Address = take(I.Operands[0]);
    Statement S = Statement::of(StatementKind::Store, I.From);
    S.Value = take(I.Operands[1]);
    if (F[Address].needsD() && F[S.Value].needsD())
      Address = Make.park(Address);
    flushLoads();
    S.Target = Make.load(Address);

    // `x = p[0] + 1; p[0] = x` can be one instruction with two destinations.
    if (!Code.empty() && Code.back().is(StatementKind::Assign)) {
      const Statement &Before = Code.back();
      if (F.asVariable(S.Value) == Before.Result && !F.asVariable(Before.Value) &&
          !F.Vars[Before.Result].isGlobal() && !F.reads(Address, Before.Result) &&
          !F[Address].needsD()) {
        S.Result = Before.Result;
        S.Value = Before.Value;
        Code.pop_back();
      }
    }
    Code.push_back(std::move(S));
  }

  void visitStoreGlobal(const ssa::Inst &I) {
    VarId Global = global(I.Imm);
    NodeId Value = take(I.Operands[0]);
    flush([&](NodeId Tree) { return F.reads(Tree, Global); });
    Code.push_back(Statement::assign(Global, Value, I.From));
  }

  void visitCall(ValueId V) {
    const ssa::Inst &I = Source[V];
    Statement S = Statement::of(StatementKind::Call, I.From);
    S.Callee = I.Imm;
    for (ValueId Argument : I.Operands)
      S.Arguments.push_back(take(Argument));
    if (UseCounts[V])
      S.Result = variable(V);

    const ssa::Effects &Callee = Effects[S.Callee];
    bool ChangesRam = Callee.Writes.hasRam() || Callee.MayLinger || Callee.IsVisible;
    bool IsRecursive = Calls.isRecursive(F.Id, S.Callee);
    flush([&](NodeId Tree) {
      // Across a recursive call, one value is cheaper to save than its operands.
      bool MustGo = (ChangesRam && F[Tree].ReadsRam) || (IsRecursive && F[Tree].Size > 2);
      F.forEachRead(Tree, [&](VarId Var) {
        MustGo |= F.Vars[Var].isGlobal() && Callee.Writes.hasGlobal(F.Vars[Var].Global);
      });
      return MustGo;
    });
    Code.push_back(std::move(S));
  }

  void visitFetch(ValueId V) {
    Statement S = Statement::of(StatementKind::Fetch, Source[V].From);
    S.Value = take(Source[V].Operands[0]);
    if (F[S.Value].needsD())
      S.Value = TreeFactory(F, Code, S.From).park(S.Value);
    S.Result = variable(V);
    Code.push_back(std::move(S));
  }

  void visitTerminator(const ssa::Inst &I) {
    Block &B = F.Blocks[I.Parent];
    B.ExitFrom = I.From;
    B.Returns = I.is(Op::Return);
    if (!I.Operands.empty())
      B.Value = take(I.Operands[0]);
    if (I.is(Op::Branch) && F[B.Value].is(NodeKind::Truth)) {
      B.When = hack::Jump(F[B.Value].Imm);
      B.Value = F[B.Value].only();
    }
  }

  void visit(ValueId V) {
    const ssa::Inst &I = Source[V];
    if (I.isTerminator())
      visitTerminator(I);
    else if (I.is(Op::Store))
      visitStore(I);
    else if (I.is(Op::StoreGlobal))
      visitStoreGlobal(I);
    else if (I.is(Op::Call))
      visitCall(V);
    else if (I.is(Op::Fetch))
      visitFetch(V);
    else if (!I.is(Op::Phi))
      visitValue(V);
  }

  /// Gives \p From its successors, through a new block wherever phis need assignments.
  void connect(BlockId From) {
    const ssa::Block &B = Source.Blocks[From];
    F.Blocks[From].Frequency = Frequency[From];
    if (B.Succs.size() == 2 && Frequency[From] > 0)
      F.Blocks[From].FirstShare = Frequency.edge(From, 0) / Frequency[From];

    for (unsigned Index = 0; Index < B.Succs.size(); ++Index) {
      BlockId To = B.Succs[Index];
      std::vector<Move> Moves;
      if (auto Phis = ssa::phisOf(Source, To); !Phis.empty()) {
        unsigned Operand = ssa::predIndex(Source, From, To);
        for (ValueId Phi : Phis)
          Moves.push_back({variable(Phi), take(Source[Phi].Operands[Operand])});
      }
      BlockId Holder = From;
      if (B.Succs.size() == 2 && !Moves.empty()) {
        Holder = F.Blocks.size();
        F.Blocks.emplace_back();
        F.Blocks[Holder].Frequency = F.Blocks[From].edgeFrequency(Index);
        F.Blocks[Holder].ExitFrom = F.Blocks[From].ExitFrom;
        F.Blocks[From].Succs.push_back(Holder);
      }
      F.Blocks[Holder].Succs.push_back(To);
      appendParallelMoves(F, std::move(Moves), F.Blocks[From].ExitFrom, F.Blocks[Holder].Code);
    }
  }

  const ssa::Module &M;
  const ssa::Function &Source;
  const CallKinds &Calls;
  EffectTable Effects;
  ssa::BlockFrequencies Frequency;
  FoldingPlan Plan;
  std::vector<unsigned> UseCounts = ssa::countUses(Source);

  Function F;
  std::vector<VarId> VarOf;
  llvm::DenseMap<ssa::GlobalId, VarId> Globals;

  /// Of the block that is being built.
  std::vector<Statement> Code;
  std::vector<NodeId> Waiting;
  std::vector<ValueId> Waiters;
};

} // namespace

Function buildTrees(const ssa::Module &M, FunctionId Id, const CallKinds &Calls,
                    EffectTable Effects) {
  return TreeBuilder(M, Id, Calls, Effects).run();
}

} // namespace jackc::backend
