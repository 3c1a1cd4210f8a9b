//===- Generators.h - Random programs that end, and have one meaning --------------------------===//
// All that a program computes ends up on the screen. No result depends on where the heap puts a
// block, on words that were never written, or on RAM below the heap.
#pragma once

#include "Random.h"
#include "Sketch.h"

namespace jackc::differential {

/// A part of the screen that neither text nor the log reaches.
constexpr int SpareScreen = 21000;

Sketch generateJack(Random &Dice);

/// VM code that no Jack compiler would write.
Sketch generateVM(Random &Dice);

/// Keeps a program short-lived: the work of a function is estimated, in VM commands, while it is
/// written, and loops and calls are added only while they fit.
struct Budget {
  unsigned Limit = 0;
  unsigned Spent = 0;
  unsigned Repeats = 1; ///< How often the code that is being written will run.

  bool allows(unsigned Cost) const { return Spent + Cost * Repeats <= Limit; }
  void spend(unsigned Cost) { Spent += Cost * Repeats; }
  bool afford(unsigned Cost) {
    bool Fits = allows(Cost);
    spend(Fits ? Cost : 0);
    return Fits;
  }
};

} // namespace jackc::differential
