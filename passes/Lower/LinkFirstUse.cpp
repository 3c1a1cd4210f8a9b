//===- LinkFirstUse.cpp - Initialize a bundled class that nothing else does -------------------===//
// Bare VM code has no Sys.init, and a program's own may leave a class out. Each function through
// which such a class is entered then begins with:
//
//   if (~isInitialized) { let isInitialized = true; do init(); }
#include "Link.h"

#include "llvm/ADT/StringSet.h"

using namespace jackc;
using namespace jackc::vm;

static llvm::StringSet<> calledFromOutside(const Module &M, llvm::StringRef Class) {
  llvm::StringSet<> Names;
  for (const Function &F : M.Functions)
    for (const Inst &I : F.Code)
      if (I.is(Op::Call) && F.File != Class && link::classOf(I.Name) == Class)
        Names.insert(I.Name);
  return Names;
}

void link::initializeOnFirstUse(Module &M, const Function &Init) {
  File &Class = *llvm::find_if(M.Files, [&](const File &F) { return F.Name == Init.File; });
  uint16_t Flag = Class.Statics.size();
  Class.Statics.push_back({"isInitialized", "boolean"});

  llvm::StringSet<> Entries = calledFromOutside(M, Class.Name);
  for (Function &F : M.Functions) {
    if (!Entries.count(F.Name))
      continue;
    F.Code.insert(F.Code.begin(), {
                                      Inst::push(Segment::Static, Flag, F.From),
                                      Inst::flow(Op::IfGoto, "INITIALIZED", F.From),
                                      Inst::push(Segment::Constant, 0, F.From),
                                      Inst::plain(Op::Not, F.From),
                                      Inst::pop(Segment::Static, Flag, F.From),
                                      Inst::call(Init.Name, 0, F.From),
                                      Inst::pop(Segment::Temp, 0, F.From),
                                      Inst::flow(Op::Label, "INITIALIZED", F.From),
                                  });
  }
}
