//===- Pace.cpp - Keeping a program to its clock ----------------------------------------------===//
#include "Pace.h"

using namespace jackc::display;
using Seconds = std::chrono::duration<double>;

uint64_t Pace::cycleAt(Clock::time_point When, uint64_t Hertz, uint64_t Cycles) {
  constexpr Seconds LongestLag(0.2);
  uint64_t Due = Origin.Cycles + static_cast<uint64_t>(Seconds(When - Origin.Time).count() * Hertz);
  uint64_t Furthest = Cycles + 1 + static_cast<uint64_t>(LongestLag.count() * Hertz);
  if (Due > Furthest)
    restart(When, Furthest);
  return std::min(Due, Furthest);
}

double Pace::measure(Clock::time_point Now, uint64_t Cycles) {
  if (Seconds Elapsed = Now - LastMeasured.Time; Elapsed >= Seconds(Rate == 0 ? 0.25 : 1)) {
    Rate = (Cycles - LastMeasured.Cycles) / Elapsed.count();
    LastMeasured = {Now, Cycles};
  }
  return Rate;
}
