//===- ShareParams.cpp - One word for a parameter that is handed down -------------------------===//
// When a method calls another on the same object, `this` is copied from frame to frame. Instead, a
// family of such parameters gets one word of its own, which callers from outside the family set.
// That is right as long as no call from inside the family can lead to one from outside it.
//
// The word is then treated as a global, so an outside caller can keep its own variable there too.
#include "Backend.h"

#include "llvm/ADT/STLExtras.h"

namespace jackc::backend {
namespace {

/// For each function of a family, which of its parameters belongs to it.
using Family = llvm::SmallDenseMap<FunctionId, unsigned>;

class ParamSharer {
public:
  ParamSharer(std::vector<Function> &Program, const CallKinds &Calls)
      : Program(Program), Calls(Calls), CallsIn(Program.size()),
        Reaches(Program.size(), llvm::BitVector(Program.size())), FamilyOf(Program.size()) {}

  unsigned run(std::vector<ssa::Effects> &Effects, unsigned NumGlobals) {
    for (const auto &Cycle : Calls.cycles()) {
      survey(Cycle);
      for (FunctionId Id : Cycle)
        for (unsigned Index = 0; Index < Program[Id].Params.size(); ++Index)
          enrol(Id, Index);
    }
    std::vector<bool> Pays = findFamiliesThatPay();
    // These words are not overlaid as frames are.
    constexpr unsigned MaxWords = 200;
    unsigned Next = NumGlobals;
    for (unsigned Index = 0; Index < Families.size(); ++Index)
      if (Pays[Index] && Next < NumGlobals + MaxWords)
        house(Index, Next++, Effects);
    for (Function &F : Program)
      setWordsAtCalls(F);
    return Next;
  }

private:
  void survey(llvm::ArrayRef<FunctionId> Cycle) {
    llvm::BitVector Reached(Program.size());
    for (FunctionId Id : Cycle) {
      Reached.set(Id);
      FamilyOf[Id].assign(Program[Id].Params.size(), NoId);
      for (const Block &B : Program[Id].Blocks)
        for (const Statement &S : B.Code)
          if (S.is(StatementKind::Call) && Calls.returns(S.Callee)) {
            CallsIn[Id].push_back(&S);
            Reached |= Reaches[S.Callee];
          }
    }
    for (FunctionId Id : Cycle)
      Reaches[Id] = Reached;
  }

  /// A parameter that starts a loop's variable is better off changing in place.
  bool canShare(const Function &F, VarId Param) const {
    for (const Block &B : F.Blocks)
      for (const Statement &S : B.Code)
        if (S.is(StatementKind::Assign) && F.asVariable(S.Value) == Param &&
            !F.Vars[S.Result].isGlobal())
          return false;
    return Calls.returns(F.Id) && !F.Source->IsObserved;
  }

  bool isClosed(const Family &Members) const {
    llvm::BitVector IsMember(Program.size());
    for (auto [Id, Index] : Members)
      IsMember.set(Id);
    for (auto [Id, Index] : Members)
      for (const Statement *Call : CallsIn[Id])
        if (IsMember[Call->Callee]
                ? Program[Id].asVariable(Call->Arguments[Members.lookup(Call->Callee)]) !=
                      Program[Id].Params[Index]
                : Reaches[Call->Callee].anyCommon(IsMember))
          return false;
    return true;
  }

  /// Makes one family of a parameter and of the families \p Joined, if that is right.
  bool tryToFound(FunctionId Id, unsigned Index, llvm::ArrayRef<unsigned> Joined) {
    Family Members{{Id, Index}};
    for (unsigned Old : Joined)
      for (auto Member : Families[Old])
        if (!Members.insert(Member).second)
          return false;
    if (!isClosed(Members))
      return false;
    for (unsigned Old : Joined)
      Families[Old].clear();
    for (auto [Member, Param] : Members)
      FamilyOf[Member][Param] = Families.size();
    Families.push_back(std::move(Members));
    return true;
  }

  void enrol(FunctionId Id, unsigned Index) {
    const Function &F = Program[Id];
    if (!canShare(F, F.Params[Index]))
      return;
    llvm::SmallVector<unsigned> Heirs;
    for (const Statement *Call : CallsIn[Id])
      for (auto [Argument, Heir] : llvm::zip(Call->Arguments, FamilyOf[Call->Callee]))
        if (F.asVariable(Argument) == F.Params[Index] && Heir != NoId &&
            !llvm::is_contained(Heirs, Heir))
          Heirs.push_back(Heir);

    if (tryToFound(Id, Index, Heirs))
      return;
    for (unsigned Heir : Heirs)
      if (tryToFound(Id, Index, Heir))
        return;
    tryToFound(Id, Index, {});
  }

  /// Those that are passed a variable somewhere, which need not be copied then.
  std::vector<bool> findFamiliesThatPay() const {
    std::vector<bool> Pays(Families.size());
    for (const Function &F : Program)
      for (const Statement *Call : CallsIn[F.Id])
        for (auto [Argument, Heir] : llvm::zip(Call->Arguments, FamilyOf[Call->Callee]))
          if (auto Var = F.asVariable(Argument); Var && Heir != NoId && !F.Vars[*Var].isGlobal())
            Pays[Heir] = true;
    return Pays;
  }

  void house(unsigned Index, ssa::GlobalId Word, std::vector<ssa::Effects> &Effects) {
    llvm::BitVector IsMember(Program.size());
    for (auto [Id, Param] : Families[Index]) {
      IsMember.set(Id);
      Program[Id].Vars[Program[Id].Params[Param]].Global = Word;
      Effects[Id].Reads.insert(ssa::placeOfGlobal(Word));
    }
    for (FunctionId Id = 0; Id < Program.size(); ++Id)
      if (!IsMember[Id] && Reaches[Id].anyCommon(IsMember))
        Effects[Id].Writes.insert(ssa::placeOfGlobal(Word));
  }

  void setWordsAtCalls(Function &F) {
    llvm::DenseMap<ssa::GlobalId, VarId> Words;
    for (VarId Param : F.Params)
      if (F.Vars[Param].isGlobal())
        Words[F.Vars[Param].Global] = Param;
    auto VariableFor = [&](const Variable &Param) {
      auto [Entry, IsNew] = Words.try_emplace(Param.Global, F.Vars.size());
      if (IsNew)
        F.Vars[F.addVariable(Param.Name, Param.Global)].IsScratch = true;
      return Entry->second;
    };

    for (Block &B : F.Blocks) {
      std::vector<Statement> Code;
      for (Statement &S : B.Code) {
        for (unsigned Index = 0; Index < S.Arguments.size(); ++Index) {
          Variable Param = Program[S.Callee].Vars[Program[S.Callee].Params[Index]];
          if (!Param.isGlobal())
            continue;
          VarId Word = VariableFor(Param);
          if (NodeId Argument = std::exchange(S.Arguments[Index], NoId);
              F.asVariable(Argument) != Word)
            Code.push_back(Statement::assign(Word, Argument, S.From));
        }
        Code.push_back(std::move(S));
      }
      B.Code = std::move(Code);
    }
  }

  std::vector<Function> &Program;
  const CallKinds &Calls;
  /// Each function's calls that return, and the functions that they lead to, with itself.
  std::vector<std::vector<const Statement *>> CallsIn;
  std::vector<llvm::BitVector> Reaches;

  std::vector<Family> Families;
  /// By function and parameter.
  std::vector<llvm::SmallVector<unsigned, 4>> FamilyOf;
};

} // namespace

unsigned shareParams(std::vector<Function> &Program, const CallKinds &Calls,
                     std::vector<ssa::Effects> &Effects, unsigned NumGlobals) {
  return ParamSharer(Program, Calls).run(Effects, NumGlobals);
}

} // namespace jackc::backend
