//===- Verifier.cpp - What must hold of VM code after every pass ------------------------------===//
#include "jackc/Support/Failure.h"
#include "jackc/VM/Commands.h"
#include "jackc/VM/Text.h"

#include "llvm/ADT/DenseSet.h"

using namespace jackc;
using namespace jackc::vm;
using llvm::StringRef;

/// Empty if nothing is wrong with \p I.
static StringRef faultOf(const Inst &I, const llvm::DenseSet<StringRef> &Labels) {
  if (I.isPop(Segment::Constant))
    return "pops into a constant";
  if ((I.is(Op::Push) || I.is(Op::Pop)) && I.Index > highestIndex(I.Seg))
    return "is outside its segment";
  if ((I.is(Op::Call) || I.is(Op::Label)) && I.Name.empty())
    return "lacks a name";
  if (isJump(I) && !Labels.count(I.Name))
    return "jumps to a missing label";
  return {};
}

static llvm::Error report(const Function &F, const Inst &I, StringRef Fault) {
  std::string Text;
  llvm::raw_string_ostream(Text) << "in " << (F.isTopLevel() ? F.File : F.Name) << ": '" << I
                                 << "' " << Fault;
  return failure(Text);
}

static llvm::Error verifyFunction(const Function &F) {
  llvm::DenseSet<StringRef> Labels;
  for (const Inst &I : F.Code)
    if (I.is(Op::Label) && !Labels.insert(I.Name).second)
      return report(F, I, "is defined twice");
  for (const Inst &I : F.Code)
    if (StringRef Fault = faultOf(I, Labels); !Fault.empty())
      return report(F, I, Fault);
  return llvm::Error::success();
}

llvm::Error vm::verify(const Module &M) {
  llvm::DenseSet<StringRef> Names;
  for (const Function &F : M.Functions) {
    if (!F.isTopLevel() && !Names.insert(F.Name).second)
      return failure("function '" + F.Name + "' is defined twice");
    if (llvm::Error Problem = verifyFunction(F))
      return Problem;
  }
  return llvm::Error::success();
}
