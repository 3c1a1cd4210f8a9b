//===- Diagnostics.h - Errors, warnings and remarks -------------------------------------------===//
// Prints `file:line:column: error: text`, the line and a caret, or `jackc: error: text` where there
// is no location.
#pragma once

#include "jackc/Support/SourceManager.h"

#include "llvm/ADT/Twine.h"

#include <string>
#include <vector>

namespace jackc {

struct DiagnosticOptions {
  bool NoWarnings = false;                   ///< -w
  bool WarningsAreErrors = false;            ///< -Werror
  std::vector<std::string> DisabledWarnings; ///< -Wno-NAME
};

/// A suggested edit, shown under the caret. An empty range inserts.
struct FixIt {
  llvm::SMRange Range;
  std::string Text;

  static FixIt insert(SourceLoc At, llvm::StringRef New) { return {{At, At}, New.str()}; }
  /// \p Old is a slice of a source file.
  static FixIt replace(llvm::StringRef Old, llvm::StringRef New) {
    return {{startOf(Old), endOf(Old)}, New.str()};
  }
};

/// The names in Warnings.def.
llvm::ArrayRef<llvm::StringRef> warningNames();

class Diagnostics {
public:
  Diagnostics(const SourceManager &Sources, llvm::raw_ostream &Out, DiagnosticOptions Options);

  void error(SourceLoc Loc, const llvm::Twine &Message, llvm::ArrayRef<FixIt> Fixes = {});
  /// \p Name is what -Wno-NAME takes; it must be listed in Warnings.def.
  void warning(llvm::StringRef Name, SourceLoc Loc, const llvm::Twine &Message,
               llvm::ArrayRef<FixIt> Fixes = {});
  /// Adds to the diagnostic before it, and is dropped if that was.
  void note(SourceLoc Loc, const llvm::Twine &Message, llvm::ArrayRef<FixIt> Fixes = {});
  void remark(SourceLoc Loc, const llvm::Twine &Message);

  unsigned errorCount() const { return Errors; }
  bool hasErrors() const { return Errors != 0; }
  /// Further errors are counted but not shown, so a parser may as well stop.
  bool hasTooManyErrors() const;

private:
  const SourceManager &Sources;
  llvm::raw_ostream &Out;
  DiagnosticOptions Options;
  unsigned Errors = 0;
  unsigned Warnings = 0;
  bool LastWasShown = false;
};

} // namespace jackc
