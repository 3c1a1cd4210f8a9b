//===- UnusedLabels.cpp - Remove labels that nothing jumps to ---------------------------------===//
// A label costs no word, but it parts its neighbours and makes the translator empty D.
#include "Peephole.h"

#include "llvm/ADT/DenseSet.h"

using namespace jackc;
using namespace jackc::vm;

static void dropUnusedLabels(Function &F, PassContext &Pass) {
  llvm::DenseSet<llvm::StringRef> Used;
  for (const Inst &I : F.Code)
    if (isJump(I))
      Used.insert(I.Name);
  size_t Before = F.Code.size();
  llvm::erase_if(F.Code, [&](const Inst &I) { return I.is(Op::Label) && !Used.count(I.Name); });
  Pass.count("labels removed", Before - F.Code.size());
}

static RegisterPass Reg("vm-unused-labels", "Drop labels that nothing jumps to", dropUnusedLabels);
