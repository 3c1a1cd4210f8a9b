//===- ScratchUse.cpp - Which stores to temp and pointer 1 nobody reads -----------------------===//
#include "ScratchUse.h"

using namespace jackc;
using namespace jackc::standard;
using vm::Op;
using vm::Segment;

static constexpr unsigned Temps = 0xFF, That = 0x100;

/// The bit of the register that a push or pop names.
static unsigned registerOf(const vm::Inst &I) {
  if (I.Seg == Segment::Temp)
    return 1 << I.Index;
  return I.Seg == Segment::Pointer && I.Index == 1 ? That : 0;
}

static unsigned reads(const vm::Inst &I) {
  if (I.isPush(Segment::That) || I.isPop(Segment::That))
    return That;
  return I.is(Op::Push) ? registerOf(I) : 0;
}

static unsigned writes(const vm::Inst &I) { return I.is(Op::Pop) ? registerOf(I) : 0; }

/// The registers whose value after \p I may have been set elsewhere. A call restores THAT.
static unsigned obscures(const vm::Inst &I) {
  return I.is(Op::Label) ? Temps | That : I.is(Op::Call) ? Temps : 0;
}

ScratchUse::ScratchUse(const vm::Module &M) {
  // The course's scripts look at these registers when bare VM code has run.
  if (!M.IsApplication)
    LongLived = Temps | That;
  for (const vm::Function &F : M.Functions) {
    unsigned Written = 0;
    for (const vm::Inst &I : F.Code) {
      LongLived |= reads(I) & ~Written;
      Written = (Written | writes(I)) & ~obscures(I);
    }
  }
}

bool ScratchUse::isDead(const vm::Inst &Pop, llvm::ArrayRef<vm::Inst> Rest) const {
  unsigned Register = writes(Pop) & ~LongLived;
  if (!Register)
    return false;
  for (const vm::Inst &I : Rest)
    if ((reads(I) | writes(I) | obscures(I)) & Register)
      return !(reads(I) & Register);
  return true;
}
