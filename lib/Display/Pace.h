//===- Pace.h - Keeping a program to its clock ------------------------------------------------===//
#pragma once

#include "jackc/Display/Display.h"

namespace jackc::display {

class Pace {
public:
  Pace(Clock::time_point Now, uint64_t Cycles) : Origin{Now, Cycles}, LastMeasured(Origin) {}

  /// The cycle that a clock of \p Hertz reaches at \p When. A host that has stalled makes up a
  /// little of the time and forgives the rest, so that a game does not race.
  uint64_t cycleAt(Clock::time_point When, uint64_t Hertz, uint64_t Cycles);
  /// Starts the clock anew, after a pause or a spell at full speed.
  void restart(Clock::time_point Now, uint64_t Cycles) { Origin = {Now, Cycles}; }

  /// The rate really reached in the last second or so; 0 until that is known.
  double measure(Clock::time_point Now, uint64_t Cycles);

private:
  struct Moment {
    Clock::time_point Time;
    uint64_t Cycles;
  };

  Moment Origin;
  Moment LastMeasured;
  double Rate = 0;
};

} // namespace jackc::display
