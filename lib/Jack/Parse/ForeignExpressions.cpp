//===- ForeignExpressions.cpp - Expressions as other languages write them ---------------------===//
#include "Parser.h"

#include "llvm/ADT/StringSwitch.h"

using namespace jackc;
using namespace jackc::jack;
using llvm::StringRef;

std::string jack::abbreviate(StringRef Text) {
  constexpr size_t Longest = 60;
  return Text.size() > Longest || Text.contains('\n') ? "..." : Text.str();
}

/// Jack's way to write \p Operator, with L and R for its operands; or "".
static StringRef longhandFor(StringRef Operator) {
  return llvm::StringSwitch<StringRef>(Operator)
      .Case("<=", "~(L > R)")
      .Case(">=", "~(L < R)")
      .Cases("!=", "<>", "~=", "~(L = R)")
      .Case("%", "(L - ((L / R) * R))")
      .Case("^", "((L | R) & ~(L & R))")
      .Default("");
}

/// The rewrite of the operator before operand \p At, with the operands that C would give it.
static FixIt rewriteOperator(const Expr &Chain, size_t At, StringRef Longhand) {
  auto Precedence = [&](size_t Index) {
    return precedenceInC(binaryOperatorAt(Chain.Operands[Index].OperatorLoc));
  };
  size_t First = At - 1, Last = At;
  while (First > 0 && Precedence(First) >= Precedence(At))
    --First;
  while (Last + 1 < Chain.Operands.size() && Precedence(Last + 1) > Precedence(At))
    ++Last;
  auto AsTerm = [&](size_t From, size_t To) {
    std::string Text = abbreviate(textOfOperands(Chain, From, To));
    return From == To ? Text : "(" + Text + ")";
  };
  std::string Text;
  for (char C : Longhand)
    Text += C == 'L' ? AsTerm(First, At - 1) : C == 'R' ? AsTerm(At, Last) : std::string(1, C);
  return FixIt::replace(textOfOperands(Chain, First, Last), Text);
}

void Parser::rejectForeignOperators(const Expr &Chain) {
  for (size_t At = 1; At < Chain.Operands.size() && !Ctx.Diags.hasTooManyErrors(); ++At) {
    SourceLoc Loc = Chain.Operands[At].OperatorLoc;
    StringRef Operator = binaryOperatorAt(Loc);
    if (Operator.size() == 1 && Operator != "%" && Operator != "^")
      continue;
    std::string Message = "Jack has no '" + Operator.str() + "'; ";
    if (Operator == "<<" || Operator == ">>") {
      error(Loc, Message + (Operator == "<<" ? "multiply" : "divide") + " by a power of two");
      continue;
    }
    StringRef Longhand = longhandFor(Operator);
    FixIt Fix = Longhand.empty() ? FixIt::replace(Operator, Operator.take_front())
                                 : rewriteOperator(Chain, At, Longhand);
    error(Loc, Message + "write '" + Fix.Text + "'", Fix);
  }
}

/// `!x`, `+x`, `new Point()` and `this.x`.
void Parser::rejectBeforeTerm() {
  if (at("!")) {
    error(Tok.loc(), "Jack has no '!'; write '~'", FixIt::replace(Tok.Text, "~"));
    take();
    supply("~");
  } else if (at("+")) {
    bool IsIncrement = Previous.is("+") || peek().is("+");
    fail(Tok.loc(), IsIncrement ? "Jack has no '++'" : "Jack has no unary '+'");
  } else if (at("new") && peek().is(TokenKind::Identifier)) {
    Token New = take();
    StringRef Class = take().Text;
    fail(New.loc(), "Jack has no 'new' operator; call the constructor, '" + Class + ".new'",
         FixIt::replace(textFrom(New.loc()), Class.str() + ".new"));
  } else {
    rejectThisDot();
  }
}

void Parser::rejectThisDot() {
  if (!at("this") || !peek().is("."))
    return;
  SourceLoc Start = take().loc();
  take();
  error(Start, "an object names its own fields and methods without 'this.'",
        FixIt::replace(textFrom(Start), ""));
}

/// `a[i][j]`, `f().g()` and `let p.x = 1`.
void Parser::rejectAfterTerm(const Expr &Term) {
  if (at("["))
    fail(Tok.loc(), "only a variable can be indexed; first store '" + abbreviate(Term.Text) +
                        "' in one of type Array");
  else if (at(".") && Term.is(ExprKind::Variable))
    fail(Tok.loc(), "only its own class can set a variable; call a subroutine that does");
  else if (at("."))
    fail(Tok.loc(), "a method can be called only on a variable; first store '" +
                        abbreviate(Term.Text) + "' in one");
}

/// `p.x`, and a call without its `()`.
void Parser::rejectMissingArguments(const Expr &Call) {
  if (isLost())
    return;
  SourceLoc Place = endOf(Call.Name);
  if (at("=") && Call.Qualifier.empty())
    return fail(Tok.loc(), "an assignment starts with 'let', not 'do'");
  fail(Place,
       "expected '(' after '" + Call.Name + "'" +
           (Call.Qualifier.empty() ? "" : "; only a subroutine can follow a '.', never a variable"),
       FixIt::insert(Place, "()"));
}
