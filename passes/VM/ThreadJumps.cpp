//===- ThreadJumps.cpp - Jump straight to where a chain of gotos ends -------------------------===//
// Before: if-goto A ... label A; goto B          After: if-goto B ... label A; goto B
// A goto to the next command goes altogether.
#include "Peephole.h"

using namespace jackc;
using namespace jackc::vm;

/// For each label that leads straight to a goto, that goto's label.
static llvm::DenseMap<llvm::StringRef, llvm::StringRef> findForwarders(const Body &Code) {
  llvm::DenseMap<llvm::StringRef, llvm::StringRef> Forwarders;
  const Inst *Next = nullptr;
  for (const Inst &I : llvm::reverse(Code)) {
    if (!I.is(Op::Label))
      Next = &I;
    else if (Next && Next->is(Op::Goto)) {
      llvm::StringRef Further = Forwarders.lookup(Next->Name);
      Forwarders[I.Name] = Further.empty() ? Next->Name : Further;
    }
  }
  return Forwarders;
}

static void threadJumps(Function &F, PassContext &Pass) {
  auto Forwarders = findForwarders(F.Code);
  llvm::ArrayRef<Inst> Rest = F.Code;
  Body Out;
  for (Inst I : F.Code) {
    Rest = Rest.drop_front();
    if (I.is(Op::Goto) && startsAtLabel(Rest, I.Name)) {
      Pass.count("gotos removed");
      continue;
    }
    if (llvm::StringRef End = isJump(I) ? Forwarders.lookup(I.Name) : "";
        !End.empty() && End != I.Name) {
      I.Name = End;
      Pass.count("jumps threaded");
    }
    Out.push_back(I);
  }
  F.Code = std::move(Out);
}

static RegisterPass Reg("vm-thread-jumps", "Skip gotos that lead to gotos or to the next command",
                        threadJumps);
