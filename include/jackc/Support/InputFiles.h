//===- InputFiles.h - From paths on the command line to files ---------------------------------===//
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <string>
#include <vector>

namespace jackc {

enum class FileKind { Unknown, Jack, VM, SSA, Asm, Hack, Binary, Script };

/// By the extension, in either case.
FileKind kindOf(llvm::StringRef Path);

/// Whether the name is of a kind that editors and zip archives leave, such as `._Main.jack`.
bool isHidden(llvm::StringRef Path);

/// One spelling for all ways to write \p Path: from the root, and without `.` or `..`.
std::string absolutePath(llvm::StringRef Path);

/// Replaces each folder by its .jack and .vm files in name order, without hidden files, and without
/// a Foo.vm that has a Foo.jack. Fails on a mixture that is not one program.
llvm::Expected<std::vector<std::string>> expandInputs(llvm::ArrayRef<std::string> Paths);

} // namespace jackc
