//===- RawTerminal.h - Borrowing the terminal, and always giving it back ----------------------===//
#pragma once

#include "llvm/Support/Error.h"

#include <memory>
#include <optional>

namespace jackc::display {

/// While one exists, the terminal shows its alternate screen and passes on every key at once. The
/// destructor undoes that, and so does a signal that kills the process.
class RawTerminal {
public:
  struct Size {
    unsigned Columns = 80;
    unsigned Rows = 24;
  };

  static llvm::Expected<std::unique_ptr<RawTerminal>> open();
  ~RawTerminal();

  Size size() const;
  void write(llvm::StringRef Bytes);
  /// Does not wait. Nothing if the terminal has gone.
  std::optional<std::string> read();
  /// Written on the normal screen when the terminal is given back.
  void leaveBehind(std::string Text) { Farewell = std::move(Text); }

private:
  std::string Farewell;
};

} // namespace jackc::display
