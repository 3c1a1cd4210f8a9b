//===- Printer.cpp - Assembly in the spellings that every assembler takes ---------------------===//
#include "jackc/Hack/Encoding.h"
#include "jackc/Hack/Text.h"

using namespace jackc;

llvm::raw_ostream &hack::operator<<(llvm::raw_ostream &Out, const Inst &I) {
  switch (I.What) {
  case Inst::Kind::Number:
    Out << '@' << I.Value;
    return I.Name.empty() ? Out : Out << " // " << I.Name;
  case Inst::Kind::Symbol:
    return Out << '@' << I.Name;
  case Inst::Kind::Label:
    return Out << '(' << I.Name << ')';
  case Inst::Kind::Compute:
    break;
  }
  if (I.To != Dest::None)
    Out << mnemonic(I.To) << '=';
  Out << mnemonic(I.Computes);
  return I.isJump() ? Out << ';' << mnemonic(I.When) : Out;
}
