//===- Printer.cpp - VM code as the book writes it --------------------------------------------===//
// Nothing is indented, since the official emulator does not see an indented label.
#include "Keywords.h"

#include "jackc/VM/Commands.h"
#include "jackc/VM/Text.h"

using namespace jackc;

llvm::raw_ostream &vm::operator<<(llvm::raw_ostream &Out, const Inst &I) {
  Out << CommandNames[static_cast<unsigned>(I.Opcode)];
  if (I.is(Op::Push) || I.is(Op::Pop))
    Out << ' ' << SegmentNames[static_cast<unsigned>(I.Seg)] << ' ' << I.Index;
  else if (I.is(Op::Call))
    Out << ' ' << I.Name << ' ' << I.Index;
  else if (I.is(Op::Label) || isJump(I))
    Out << ' ' << I.Name;
  return Out;
}

void vm::print(const Function &F, llvm::raw_ostream &Out) {
  if (!F.isTopLevel())
    Out << "function " << F.Name << ' ' << F.NumLocals << '\n';
  for (const Inst &I : F.Code)
    Out << I << '\n';
}
