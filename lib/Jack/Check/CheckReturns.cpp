//===- CheckReturns.cpp - Where control goes in a subroutine ----------------------------------===//
#include "Checks.h"

using namespace jackc;
using namespace jackc::jack;

namespace {
/// Whether control can get past a statement.
struct Flow {
  bool Really = true;
  /// As the desktop compiler sees it: a `while` is as passable as its body, whatever its condition.
  bool ForDesktop = true;
};
} // namespace

static Flow follow(const Block &B, Diagnostics &Diags);

static Flow follow(const Stmt &S, Diagnostics &Diags) {
  if (S.is(StmtKind::Return))
    return {false, false};
  Flow Body = follow(S.Body, Diags);
  if (S.is(StmtKind::While))
    return {!S.Value->withoutParentheses().is(ExprKind::True), Body.ForDesktop};
  if (!S.Else)
    return {};
  Flow Else = follow(*S.Else, Diags);
  return {Body.Really || Else.Really, Body.ForDesktop || Else.ForDesktop};
}

static Flow follow(const Block &B, Diagnostics &Diags) {
  Flow Reach;
  bool HasWarned = false;
  for (const Stmt &S : B.Statements) {
    // The desktop compiler demands a `return` after an endless loop.
    bool IsDemanded = S.is(StmtKind::Return) && Reach.ForDesktop;
    if (!Reach.Really && !IsDemanded && !std::exchange(HasWarned, true))
      Diags.warning("unreachable-code", S.Loc, "this code is never reached");
    Flow Past = follow(S, Diags);
    Reach = {Reach.Really && Past.Really, Reach.ForDesktop && Past.ForDesktop};
  }
  return Reach;
}

static void checkReturn(const Stmt &S, const Subroutine &Sub, Diagnostics &Diags) {
  if (Sub.is(SubroutineKind::Constructor)) {
    if (!S.Value || !S.Value->withoutParentheses().is(ExprKind::This))
      Diags.error(S.Loc, "a constructor must 'return this;'");
  } else if (Sub.ReturnType == "void" && S.Value) {
    Diags.error(S.Value->loc(), "'" + Sub.Name + "' is void, so it cannot return a value");
  } else if (Sub.ReturnType != "void" && !S.Value) {
    Diags.error(S.Loc, "'" + Sub.Name + "' must return a value of type " + Sub.ReturnType);
  }
}

static void reportMissingReturn(const Subroutine &Sub, bool IsReallyReached, Diagnostics &Diags) {
  SourceLoc End = Sub.Body.Close;
  std::vector<FixIt> Fixes;
  if (Sub.is(SubroutineKind::Constructor))
    Fixes.push_back(FixIt::insert(End, "return this; "));
  else if (Sub.ReturnType == "void")
    Fixes.push_back(FixIt::insert(End, "return; "));
  Diags.error(End,
              "'" + Sub.Name + "' must end with a 'return'" +
                  (IsReallyReached ? "" : ", even after an endless loop"),
              Fixes);
}

void jack::checkReturns(const Class &C, const Subroutine &Sub, Diagnostics &Diags) {
  if (Sub.is(SubroutineKind::Constructor) && Sub.ReturnType != C.Name)
    Diags.error(startOf(Sub.ReturnType), "a constructor's type must be its class, '" + C.Name + "'",
                FixIt::replace(Sub.ReturnType, C.Name));
  forEachStmt(Sub.Body, [&](const Stmt &S) {
    if (S.is(StmtKind::Return))
      checkReturn(S, Sub, Diags);
  });

  Flow End = follow(Sub.Body, Diags);
  if (End.ForDesktop)
    reportMissingReturn(Sub, End.Really, Diags);
  else if (End.Really)
    Diags.warning("missing-return", Sub.Body.Close,
                  "'" + Sub.Name + "' runs off its end if the loop's condition is false");
}
