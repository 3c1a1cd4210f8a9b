//===- Beam.h - The cheapest ways through the statements of a block ---------------------------===//
// The shortest code for one statement may leave less in A and D than the next could use. So a few
// ways that leave different things there are carried on, and the choice is made at the block's end.
#pragma once

#include "Registers.h"

namespace jackc::backend {

class Beam {
public:
  explicit Beam(Registers Start) : Ends{{Start, 0, NoId}} {}

  /// Continues each way by each of the paths that \p Select gives for what it has left in A and D.
  void advance(llvm::function_ref<Paths(Registers)> Select);

  /// What the cheapest way so far leaves, and its instructions.
  Registers registers() const { return Ends.front().Regs; }
  std::vector<Step> steps() const;

private:
  /// How many ways are carried on.
  static constexpr unsigned Width = 3;

  /// Ways share their beginnings, so their steps form a tree that is linked backward.
  struct Link {
    Step What;
    unsigned Previous;
  };
  /// Where one way has got to.
  struct End {
    Registers Regs;
    unsigned Cost;
    unsigned LastStep;
  };
  struct Candidate;

  void keepBest(llvm::ArrayRef<Candidate> Candidates);

  std::vector<Link> History;
  /// The cheapest first.
  llvm::SmallVector<End, Width> Ends;
};

} // namespace jackc::backend
