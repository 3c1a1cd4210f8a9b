//===- WarnStringLeaks.cpp - String literals that leak in a loop ------------------------------===//
// Each evaluation of a literal allocates a String. The warning is for those that surely leak: they
// go only to code that reads them, and neither frees them nor keeps them. A loop that waits for
// typing is left alone, as it turns too slowly to fill the heap.
#include "Checks.h"

#include "llvm/ADT/DenseSet.h"

using namespace jackc;
using namespace jackc::jack;

static bool onlyReadsArguments(const Expr &Call) {
  return !Call.Var && (Call.Qualifier == "Output" || Call.Qualifier == "Keyboard");
}

namespace {

class LeakFinder {
public:
  explicit LeakFinder(Diagnostics &Diags) : Diags(Diags) {}

  void search(const Subroutine &Sub) {
    search(Sub.Body, Sub);
    Leaks.clear();
  }

private:
  /// Adds the literals that would leak again if \p B were repeated.
  void search(const Block &B, const Subroutine &Sub) {
    size_t Before = Leaks.size();
    for (const Stmt &S : B.Statements)
      search(S, Sub);
    if (!B.Statements.empty() && B.Statements.back().is(StmtKind::Return))
      Leaks.resize(Before);
  }

  void search(const Stmt &S, const Subroutine &Sub) {
    size_t LeaksBefore = Leaks.size();
    unsigned WaitsBefore = Waits;
    if (S.is(StmtKind::Let) && S.Value->is(ExprKind::String) && S.Target->is(ExprKind::Variable) &&
        S.Target->Var->Kind == Storage::Local && isOnlyRead(*S.Target->Var, Sub))
      Leaks.push_back(S.Value->loc());
    if (S.Value)
      forEachPart(*S.Value, [&](const Expr &E) { searchCall(E); });
    search(S.Body, Sub);
    if (S.Else)
      search(*S.Else, Sub);
    if (!S.is(StmtKind::While))
      return;
    if (Waits == WaitsBefore)
      for (SourceLoc Literal : llvm::drop_begin(Leaks, LeaksBefore))
        warn(Literal);
    Leaks.resize(LeaksBefore);
  }

  void searchCall(const Expr &E) {
    if (!E.is(ExprKind::Call))
      return;
    Waits += E.Qualifier == "Keyboard" && E.Name.startswith("read");
    for (size_t I = 0; I < E.Operands.size(); ++I)
      if (E.Operands[I].is(ExprKind::String) && onlyReads(E, I))
        Leaks.push_back(E.Operands[I].loc());
  }

  bool onlyReads(const Expr &Call, size_t Argument) {
    const Subroutine *Callee = Call.Callee;
    return onlyReadsArguments(Call) ||
           (Callee && Callee->Parameters.size() == Call.Operands.size() &&
            Callee->Parameters[Argument].Type == "String" &&
            isOnlyRead(Callee->Parameters[Argument], *Callee));
  }

  bool isOnlyRead(const Variable &Var, const Subroutine &Owner) {
    if (Studied.insert(&Owner).second)
      countEscapes(Owner);
    return Escapes.lookup(&Var) == 0;
  }

  /// Counts every use of a variable, and takes back those that only read its string or replace it.
  void countEscapes(const Subroutine &Sub) {
    forEachExpr(Sub.Body, [&](const Expr &E) {
      if (E.is(ExprKind::Variable) || (E.Var && (E.Name == "dispose" || E.Name == "appendChar")))
        ++Escapes[E.Var];
      if (E.is(ExprKind::Call) && onlyReadsArguments(E))
        for (const Expr &Argument : E.Operands)
          takeBack(Argument);
    });
    forEachStmt(Sub.Body, [&](const Stmt &S) {
      if (S.Target)
        takeBack(*S.Target);
    });
  }

  void takeBack(const Expr &E) {
    if (E.is(ExprKind::Variable))
      --Escapes[E.Var];
  }

  void warn(SourceLoc Literal) {
    Diags.warning("string-leak", Literal,
                  "each turn of the loop allocates this string anew, and nothing frees it; make it "
                  "once, before the loop");
  }

  Diagnostics &Diags;
  std::vector<SourceLoc> Leaks;
  unsigned Waits = 0; ///< The calls so far that wait for the user.
  llvm::DenseSet<const Subroutine *> Studied;
  llvm::DenseMap<const Variable *, unsigned> Escapes;
};

} // namespace

void jack::warnOfStringLeaks(const Class &C, Diagnostics &Diags) {
  LeakFinder Finder(Diags);
  for (const Subroutine &Sub : C.Subroutines)
    Finder.search(Sub);
}
