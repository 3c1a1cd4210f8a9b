//===- Operators.cpp - Jack's binary operators, beside C's ------------------------------------===//
#include "Operators.h"

#include "llvm/ADT/StringSwitch.h"

using namespace jackc;
using llvm::StringRef;

unsigned jack::precedenceInC(StringRef Operator) {
  return llvm::StringSwitch<unsigned>(Operator)
      .Cases("*", "/", "%", 10)
      .Cases("+", "-", 9)
      .Cases("<<", ">>", 8)
      .Cases("<", ">", "<=", ">=", 7)
      .Cases("=", "==", "!=", "<>", "~=", 6)
      .Case("&", 5)
      .Case("^", 4)
      .Case("|", 3)
      .Case("&&", 2)
      .Case("||", 1)
      .Default(0);
}

StringRef jack::binaryOperatorAt(SourceLoc Loc) {
  // A source ends in a NUL, so a second character can be read. No valid Jack has these pairs.
  for (size_t Length : {2, 1})
    if (StringRef Operator(Loc.getPointer(), Length); precedenceInC(Operator))
      return Operator;
  return {};
}

StringRef jack::textOfOperands(const Expr &Chain, size_t First, size_t Last) {
  const char *Begin = Chain.Operands[First].Text.begin();
  return StringRef(Begin, Chain.Operands[Last].Text.end() - Begin);
}
