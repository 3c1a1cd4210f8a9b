//===- Explorer.h - One page that shows a program at every step -------------------------------===//
#pragma once

#include "jackc/Pass/Listing.h"
#include "jackc/Pass/PassObserver.h"

namespace jackc::emu {
struct Profile;
} // namespace jackc::emu

namespace jackc::report {

/// Remembers what each pass did.
class History final : public PassObserver {
public:
  struct Remark {
    RemarkKind Kind;
    Origin At;
    std::string Message;
  };
  struct Step {
    /// Null for an input that is already SSA or assembly.
    const PassInfo *Pass = nullptr;
    IR Form = IR::Source;
    /// The sections that it changed, as it left them: empty if it removed them.
    Listing Changed;
    std::vector<Remark> Remarks;
  };

  std::vector<Step> Steps;
  /// Why the compilation started over, each time that it did. Steps holds only the last attempt.
  std::vector<std::string> Restarts;

private:
  void beforePass(const PassInfo &Info, const Program &Prog) override;
  void afterPass(const PassInfo &Info, const Program &Prog) override;
  void remarked(const PassInfo &, Context &, RemarkKind, Origin, const llvm::Twine &) override;
  void rewound(const Program &Prog, const llvm::Twine &Reason) override;

  Listing Current;
  std::vector<Remark> Pending;
};

/// Runs the ROM with no keys, until it ends or \p MaxCycles have passed.
emu::Profile profileOf(const Program &Prog, uint64_t MaxCycles);

/// \p Heat may be null.
void printExplorer(llvm::StringRef Title, const Program &Prog, const History &Past,
                   const emu::Profile *Heat, llvm::raw_ostream &Out);

} // namespace jackc::report
