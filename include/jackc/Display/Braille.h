//===- Braille.h - The screen as text ---------------------------------------------------------===//
#pragma once

#include "jackc/Display/Picture.h"

namespace jackc::display {

/// Each character has two columns of four dots.
struct Braille {
  Braille() = default;
  /// Shrinks \p Shown, if it must, to at most this many characters.
  Braille(const Screen &Shown, unsigned MaxColumns, unsigned MaxRows);

  uint8_t dotsAt(unsigned Column, unsigned Row) const { return Cells[Row * Columns + Column]; }
  /// In UTF-8.
  std::string text(unsigned Row, unsigned FromColumn, unsigned ToColumn) const;

  unsigned Columns = 0;
  unsigned Rows = 0;
  std::vector<uint8_t> Cells;
};

} // namespace jackc::display
