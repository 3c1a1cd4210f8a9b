//===- Frequency.cpp - Guessing how often code runs -------------------------------------------===//
// After Wu and Larus: each branch gets odds from its shape. Then, from the inside out, each loop
// gets a number of rounds from the odds of coming back to its header.
#include "jackc/SSA/Frequency.h"

#include "jackc/SSA/Editing.h"

#include "llvm/ADT/STLExtras.h"

namespace jackc::ssa {

static constexpr double FailureOdds = 1e-5;
static constexpr double LoopExitOdds = 0.1;
static constexpr double EarlyReturnOdds = 0.3;
static constexpr double EqualityOdds = 0.35;
static constexpr double MaxRounds = 200;
static constexpr double RecursiveCalls = 10;
static constexpr double MaxFrequency = 1e12;

std::vector<bool> findDoomedBlocks(const Function &F) {
  std::vector<bool> Doomed(F.Blocks.size());
  llvm::SmallVector<BlockId, 16> Work;
  for (BlockId B = 0; B < F.Blocks.size(); ++B)
    if (F[F.Blocks[B].terminator()].is(Op::Unreachable))
      Work.push_back(B);
  while (!Work.empty()) {
    BlockId B = Work.pop_back_val();
    if (Doomed[B] || !llvm::all_of(F.Blocks[B].Succs, [&](BlockId Succ) { return Doomed[Succ]; }))
      continue;
    Doomed[B] = true;
    llvm::append_range(Work, F.Blocks[B].Preds);
  }
  return Doomed;
}

/// How many rounds a counter with a constant start and step takes to the bound of \p Test.
static std::optional<int> countRounds(const Function &F, const Inst &Test, BlockId Header) {
  if (!Test.is(Op::Lt) && !Test.is(Op::Eq))
    return std::nullopt;
  bool IsBoundFirst = F[Test.Operands[0]].is(Op::Const);
  std::optional<int16_t> Bound = constantOf(F, Test.Operands[!IsBoundFirst]);
  auto [Phi, Offset] = splitOffset(F, Test.Operands[IsBoundFirst]);
  if (!Bound || Phi == NoId || !F[Phi].is(Op::Phi) || F[Phi].Parent != Header)
    return std::nullopt;
  OffsetValue Start = splitOffset(F, F[Phi].Operands.front());
  OffsetValue Step = splitOffset(F, F[Phi].Operands.back());
  if (Step.Base == NoId)
    std::swap(Start, Step);
  if (Start.Base != NoId || Step.Base != Phi || Step.Offset == 0)
    return std::nullopt;
  return std::abs((*Bound - Offset - Start.Offset) / Step.Offset) + 1;
}

/// The odds that the branch which ends \p B takes its first successor.
static double guessOdds(const Function &F, BlockId B, const Loops &Nest,
                        const std::vector<bool> &Doomed) {
  BlockId First = F.Blocks[B].Succs[0], Second = F.Blocks[B].Succs[1];
  auto Leaves = [&](BlockId Succ) {
    return Nest.loopOf(B) != NoId && !Nest.contains(Nest.loopOf(B), Succ);
  };
  auto Returns = [&](BlockId Succ) {
    return F.Blocks[Succ].Preds.size() == 1 && F[F.Blocks[Succ].terminator()].is(Op::Return);
  };
  // A program's last loop ends in a halt, and that is no failure.
  auto Fails = [&](BlockId Succ) { return Doomed[Succ] && F.Blocks[Succ].Insts.size() <= 4; };
  const Inst &Test = F[F[F.Blocks[B].terminator()].Operands[0]];
  BlockId Header = Nest.loopOf(B) == NoId ? NoId : Nest[Nest.loopOf(B)].Header;
  bool EndsLoop =
      Leaves(First) != Leaves(Second) && (B == Header || First == Header || Second == Header);
  if (Fails(First) != Fails(Second) && !EndsLoop)
    return Fails(First) ? FailureOdds : 1 - FailureOdds;
  if (Leaves(First) != Leaves(Second)) {
    std::optional<int> Rounds = countRounds(F, Test, Header);
    double Odds = Rounds ? 1 / std::clamp<double>(*Rounds, 2, MaxRounds) : LoopExitOdds;
    return Leaves(First) ? Odds : 1 - Odds;
  }
  if (Returns(First) != Returns(Second))
    return Returns(First) ? EarlyReturnOdds : 1 - EarlyReturnOdds;
  return Test.is(Op::Eq) ? EqualityOdds : 0.5;
}

BlockFrequencies::BlockFrequencies(const Function &F) {
  Dominators Dom(F);
  estimate(F, Dom, Loops(F, Dom));
}

BlockFrequencies::BlockFrequencies(const Function &F, const Dominators &Dom, const Loops &Nest) {
  estimate(F, Dom, Nest);
}

void BlockFrequencies::estimate(const Function &F, const Dominators &Dom, const Loops &Nest) {
  std::vector<bool> Doomed = findDoomedBlocks(F);
  Counts.assign(F.Blocks.size(), 0);
  FirstSuccessorOdds.assign(F.Blocks.size(), 1);
  for (BlockId B : Dom.order())
    if (F.Blocks[B].Succs.size() == 2)
      FirstSuccessorOdds[B] = guessOdds(F, B, Nest, Doomed);

  auto Flow = [&](BlockId From, BlockId To) { return edge(From, F.Blocks[From].Succs[0] != To); };
  std::vector<double> Rounds(F.Blocks.size(), 1);
  auto Spread = [&](llvm::ArrayRef<BlockId> Blocks) {
    Counts[Blocks.front()] = 1;
    for (BlockId B : Blocks.drop_front()) {
      double Sum = 0;
      for (BlockId Pred : F.Blocks[B].Preds)
        if (Dom.position(Pred) < Dom.position(B))
          Sum += Flow(Pred, B);
      Counts[B] = std::min(Sum * Rounds[B], MaxFrequency);
    }
  };
  for (LoopId L = 0; L < Nest.size(); ++L) {
    Spread(Nest[L].Blocks);
    double Back = 0;
    for (BlockId Latch : Nest[L].Latches)
      Back += Flow(Latch, Nest[L].Header);
    Rounds[Nest[L].Header] = 1 / std::max(1 - Back, 1 / MaxRounds);
  }
  Spread(Dom.order());
}

std::vector<double> estimateFunctionFrequencies(const Module &M, const CallGraph &Calls) {
  std::vector<double> Counts(M.Functions.size());
  Counts[M.Entry] = 1;
  for (const auto &Component : llvm::reverse(Calls.components())) {
    if (Calls.isRecursive(Component.front())) {
      double Entries = 0;
      for (FunctionId Id : Component)
        Entries += Counts[Id];
      for (FunctionId Id : Component)
        Counts[Id] = std::min(Entries * RecursiveCalls, MaxFrequency);
    }
    for (FunctionId Id : Component) {
      if (Calls.callees(Id).empty())
        continue;
      const Function &F = M.Functions[Id];
      BlockFrequencies Blocks(F);
      for (const Inst &I : F.Values)
        if (I.is(Op::Call) && I.Parent != NoId && !Calls.inSameComponent(Id, I.Imm))
          Counts[I.Imm] = std::min(Counts[I.Imm] + Counts[Id] * Blocks[I.Parent], MaxFrequency);
    }
  }
  return Counts;
}

} // namespace jackc::ssa
