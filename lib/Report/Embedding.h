//===- Embedding.h - Putting our files and users' text into a page ----------------------------===//
#pragma once

#include "llvm/Support/JSON.h"

namespace jackc::report {

/// Prints a file of lib/Report/web. Each `{{name}}` in it becomes the file of that name, or else
/// whatever \p Fill prints.
void printTemplate(llvm::StringRef Name, llvm::raw_ostream &Out,
                   llvm::function_ref<void(llvm::StringRef Slot)> Fill);

/// \p Bytes, with a replacement character for whatever is not UTF-8.
std::string asUnicode(llvm::StringRef Bytes);
/// \p Text, as it may stand in an element or a quoted attribute.
std::string asHtml(llvm::StringRef Text);

} // namespace jackc::report
