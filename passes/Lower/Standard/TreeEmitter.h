//===- TreeEmitter.h - Code for trees: values, branches and stores ----------------------------===//
// Values are computed in D. R13 and R14 hold left operands meanwhile, and R15 a multiplicand.
//
// After a push, SP is left pointing at the new word and not past it. That saves a word in the push
// and another in the pop, and settle() makes SP exact wherever control flows.
#pragma once

#include "Tree.h"

namespace jackc::standard {

class TreeEmitter {
public:
  TreeEmitter(Emitter &E, TreeBuilder &Build) : E(E), Build(Build) {}

  // Values and the stack, in TreeValues.cpp.
  void toD(const Tree *T);
  void push(const Tree *T);
  void discard(const Tree *T);
  /// Makes SP point past the top of the stack, as in the book. Keeps D.
  void settle();
  /// Makes SP point at the top of the stack.
  void unsettle();
  /// Says whether SP points at the top of the stack, after a call.
  void setLagging(bool Lags) { IsLagging = Lags; }
  /// Whether multiplying by \p Factor in line takes hardly more words than a call.
  static bool isCheapFactor(int16_t Factor);

  // Conditions, in TreeBranches.cpp.
  /// Jumps if "T is not 0" is \p Sense.
  void branch(const Tree *T, bool Sense, llvm::StringRef Target);

  // Stores, in TreeStores.cpp.
  void store(const Place &Where, const Tree *Value, Origin From);
  void storeThrough(const Tree *Address, const Tree *Value, Origin From);

private:
  /// One operand is in D, and the other at a place that A can reach without D.
  struct Operands {
    Place Other;
    bool IsLeftInD;
  };

  Operands arrange(const Tree *Left, const Tree *Right);
  Place pop();
  Place pushSlot();
  void toA(const Tree *T);
  bool reachesAWithoutD(const Tree *T) const;
  void operationToD(const Tree *T);
  void scaleD(int16_t Factor);

  hack::Jump test(const Tree *T);
  hack::Jump testLessThan(int Limit);
  hack::Jump testOrder(const Tree *T);
  void conditionToD(const Tree *T);

  bool updateInPlace(const Place &Where, const Tree *Value, Origin From);

  Emitter &E;
  TreeBuilder &Build;
  bool IsLagging = false;
  unsigned HeldOperands = 0;
};

/// The ALU's code for `add`, `sub`, `and` or `or` of D and M.
hack::Comp withM(vm::Op Opcode, bool IsLeftInD);

} // namespace jackc::standard
