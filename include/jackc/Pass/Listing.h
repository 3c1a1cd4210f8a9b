//===- Listing.h - Any IR as lines of text that know their origin -----------------------------===//
// The one form in which dumps, annotations, diffs and the explorer see code.
#pragma once

#include "jackc/Pass/Program.h"

#include <string>

namespace jackc {

struct Line {
  std::string Text;
  Origin From = Origin::None;
  /// The origin's location; in a syntax tree, which has no origins, the node's.
  SourceLoc Loc;
};

/// A function, or the lines that belong to none: those are named after their class or file.
struct Section {
  std::string Name;
  std::vector<Line> Lines;

  bool hasSameText(const Section &Other) const;
};

using Listing = std::vector<Section>;

/// \p Form must be one that the program has reached.
Listing listingOf(const Program &Prog, IR Form);
Listing listingOfTrees(llvm::ArrayRef<jack::ClassPtr> Classes);
Listing listingOfSymbols(llvm::ArrayRef<jack::ClassPtr> Classes);
/// Variables are named in comments, as in `push local 0 // sum`.
Section listingOf(const vm::Function &F, const vm::Module &M, const Context &Ctx);

/// The name of the Jack variable that \p I pushes or pops; empty if there is none.
llvm::StringRef variableOf(const vm::Inst &I, const vm::Function &F, const vm::File *File);

void print(const Section &Code, llvm::raw_ostream &Out);

/// Puts the Jack line and the VM command above the code that came from them, as comments.
void annotate(Section &Code, const Program &Prog);

} // namespace jackc
