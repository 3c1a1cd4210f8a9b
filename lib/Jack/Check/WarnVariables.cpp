//===- WarnVariables.cpp - Variables that are never used, or never assigned -------------------===//
// Only its own class can name a variable, so one class shows all that happens to it.
#include "Checks.h"

#include "llvm/ADT/DenseSet.h"

using namespace jackc;
using namespace jackc::jack;
using llvm::StringRef;

using VariableSet = llvm::DenseSet<const Variable *>;

static void warnOfUnused(const Class &C, Diagnostics &Diags) {
  VariableSet Used;
  for (const Subroutine &Sub : C.Subroutines)
    forEachExpr(Sub.Body, [&](const Expr &E) { Used.insert(E.Var); });

  // One that its twin hides has been reported as a duplicate.
  auto Warn = [&](llvm::ArrayRef<Variable> Variables, const Scope &Visible) {
    for (const Variable &Var : Variables)
      if (!Used.contains(&Var) && Visible.find(Var.Name) == &Var)
        Diags.warning("unused-variable", startOf(Var.Name),
                      "the " + nameOf(Var.Kind) + " '" + Var.Name + "' is never used");
  };
  Scope Members(C.Statics, C.Fields);
  Warn(C.Statics, Members);
  Warn(C.Fields, Members);
  for (const Subroutine &Sub : C.Subroutines)
    Warn(Sub.Locals, Scope(Sub.Locals, Sub.Parameters));
}

static bool needsObject(const Expr &E) {
  if (!E.Var || E.Var->Kind == Storage::Argument)
    return false;
  // A static array that stays at 0 is the usual way to reach all of RAM.
  return E.is(ExprKind::Call) || (E.is(ExprKind::Element) && E.Var->Kind != Storage::Static);
}

static void warnOfUnassigned(const Class &C, Diagnostics &Diags) {
  VariableSet Settled;
  for (const Subroutine &Sub : C.Subroutines)
    forEachStmt(Sub.Body, [&](const Stmt &S) {
      if (S.Target && S.Target->is(ExprKind::Variable))
        Settled.insert(S.Target->Var);
    });

  for (const Subroutine &Sub : C.Subroutines)
    forEachExpr(Sub.Body, [&](const Expr &E) {
      if (!needsObject(E) || !Settled.insert(E.Var).second)
        return;
      StringRef Name = E.Var->Name, Type = isPrimitive(E.Var->Type) ? "Array" : E.Var->Type;
      Diags.warning("unassigned", E.loc(),
                    "'" + Name + "' is never assigned, so it holds no object");
      Diags.note(startOf(Name), "a declaration makes no object; that takes 'let " + Name + " = " +
                                    Type + ".new(...);'");
    });
}

void jack::warnOfIdleVariables(const Class &C, Diagnostics &Diags) {
  warnOfUnused(C, Diags);
  warnOfUnassigned(C, Diags);
}
