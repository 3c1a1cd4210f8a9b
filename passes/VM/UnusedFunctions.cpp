//===- UnusedFunctions.cpp - Remove functions that an application never calls -----------------===//
// Linking keeps only what Sys.init reaches, but folding and unreachable code take more calls away.
#include "Peephole.h"

#include "jackc/Compiler/BundledOS.h"

using namespace jackc;
using namespace jackc::vm;

static void dropUnusedFunctions(Module &M, PassContext &Pass) {
  // Anything else may be entered anywhere, by a script or by code that is linked later.
  if (!M.IsApplication || Pass.Prog.Target.Start == Bootstrap::Off)
    return;
  llvm::DenseMap<llvm::StringRef, const Function *> Uncalled;
  for (const Function &F : M.Functions)
    Uncalled[F.Name] = &F;

  llvm::SmallVector<llvm::StringRef> Called{"Sys.init"};
  // Unlinked, it will run on some OS, which calls Main.main and any class that replaces its own.
  if (!M.HasBootstrap)
    for (const Function &F : M.Functions)
      if (F.Name == "Main.main" || bundledClass(F.Name.split('.').first, Pass.Prog) ||
          F.isTopLevel())
        Called.push_back(F.Name);
  while (!Called.empty())
    if (const Function *F = std::exchange(Uncalled[Called.pop_back_val()], nullptr))
      for (const Inst &I : F->Code)
        if (I.is(Op::Call))
          Called.push_back(I.Name);

  size_t Before = M.Functions.size();
  llvm::erase_if(M.Functions, [&](const Function &F) { return Uncalled.lookup(F.Name); });
  Pass.count("functions removed", Before - M.Functions.size());
}

static RegisterPass Reg("vm-unused-functions", "Drop functions that an application never calls",
                        dropUnusedFunctions);
