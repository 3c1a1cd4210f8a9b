//===- LineEditor.h - Read commands, with editing where there can be any ----------------------===//
#pragma once

#include "llvm/ADT/StringRef.h"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace jackc::debug {

/// Gives the words that could stand for Word, after the text Before.
using Completer =
    std::function<std::vector<std::string>(llvm::StringRef Before, llvm::StringRef Word)>;

/// libedit is loaded on first use, so that the binary does not need it. Without it, or without a
/// terminal, lines are read as they come. There can be one editor at a time.
class LineEditor {
public:
  explicit LineEditor(Completer Complete);

  bool isInteractive() const { return IsInteractive; }
  /// Nothing at the end of the input. Ctrl-C drops the line, and asks again.
  std::optional<std::string> read(const char *Prompt);

private:
  bool IsInteractive;
};

} // namespace jackc::debug
