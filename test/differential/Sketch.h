//===- Sketch.h - A program's text, marked with the ways to shrink it -------------------------===//
// Cutting a program blindly soon makes it read a null pointer, and then any level may differ. So a
// generator brackets, with control characters, just those pieces that can go without harm.
#pragma once

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringRef.h"

#include <string>
#include <vector>

namespace jackc::differential {

using Sketch = std::string;

struct TextFile {
  std::string Name;
  std::string Text;
};

/// Concatenation that, unlike `+`, evaluates its parts in order, as a seed must mean one program.
Sketch join(std::initializer_list<Sketch> Parts);

/// May be dropped, or replaced by the statements in it.
Sketch statement(const Sketch &Text);
/// May only be dropped: what is in it relies on what is around it.
Sketch guarded(const Sketch &Text);
/// May be dropped together with all others of \p Name, if nothing else uses that name.
Sketch definition(llvm::StringRef Name, const Sketch &Text);
/// Any 16-bit value would do here, so it may be replaced by 0, 1 or a value in it.
Sketch value(const Sketch &Text);
/// Starts a file.
Sketch file(llvm::StringRef Name);
/// A file of the folder Classes.
Sketch fixedFile(llvm::StringRef Name);

std::vector<TextFile> render(llvm::StringRef Program);

/// The smallest version of \p Program that was found for which \p StillFails.
Sketch shrink(Sketch Program, llvm::function_ref<bool(const Sketch &)> StillFails);

} // namespace jackc::differential
