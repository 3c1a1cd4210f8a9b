//===- SourceManager.h - The text of all inputs -----------------------------------------------===//
// The one place where files are read. Whatever the encoding and line ends on disk, parsers see
// UTF-8 with LF, ended by a NUL.
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/SMLoc.h"

#include <memory>
#include <vector>

namespace llvm {
class SourceMgr;
}

namespace jackc {

/// A pointer into the text of a loaded file; the default is "nowhere".
using SourceLoc = llvm::SMLoc;

/// Where \p Text, a slice of a loaded file, begins and ends.
inline SourceLoc startOf(llvm::StringRef Text) { return SourceLoc::getFromPointer(Text.begin()); }
inline SourceLoc endOf(llvm::StringRef Text) { return SourceLoc::getFromPointer(Text.end()); }

struct SourceFile {
  llvm::StringRef Path;
  llvm::StringRef Text;
  bool IsBundled = false; ///< Part of the OS inside the binary.

  /// "Main" for "Pong/Main.jack".
  llvm::StringRef stem() const;
};

/// A location as people read it. Lines and columns count from 1; line 0 is "nowhere".
struct Position {
  llvm::StringRef Path;
  unsigned Line = 0;
  unsigned Column = 0;
};

class SourceManager {
public:
  SourceManager();
  ~SourceManager();

  llvm::Expected<SourceFile> load(llvm::StringRef Path);
  /// Adds a copy of text that is already in memory.
  SourceFile add(llvm::StringRef Path, llvm::StringRef Bytes, bool IsBundled = false);

  llvm::ArrayRef<SourceFile> files() const { return Files; }
  /// The file that holds \p Loc, or null.
  const SourceFile *fileOf(SourceLoc Loc) const;
  Position position(SourceLoc Loc) const;
  /// The whole line around \p Loc, without its end.
  llvm::StringRef lineAt(SourceLoc Loc) const;

  const llvm::SourceMgr &buffers() const { return *Buffers; }

private:
  std::unique_ptr<llvm::SourceMgr> Buffers;
  std::vector<SourceFile> Files;
};

} // namespace jackc
