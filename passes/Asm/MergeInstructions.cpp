//===- MergeInstructions.cpp - Make one instruction of two ------------------------------------===//
// A copy joins the destinations:    M=M-1; A=M         becomes  AM=M-1
// Two computations may be one:      D=M; D=D+1         becomes  D=M+1
// Either may reach past an address: D=D-1; @L; D;JGT   becomes  @L; D=D-1;JGT
#include "Sweep.h"

using namespace jackc;
using namespace jackc::hack;

/// \p Second, if it only passes on the result of \p First, or jumps whatever the result is.
static std::optional<Inst> joinDestinations(const Inst &First, Inst Second, bool IsPlainRam) {
  bool Copies = (Second.Computes == Comp::D && First.writesD()) ||
                (Second.Computes == Comp::A && First.writesA()) ||
                (Second.Computes == Comp::M && First.writesM() && !First.writesA() && IsPlainRam);
  bool Repeats = First.Computes == Comp::D && Second.Computes == Comp::D;
  bool OnlyJumps = Second.alwaysJumps() && Second.To == Dest::None && !Second.readsM();
  if (!(Copies || Repeats || OnlyJumps) ||
      (Second.writesM() && (First.writesA() || First.writesM())))
    return std::nullopt;
  Second.To = Second.To | First.To;
  Second.Computes = First.Computes;
  return Second;
}

namespace {

struct Sample {
  int16_t A, D, M;

  int16_t compute(Comp Computes) const {
    return evaluate(Computes, D,
                    Inst::compute(Dest::None, Computes, Origin::None).readsM() ? M : A);
  }
};

} // namespace

/// Whether \p Both gives what \p Second does after \p First. Such short formulas differ on these
/// samples if they differ at all.
static bool isComposition(Comp Both, const Inst &First, const Inst &Second) {
  static constexpr Sample Samples[] = {{0x1357, 0x2C6D, 0x4B9A},
                                       {-0x3A5C, 0x0F33, -0x66D1},
                                       {0x5555, 0x3333, 0x0F0F},
                                       {0, 0, 0},
                                       {-1, -1, -1},
                                       {0, -1, 0},
                                       {-1, 0, -1}};
  return llvm::all_of(Samples, [&](Sample Before) {
    Sample Between = Before;
    (First.writesA() ? Between.A : Between.D) = Before.compute(First.Computes);
    return Before.compute(Both) == Between.compute(Second.Computes);
  });
}

/// \p Second without the need for \p First, if the one register that that writes is dead after it.
static std::optional<Inst> compose(const Inst &First, Inst Second, Dest LiveAfter) {
  if ((First.To != Dest::D && First.To != Dest::A) ||
      includes(without(LiveAfter, Second.To), First.To) ||
      (First.writesA() && (Second.readsM() || Second.writesM())))
    return std::nullopt;
  for (Comp Both : allComps()) {
    // M may be the keyboard, so it is read as often as before.
    int Reads = Inst::compute(Dest::None, Both, Origin::None).readsM();
    if (Reads == First.readsM() + Second.readsM() && isComposition(Both, First, Second)) {
      Second.Computes = Both;
      return Second;
    }
  }
  return std::nullopt;
}

static std::optional<Inst> merge(const FlowGraph &Graph, size_t FirstAt, size_t SecondAt) {
  const Inst &First = Graph[FirstAt], &Second = Graph[SecondAt];
  if (!Second.isCompute() || (Second.isJump() && First.writesA()))
    return std::nullopt;
  std::optional<Inst> Merged = compose(First, Second, Graph.liveAfter(SecondAt));
  if (!Merged)
    Merged = joinDestinations(First, Second, Graph.addressesPlainRam(FirstAt));
  // A fault is reported at the line that touches memory.
  if (Merged && !Second.isJump() && !Second.writesM() && (First.readsM() || First.writesM()))
    Merged->From = First.From;
  return Merged;
}

static unsigned mergeInOneSweep(FlowGraph &Graph) {
  unsigned Merges = 0;
  for (size_t At = 0; At < Graph.size(); ++At) {
    const Inst &First = Graph[At];
    if (!First.isCompute() || First.isJump() || !Graph.isRun(At, 2))
      continue;
    bool PassesAddress = Graph[At + 1].isAddress() && !First.readsA() && !First.writesA();
    size_t SecondAt = At + 1 + PassesAddress;
    if (!Graph.isRun(At, SecondAt - At + 1))
      continue;
    std::optional<Inst> Merged = merge(Graph, At, SecondAt);
    if (Merged && Graph.erase(At)) {
      Graph[SecondAt] = *Merged;
      ++Merges;
    }
  }
  return Merges;
}

static void mergeInstructions(Assembly &Asm, PassContext &Pass) {
  sweep(Asm, Pass, "pairs merged", /*Rounds=*/1, mergeInOneSweep);
}

static RegisterPass Reg("asm-merge", "Merge neighbouring instructions and their destinations",
                        mergeInstructions);
