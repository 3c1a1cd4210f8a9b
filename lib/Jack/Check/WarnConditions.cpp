//===- WarnConditions.cpp - A `while` on a value that is not a boolean ------------------------===//
// `while` goes on only on -1, so `while (1)` never runs. Programs keep truth values in `int`
// variables too, so a variable is judged by what is assigned to it.
#include "../Operators.h"
#include "Checks.h"

#include "llvm/ADT/DenseSet.h"

using namespace jackc;
using namespace jackc::jack;

using VariablePredicate = llvm::function_ref<bool(const Variable &)>;

/// Whether \p E is likely to be something other than 0 or -1.
static bool isNumber(const Expr &E, VariablePredicate HoldsNumber) {
  switch (E.Kind) {
  case ExprKind::Integer:
    return E.Value != 0;
  case ExprKind::True:
  case ExprKind::False:
  case ExprKind::Element:
    return false;
  case ExprKind::Null:
  case ExprKind::String:
  case ExprKind::This:
    return true;
  case ExprKind::Variable:
    return HoldsNumber(*E.Var);
  case ExprKind::Call:
    return E.Callee && E.Callee->ReturnType != "boolean";
  case ExprKind::Negate:
    return !E.Operands[0].is(ExprKind::Integer) || E.Operands[0].Value > 1;
  case ExprKind::Not:
  case ExprKind::Group:
    return isNumber(E.Operands[0], HoldsNumber);
  case ExprKind::Chain:
    for (const Expr &Operand : llvm::reverse(llvm::drop_begin(E.Operands))) {
      if (Operand.Operator != '&' && Operand.Operator != '|')
        return !isComparison(Operand.Operator);
      if (isNumber(Operand, HoldsNumber))
        return true;
    }
    return isNumber(E.Operands[0], HoldsNumber);
  }
  llvm_unreachable("unknown kind of expression");
}

void jack::warnOfNumericConditions(const Class &C, Diagnostics &Diags) {
  auto ByType = [](const Variable &Var) { return Var.Type != "boolean"; };
  llvm::DenseSet<const Variable *> GivenNumber;
  for (const Subroutine &Sub : C.Subroutines)
    forEachStmt(Sub.Body, [&](const Stmt &S) {
      if (S.is(StmtKind::Let) && S.Target->is(ExprKind::Variable) && isNumber(*S.Value, ByType))
        GivenNumber.insert(S.Target->Var);
    });

  auto ByUse = [&](const Variable &Var) {
    return GivenNumber.contains(&Var) || (Var.Kind == Storage::Argument && ByType(Var));
  };
  for (const Subroutine &Sub : C.Subroutines)
    forEachStmt(Sub.Body, [&](const Stmt &S) {
      if (S.is(StmtKind::While) && isNumber(*S.Value, ByUse))
        Diags.warning("while-condition", S.Value->loc(),
                      "this condition is not a boolean, and 'while' goes on only if it is true "
                      "(-1); compare it, as in '~(x = 0)'");
    });
}
