//===- PassManager.h - Running passes over one program ----------------------------------------===//
#pragma once

#include "jackc/Pass/PassObserver.h"

#include <optional>

namespace jackc {

class PassManager {
public:
  PassManager(Program &Prog, llvm::ArrayRef<PassObserver *> Observers, bool VerifyEach)
      : Prog(Prog), Observers(Observers), VerifyEach(VerifyEach) {}

  /// False if a pass reported an error, broke the IR or refused the program.
  bool run(llvm::ArrayRef<const PassInfo *> Passes);

  /// Why a pass has given up the whole-program path.
  struct Refusal {
    Origin At;
    std::string Reason;
  };
  /// Set if that is what ended the last run.
  const std::optional<Refusal> &refusal() const { return Refused; }

  /// Tells the observers that the caller has put the program back to an earlier \p Stage.
  void rewind(IR Stage, const llvm::Twine &Reason);

  unsigned SizePressure = 0;

private:
  friend class PassContext;

  bool runOne(const PassInfo &Info);
  bool verifyAfter(const PassInfo &Info);

  Program &Prog;
  llvm::ArrayRef<PassObserver *> Observers;
  bool VerifyEach;
  std::optional<Refusal> Refused;
};

} // namespace jackc
