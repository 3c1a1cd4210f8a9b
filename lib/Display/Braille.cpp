//===- Braille.cpp - The screen as text -------------------------------------------------------===//
// When the picture is shrunk, a dot stands for several pixels. Within each character the darker
// dots are set, which keeps thin lines of either colour; an even shade is dithered.
#include "jackc/Display/Braille.h"

#include <algorithm>

using namespace jackc;
using namespace jackc::display;

namespace {

struct Dot {
  unsigned X, Y;
  /// The darkness, in eighths, from which an even shade sets it.
  unsigned Rank;
};

} // namespace

/// In the order of Unicode's bits.
constexpr Dot Dots[8] = {{0, 0, 0}, {0, 1, 6}, {0, 2, 1}, {1, 0, 4},
                         {1, 1, 2}, {1, 2, 5}, {0, 3, 7}, {1, 3, 3}};

/// The share of black among the pixels behind a dot, on a grid that is \p Across dots wide.
static float darkness(const Screen &Shown, unsigned X, unsigned Y, unsigned Across) {
  auto Edge = [&](unsigned Dot) { return Dot * ScreenWidth / Across; };
  unsigned Black = 0, All = 0;
  for (unsigned Row = Edge(Y); Row < std::min(Edge(Y + 1), ScreenHeight); ++Row)
    for (unsigned Column = Edge(X); Column < Edge(X + 1); ++Column, ++All)
      Black += Shown.isBlack(Column, Row);
  return All ? static_cast<float>(Black) / All : 0;
}

static uint8_t cellAt(const Screen &Shown, unsigned Column, unsigned Row, unsigned Across) {
  constexpr float LeastContrast = 0.2F;
  float Darkness[8];
  for (unsigned Bit = 0; Bit < 8; ++Bit)
    Darkness[Bit] = darkness(Shown, 2 * Column + Dots[Bit].X, 4 * Row + Dots[Bit].Y, Across);
  auto [Lightest, Darkest] = std::minmax_element(std::begin(Darkness), std::end(Darkness));

  uint8_t Cell = 0;
  for (unsigned Bit = 0; Bit < 8; ++Bit) {
    float Threshold = *Darkest - *Lightest >= LeastContrast ? (*Darkest + *Lightest) / 2
                                                            : (Dots[Bit].Rank + 0.5F) / 8;
    Cell |= (Darkness[Bit] >= Threshold) << Bit;
  }
  return Cell;
}

Braille::Braille(const Screen &Shown, unsigned MaxColumns, unsigned MaxRows) {
  // The screen is twice as wide as high, and a character twice as high as wide.
  Columns = std::clamp(std::min(MaxColumns, 4 * MaxRows), 1U, ScreenWidth / 2);
  Rows = (Columns + 3) / 4;
  for (unsigned Row = 0; Row < Rows; ++Row)
    for (unsigned Column = 0; Column < Columns; ++Column)
      Cells.push_back(cellAt(Shown, Column, Row, 2 * Columns));
}

std::string Braille::text(unsigned Row, unsigned FromColumn, unsigned ToColumn) const {
  std::string Text;
  for (unsigned Column = FromColumn; Column < ToColumn; ++Column) {
    // U+2800 and the dots. Some fonts draw the empty pattern as eight rings.
    if (uint8_t Cell = dotsAt(Column, Row))
      Text += {'\xE2', static_cast<char>(0xA0 | Cell >> 6), static_cast<char>(0x80 | (Cell & 63))};
    else
      Text += ' ';
  }
  return Text;
}
