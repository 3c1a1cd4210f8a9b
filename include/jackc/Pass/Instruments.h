//===- Instruments.h - The observers behind LLVM's familiar flags -----------------------------===//
#pragma once

#include "jackc/Pass/PassObserver.h"

#include "llvm/Support/Regex.h"

#include <memory>
#include <optional>

namespace jackc {

struct DumpOptions {
  Pipeline Before;
  Pipeline After;
  /// After every pass, the functions that it changed.
  bool Changed = false;
  bool AsDiff = false;
  /// Say nothing of a pass that changed nothing.
  bool Quiet = false;
  /// Functions or classes; empty for all.
  std::vector<std::string> Only;
  bool Annotate = false;
};

struct RemarkOptions {
  /// The passes that may say what they did, and those that may say what they did not.
  std::optional<llvm::Regex> Done;
  std::optional<llvm::Regex> Missed;
  /// Also where no line of the user's is concerned.
  bool InBundledOS = false;
};

std::unique_ptr<PassObserver> createDumper(DumpOptions Options, llvm::raw_ostream &Out);
std::unique_ptr<PassObserver> createRemarkPrinter(RemarkOptions Options);
/// Lets the first \p Limit optimizations run, or all if it is negative, and lists them.
std::unique_ptr<PassObserver> createBisector(int Limit, llvm::raw_ostream &Out);
/// These two print a table when the compilation is over.
std::unique_ptr<PassObserver> createStatistics(llvm::raw_ostream &Out);
std::unique_ptr<PassObserver> createPassTimer(llvm::raw_ostream &Out);

} // namespace jackc
