//===- ShowingTest.cpp - The pace of a displayed run, and its picture in braille --------------===//
#include "../../../lib/Display/Pace.h"
#include "jackc/Display/Braille.h"

#include <catch2/catch.hpp>

using namespace jackc::display;
using namespace std::chrono_literals;

TEST_CASE("a short stall is made up, and a long one forgiven") {
  Clock::time_point Start;
  Pace Timing(Start, 0);
  CHECK(Timing.cycleAt(Start + 125ms, 8000, 0) == 1000);
  CHECK(Timing.cycleAt(Start + 250ms, 8000, 500) == 2000);
  uint64_t AfterStall = Timing.cycleAt(Start + 60s, 8000, 2000);
  CHECK(AfterStall < 4000);
  CHECK(Timing.cycleAt(Start + 60s + 125ms, 8000, AfterStall) == AfterStall + 1000);
}

TEST_CASE("with room for it, a dot is a pixel") {
  Screen Shown;
  Shown.Words[0] = 0b101;
  Shown.Words[3 * Screen::WordsPerRow] = 0b10;
  Braille Picture(Shown, 300, 100);
  CHECK(Picture.Columns == 256);
  CHECK(Picture.Rows == 64);
  CHECK(Picture.text(0, 0, 3) == "⢁⠁ ");
}

TEST_CASE("a thin line of either colour survives shrinking") {
  uint16_t Paper = GENERATE(0, UINT16_MAX);
  Screen Shown;
  Shown.Words.fill(Paper);
  std::fill_n(Shown.Words.begin(), Screen::WordsPerRow, ~Paper);
  Braille Picture(Shown, 100, 20);
  CHECK(Picture.Columns == 80);
  CHECK(Picture.text(0, 40, 41) == (Paper ? "⣶" : "⠉"));
  CHECK(Picture.text(1, 40, 41) == (Paper ? "⣿" : " "));
}
