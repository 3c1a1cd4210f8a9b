//===- Diff.h - What a pass did to a function -------------------------------------------------===//
#pragma once

#include "jackc/Pass/Listing.h"

namespace jackc {

/// Each is the character that marks such a line in a diff.
enum class Edit : char { Keep = ' ', Remove = '-', Insert = '+' };

/// The steps that take the lines of \p Old to those of \p New. An SSA line is kept, though its text
/// differs, if its values and blocks were only renumbered.
std::vector<Edit> diff(const Section &Old, const Section &New, IR Form);

/// All of both sections, each line behind its mark.
void printDiff(const Section &Old, const Section &New, IR Form, llvm::raw_ostream &Out);

/// A section before and after a pass. One of the two is empty if it was added or removed.
struct Change {
  const Section &Old;
  const Section &New;

  const std::string &name() const { return New.Lines.empty() ? Old.Name : New.Name; }
};

/// The sections whose text differs, in the order of \p New; then those that it lacks.
std::vector<Change> changesBetween(const Listing &Old, const Listing &New);

} // namespace jackc
