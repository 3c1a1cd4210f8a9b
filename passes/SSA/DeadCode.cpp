//===- DeadCode.cpp - Removing all that the program's effects do not need ---------------------===//
// Starting from the stores, branches and calls that matter, marks what they use, through arguments,
// results and globals. What is left unmarked goes: values, calls, parameters, results, globals with
// their stores, and functions.
#include "Simplify.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/Builtins.h"
#include "jackc/SSA/Effects.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc;
using namespace jackc::ssa;

namespace {

class Liveness {
public:
  explicit Liveness(const Module &M)
      : M(M), Summaries(summarizeEffects(M, CallGraph(M))), Functions(M.Functions.size()),
        Globals(M.Globals.size()) {
    reach(M.Entry);
    while (!Work.empty() || !NewFunctions.empty())
      if (Work.empty())
        markRoots(NewFunctions.pop_back_val());
      else
        markOperands(Work.pop_back_val());
  }

  bool isReached(FunctionId Id) const { return !Functions[Id].Values.empty(); }
  bool isLive(FunctionId Id, ValueId V) const { return Functions[Id].Values[V]; }
  bool needsResult(FunctionId Id) const { return Functions[Id].Result.IsLive; }
  bool isRead(GlobalId G) const { return Globals[G].IsLive; }
  /// Whether \p I is a call that must be made even if its result is not used.
  bool isNeededCall(const Inst &I) const {
    return I.is(Op::Call) && !Summaries[I.Imm].isRemovable();
  }

private:
  using Value = std::pair<FunctionId, ValueId>;

  /// A global, a parameter or a result, with the values that are needed if it is.
  struct Channel {
    bool IsLive = false;
    llvm::SmallVector<Value, 2> Sources;
  };

  void mark(Value Needed) {
    if (!std::exchange(Functions[Needed.first].Values[Needed.second], true))
      Work.push_back(Needed);
  }

  void feed(Channel &Into, Value Source) {
    if (Into.IsLive)
      mark(Source);
    else
      Into.Sources.push_back(Source);
  }

  void open(Channel &Needed) {
    if (!std::exchange(Needed.IsLive, true))
      for (Value Source : Needed.Sources)
        mark(Source);
  }

  void reach(FunctionId Id) {
    if (isReached(Id))
      return;
    const Function &F = M.Functions[Id];
    Functions[Id].Values.resize(F.Values.size());
    Functions[Id].Params.resize(F.Params.size());
    NewFunctions.push_back(Id);
    if (hasFixedInterface(F))
      for (ValueId Param : F.Params)
        mark({Id, Param});
    if (F.IsBuiltin)
      open(Functions[Id].Result);
  }

  void markRoots(FunctionId Id) {
    const Function &F = M.Functions[Id];
    for (const Block &B : F.Blocks)
      for (ValueId V : B.Insts) {
        const Inst &I = F[V];
        if (I.is(Op::StoreGlobal))
          feed(Globals[I.Imm], {Id, V});
        else if (I.is(Op::Return) && F.HasResult)
          feed(Functions[Id].Result, {Id, I.Operands[0]});
        else if (isNeededCall(I))
          makeCall({Id, V});
        else if (I.is(Op::Store) || I.is(Op::Branch) || mayReachDevice(F, I))
          mark({Id, V});
      }
  }

  void makeCall(Value Call) {
    const Inst &I = M.Functions[Call.first][Call.second];
    reach(I.Imm);
    for (auto [Argument, Param] : llvm::zip(I.Operands, Functions[I.Imm].Params))
      feed(Param, {Call.first, Argument});
  }

  /// For a call, being live means that its result is needed.
  void markOperands(Value Live) {
    const Inst &I = M.Functions[Live.first][Live.second];
    if (I.is(Op::Call)) {
      makeCall(Live);
      open(Functions[I.Imm].Result);
    } else if (I.is(Op::Param)) {
      open(Functions[Live.first].Params[I.Imm]);
    } else if (I.is(Op::LoadGlobal)) {
      open(Globals[I.Imm]);
    } else {
      for (ValueId Operand : I.Operands)
        mark({Live.first, Operand});
    }
  }

  struct FunctionState {
    std::vector<uint8_t> Values;
    std::vector<Channel> Params;
    Channel Result;
  };

  const Module &M;
  std::vector<Effects> Summaries;
  std::vector<FunctionState> Functions;
  std::vector<Channel> Globals;
  llvm::SmallVector<Value, 32> Work;
  llvm::SmallVector<FunctionId, 8> NewFunctions;
};

} // namespace

/// Erases the operands or parameters of \p Items that stand for dead parameters of \p Id.
template <typename List>
static void dropDeadParams(List &Items, const Module &M, FunctionId Id, const Liveness &Live) {
  for (size_t Index = Items.size(); Index-- > 0;)
    if (!Live.isLive(Id, M.Functions[Id].Params[Index]))
      Items.erase(Items.begin() + Index);
}

/// True if an instruction went.
static bool removeDeadInsts(Module &M, FunctionId Id, const Liveness &Live,
                            llvm::ArrayRef<GlobalId> NewGlobals, PassContext &Pass) {
  Function &F = M.Functions[Id];
  F.HasResult &= Live.needsResult(Id);
  unsigned Removed = 0;
  for (const Block &B : F.Blocks)
    for (ValueId V : B.Insts) {
      Inst &I = F[V];
      if (!I.isTerminator() && !Live.isNeededCall(I) && !Live.isLive(Id, V)) {
        markRemoved(F, V);
        ++Removed;
      } else if (I.is(Op::Call)) {
        dropDeadParams(I.Operands, M, I.Imm, Live);
      } else if (I.is(Op::Return) && !F.HasResult) {
        I.Operands.clear();
      } else if (I.is(Op::LoadGlobal) || I.is(Op::StoreGlobal)) {
        I.Imm = NewGlobals[I.Imm];
      }
    }
  sweep(F);
  Pass.count("instructions removed", Removed);
  return Removed != 0;
}

static void removeDeadParams(Module &M, FunctionId Id, const Liveness &Live, PassContext &Pass) {
  Function &F = M.Functions[Id];
  size_t Before = F.Params.size();
  dropDeadParams(F.Params, M, Id, Live);
  for (size_t Index = 0; Index < F.Params.size(); ++Index)
    F[F.Params[Index]].Imm = Index;
  if (size_t Removed = Before - F.Params.size()) {
    Pass.count("parameters removed", Removed);
    Pass.remark(F.From, F.Name + " does not need " + llvm::Twine(Removed) + " of its parameters");
  }
}

static void removeDeadCode(Module &M, PassContext &Pass) {
  Liveness Live(M);
  std::vector<GlobalId> NewGlobals(M.Globals.size(), NoId);
  std::vector<Global> Kept;
  for (GlobalId G = 0; G < M.Globals.size(); ++G)
    if (Live.isRead(G)) {
      NewGlobals[G] = Kept.size();
      Kept.push_back(M.Globals[G]);
    }
  Pass.count("globals removed", M.Globals.size() - Kept.size());
  M.Globals = std::move(Kept);

  std::vector<bool> Reached(M.Functions.size()), Changed(M.Functions.size());
  for (FunctionId Id = 0; Id < M.Functions.size(); ++Id) {
    Reached[Id] = Live.isReached(Id);
    Changed[Id] = Reached[Id] && removeDeadInsts(M, Id, Live, NewGlobals, Pass);
  }
  for (FunctionId Id = 0; Id < M.Functions.size(); ++Id) {
    if (Reached[Id])
      removeDeadParams(M, Id, Live, Pass);
    if (Changed[Id])
      simplify(M.Functions[Id]);
  }
  Pass.count("functions removed", llvm::count(Reached, false));
  keepFunctions(M, Reached);
}

static RegisterPass Reg("dead-code",
                        "Remove unused values, calls, parameters, results, globals and functions",
                        removeDeadCode);
