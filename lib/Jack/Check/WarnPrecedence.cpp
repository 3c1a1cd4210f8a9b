//===- WarnPrecedence.cpp - Expressions that C would group differently ------------------------===//
// Jack works from left to right: `2 + 3 * 4` is 20.
#include "../Operators.h"
#include "Checks.h"

using namespace jackc;
using namespace jackc::jack;
using llvm::StringRef;
using llvm::Twine;

static unsigned precedenceOf(const Expr &Operand) {
  return precedenceInC(StringRef(&Operand.Operator, 1));
}

static std::vector<FixIt> parenthesize(StringRef Text) {
  return {FixIt::insert(startOf(Text), "("), FixIt::insert(endOf(Text), ")")};
}

/// In `x & 1 = 0` it is C that surprises, and Jack that does what was meant.
static bool testsMask(const Expr &Chain, size_t At) {
  const Expr &Mask = Chain.Operands[1];
  return At == 2 && Mask.Operator == '&' && Mask.is(ExprKind::Integer) &&
         isComparison(Chain.Operands[2].Operator);
}

static void checkOrder(const Expr &Chain, Diagnostics &Diags) {
  llvm::ArrayRef<Expr> Operands = Chain.Operands;
  for (size_t At = 2; At < Operands.size(); ++At) {
    const Expr &Before = Operands[At - 1], &Here = Operands[At];
    if (precedenceOf(Here) <= precedenceOf(Before) || testsMask(Chain, At))
      continue;
    size_t Last = At;
    while (Last + 1 < Operands.size() && precedenceOf(Operands[Last + 1]) > precedenceOf(Before))
      ++Last;
    Diags.warning("precedence", Here.OperatorLoc,
                  "Jack works from left to right, so '" + Twine(Before.Operator) +
                      "' is done before this '" + Twine(Here.Operator) + "'");
    Diags.note(Here.OperatorLoc, "to do '" + Twine(Here.Operator) + "' first, add parentheses",
               parenthesize(textOfOperands(Chain, At - 1, Last)));
    return;
  }
}

/// `~key = 0`
static void checkNegatedComparison(const Expr &Chain, Diagnostics &Diags) {
  const Expr &Left = Chain.Operands[0], &Right = Chain.Operands[1];
  if (!Left.is(ExprKind::Not) || !isComparison(Right.Operator))
    return;
  const Expr &Negated = Left.Operands[0];
  if (Negated.is(ExprKind::Group) ||
      (Negated.is(ExprKind::Variable) && Negated.Var->Type == "boolean"))
    return;
  Diags.warning("precedence", Left.loc(),
                "'~' applies only to the left side of this '" + Twine(Right.Operator) + "'");
  Diags.note(Left.loc(), "to negate the comparison, add parentheses",
             parenthesize(textOfOperands(Chain, 0, 1).drop_front()));
}

void jack::warnOfPrecedence(const Class &C, Diagnostics &Diags) {
  for (const Subroutine &Sub : C.Subroutines)
    forEachExpr(Sub.Body, [&](const Expr &E) {
      if (!E.is(ExprKind::Chain))
        return;
      checkNegatedComparison(E, Diags);
      checkOrder(E, Diags);
    });
}
