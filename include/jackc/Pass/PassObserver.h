//===- PassObserver.h - Watching the pass manager at work -------------------------------------===//
// Dumps, timers, statistics, remarks, bisecting and the explorer are all observers.
#pragma once

#include "jackc/Pass/Registry.h"

namespace jackc {

enum class RemarkKind : uint8_t { Done, Missed };

class PassObserver {
public:
  virtual ~PassObserver() = default;

  /// Whether an optimization may run on the function of this name; empty for the whole program.
  virtual bool allows(const PassInfo &, llvm::StringRef /*Function*/) { return true; }
  virtual void beforePass(const PassInfo &, const Program &) {}
  /// Not called for a pass that reported an error or gave up.
  virtual void afterPass(const PassInfo &, const Program &) {}

  virtual void counted(const PassInfo &, llvm::StringRef /*What*/, unsigned /*Amount*/) {}
  virtual void remarked(const PassInfo &, Context &, RemarkKind, Origin, const llvm::Twine &) {}

  /// The program has been put back to an earlier state, and the work since then is void.
  virtual void rewound(const Program &, const llvm::Twine & /*Reason*/) {}
  /// The compilation is over, with or without success.
  virtual void finished(const Program &) {}
};

} // namespace jackc
