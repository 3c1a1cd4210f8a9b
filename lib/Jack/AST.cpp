//===- AST.cpp - A Jack class in memory -------------------------------------------------------===//
#include "jackc/Jack/AST.h"

#include "llvm/ADT/StringExtras.h"

using namespace jackc;
using llvm::StringRef;

StringRef jack::nameOf(Storage Kind) {
  static constexpr const char *Names[] = {"static", "field", "argument", "local"};
  return Names[static_cast<unsigned>(Kind)];
}

StringRef jack::nameOf(SubroutineKind Kind) {
  static constexpr const char *Names[] = {"constructor", "function", "method"};
  return Names[static_cast<unsigned>(Kind)];
}

StringRef jack::calleeClass(const Expr &Call, const Class &Caller) {
  if (Call.Var)
    return Call.Var->Type;
  return Call.Qualifier.empty() ? Caller.Name : Call.Qualifier;
}

std::string jack::signatureOf(const Class &C, const Subroutine &Sub) {
  std::string Text =
      (nameOf(Sub.Kind) + " " + Sub.ReturnType + " " + C.Name + "." + Sub.Name).str();
  llvm::ListSeparator Comma;
  Text += '(';
  for (const Variable &Parameter : Sub.Parameters)
    Text += (StringRef(Comma) + Parameter.Type + " " + Parameter.Name).str();
  return Text + ')';
}
