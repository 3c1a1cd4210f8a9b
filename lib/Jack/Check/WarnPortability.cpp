//===- WarnPortability.cpp - What jackc takes and the official tools refuse -------------------===//
// Chiefly the desktop compiler's type check. It gives an expression a kind, term by term and
// without regard to the operators, and refuses a term that does not suit the kind so far. A term in
// parentheses has no kind, which is the way around it.
#include "Checks.h"

#include "llvm/ADT/StringSwitch.h"

using namespace jackc;
using namespace jackc::jack;
using llvm::StringRef;

namespace {
enum class Kind : uint8_t { Open, Number, Int, Char, Boolean, Null, This, String };
} // namespace

static StringRef describe(Kind K) {
  static constexpr const char *Names[] = {"anything",  "a number", "an int", "a char",
                                          "a boolean", "'null'",   "'this'", "a string"};
  return Names[static_cast<unsigned>(K)];
}

static Kind kindOfType(StringRef Type) {
  return llvm::StringSwitch<Kind>(Type)
      .Case("int", Kind::Int)
      .Case("char", Kind::Char)
      .Case("boolean", Kind::Boolean)
      .Default(Kind::Open);
}

/// The kind after \p Term, or none if the term is refused.
static std::optional<Kind> after(Kind SoFar, const Expr &Term) {
  bool IsLoose = SoFar == Kind::Open || SoFar == Kind::Number;
  auto If = [](bool IsAllowed, Kind Next) {
    return IsAllowed ? std::optional(Next) : std::nullopt;
  };
  switch (Term.Kind) {
  case ExprKind::Integer:
    return If(IsLoose || SoFar == Kind::Int || SoFar == Kind::Char, IsLoose ? Kind::Number : SoFar);
  case ExprKind::True:
  case ExprKind::False:
    return If(IsLoose, Kind::Boolean);
  case ExprKind::Null:
    return If(SoFar == Kind::Open, Kind::Null);
  case ExprKind::This:
    return If(SoFar == Kind::Open, Kind::This);
  case ExprKind::String:
    return If(SoFar == Kind::Open, Kind::String);
  case ExprKind::Variable:
    if (Kind Own = kindOfType(Term.Var->Type); Own != Kind::Open)
      return If(IsLoose || SoFar == Own, Own);
    [[fallthrough]];
  case ExprKind::Element:
  case ExprKind::Call:
    return If(SoFar != Kind::String, SoFar);
  case ExprKind::Negate:
  case ExprKind::Not:
    return after(SoFar, Term.Operands[0]);
  case ExprKind::Group:
  case ExprKind::Chain:
    return SoFar;
  }
  llvm_unreachable("unknown kind of expression");
}

static void warnOfTypes(const Expr &E, const llvm::Twine &What, Diagnostics &Diags) {
  Diags.warning("portability", E.loc(),
                "the desktop compiler refuses " + What + ", except in parentheses",
                {FixIt::insert(E.loc(), "("), FixIt::insert(endOf(E.Text), ")")});
}

static Kind checkExpression(const Expr &E, Kind SoFar, Diagnostics &Diags);

static void checkInside(const Expr &Term, Diagnostics &Diags) {
  if (Term.is(ExprKind::Negate) || Term.is(ExprKind::Not))
    return checkInside(Term.Operands[0], Diags);
  for (const Expr &Operand : Term.Operands)
    checkExpression(Operand, Term.is(ExprKind::Element) ? Kind::Number : Kind::Open, Diags);
}

static Kind checkExpression(const Expr &E, Kind SoFar, Diagnostics &Diags) {
  using Terms = llvm::ArrayRef<Expr>;
  for (const Expr &Term : E.is(ExprKind::Chain) ? Terms(E.Operands) : Terms(E)) {
    checkInside(Term, Diags);
    if (std::optional<Kind> Next = after(SoFar, Term))
      SoFar = *Next;
    else
      warnOfTypes(Term, "a term of this type after " + describe(SoFar), Diags);
  }
  return SoFar;
}

static void checkStatement(const Stmt &S, Diagnostics &Diags) {
  if (S.Target)
    checkInside(*S.Target, Diags);
  Kind Given = S.Value ? checkExpression(*S.Value, Kind::Open, Diags) : Kind::Open;
  if (!S.Target || !S.Target->is(ExprKind::Variable))
    return;
  Kind Wanted = kindOfType(S.Target->Var->Type);
  bool Suits = Wanted == Kind::Open || Given == Kind::Open || Given == Kind::Number ||
               Given == Wanted || (Wanted == Kind::Boolean && Given == Kind::Int);
  if (!Suits)
    warnOfTypes(*S.Value, describe(Given) + " as the value of " + describe(Wanted), Diags);
}

void jack::warnOfOfficialRefusals(const Class &C, Diagnostics &Diags) {
  if (C.Name != C.Source.stem())
    Diags.warning("file-name", startOf(C.Name),
                  "the official tools need class '" + C.Name + "' to be in a file named '" +
                      C.Name + ".jack'");
  for (const Subroutine &Sub : C.Subroutines) {
    if (Sub.is(SubroutineKind::Constructor) && C.Fields.empty())
      Diags.warning("portability", startOf(Sub.Name),
                    "the official OS cannot construct an object without fields (error 5)");
    forEachStmt(Sub.Body, [&](const Stmt &S) { checkStatement(S, Diags); });
  }
}
