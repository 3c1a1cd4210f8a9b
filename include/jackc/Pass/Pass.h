//===- Pass.h - Writing and registering a pass ------------------------------------------------===//
// A pass is a plain function, and its parameter says which IR it works on:
//
//   static void dropSelfCopies(vm::Function &F, PassContext &Pass) { ... }
//   static RegisterPass Reg("drop-self-copy", "Drop no-op copies", dropSelfCopies);
//
// Timing, dumps and verification are the pass manager's business.
#pragma once

#include "jackc/Pass/Program.h"

namespace jackc {

class PassManager;
struct PassInfo;

/// What a running pass may ask of the pass manager.
class PassContext {
public:
  PassContext(Program &Prog, const PassInfo &Info, PassManager &Manager)
      : Prog(Prog), Ctx(Prog.Ctx), Info(Info), Manager(Manager) {}

  /// Adds to this pass's counter \p What, for -stats. \p What must be a literal.
  void count(llvm::StringRef What, unsigned Amount = 1);
  /// Says what the pass did, for -Rpass.
  void remark(Origin At, const llvm::Twine &Message);
  /// Says what the pass did not do and why, for -Rpass-missed.
  void missed(Origin At, const llvm::Twine &Message);

  /// Gives up the whole-program path: the VM code is translated as at -O1, with a remark.
  void useStandardMapping(Origin At, const llvm::Twine &Reason);

  /// How many times the SSA and assembly passes have been started over because their code did not
  /// fit the ROM: from 0 to MaxSizePressure.
  unsigned sizePressure() const;
  static constexpr unsigned MaxSizePressure = 4;

  /// False if -opt-bisect-limit spares this function, or the whole program. RegisterPass asks.
  bool mayRunOn(llvm::StringRef Function = {});

  Program &Prog;
  Context &Ctx;

private:
  const PassInfo &Info;
  PassManager &Manager;
};

/// Registers an optimization. \p Name and \p Purpose must be literals.
struct RegisterPass {
  template <typename Unit> using Body = void (*)(Unit &, PassContext &);

  RegisterPass(llvm::StringRef Name, llvm::StringRef Purpose, Body<jack::Class> Run);
  RegisterPass(llvm::StringRef Name, llvm::StringRef Purpose, Body<vm::Function> Run);
  RegisterPass(llvm::StringRef Name, llvm::StringRef Purpose, Body<vm::Module> Run);
  RegisterPass(llvm::StringRef Name, llvm::StringRef Purpose, Body<ssa::Function> Run);
  RegisterPass(llvm::StringRef Name, llvm::StringRef Purpose, Body<ssa::Module> Run);
  RegisterPass(llvm::StringRef Name, llvm::StringRef Purpose, Body<hack::Routine> Run);
  RegisterPass(llvm::StringRef Name, llvm::StringRef Purpose, Body<hack::Assembly> Run);
};

/// Registers a step that pipelines cannot do without: it makes \p To from \p From. The two are the
/// same for checking and linking.
struct RegisterLowering {
  RegisterLowering(llvm::StringRef Name, llvm::StringRef Purpose, IR From, IR To,
                   void (*Run)(Program &, PassContext &));
};

} // namespace jackc
