//===- Transcript.h - What a program prints, as plain text ------------------------------------===//
#pragma once

#include "llvm/Support/raw_ostream.h"

#include <string>

namespace jackc::emu {

/// Follows the calls of the Output class. A line is held back until it ends, so that a backspace
/// can still take a character out of it.
class Transcript {
public:
  /// \p Out may be null.
  explicit Transcript(llvm::raw_ostream *Out) : Out(Out ? *Out : Nowhere) {}
  ~Transcript() { flush(); }

  void printChar(uint16_t Code);
  void println();
  void backSpace();
  /// The next character is the cursor of Keyboard.readChar, which is no part of the text.
  void expectCursor() { HidesCursor = true; }

  /// Ends the line, unless it is empty.
  void endLine();
  void flush();

private:
  llvm::raw_null_ostream Nowhere;
  llvm::raw_ostream &Out;
  std::string Held;
  size_t Column = 0;
  bool HidesCursor = false;
};

} // namespace jackc::emu
