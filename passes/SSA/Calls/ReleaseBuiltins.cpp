//===- ReleaseBuiltins.cpp - Ordinary functions of the builtins -------------------------------===//
// Up to here, a call of Math.multiply or Memory.alloc has stood for its meaning. From here on,
// these functions are inlined and fitted to their callers like any other.
#include "jackc/Pass/Pass.h"

using namespace jackc;

static void releaseBuiltin(ssa::Function &F, PassContext &Pass) {
  if (!std::exchange(F.IsBuiltin, false))
    return;
  Pass.count("functions released");
  Pass.remark(F.From, F.Name + " is an ordinary function from here on");
}

static RegisterPass Reg("release-builtins",
                        "Treat the OS's arithmetic and allocator as any other code",
                        releaseBuiltin);
