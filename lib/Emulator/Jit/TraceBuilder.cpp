//===- TraceBuilder.cpp - Growing a trace along the paths of the profile ----------------------===//
// A path takes in a copy of the next block if it accounts for a good share of that block's runs,
// and otherwise links to the block's own trace. So hot paths are long, and few copies are made.
#include "TraceBuilder.h"

#include "Path.h"

#include "llvm/ADT/STLExtras.h"

#include <functional>

using namespace jackc;
using namespace jackc::emu;
using namespace jackc::emu::jit;

constexpr double LeastShareToCopy = 0.3;
/// Over a half, so that a path which has entered a loop cannot follow it round as well.
constexpr double LeastShareToCopyLoop = 0.55;
constexpr size_t MaxOps = 4000;
/// A loop's body is repeated until it is this long.
constexpr unsigned UnrolledCycles = 100;
/// Comparing with a likely target is faster than a dispatch, and lets the path go on.
constexpr double LeastChanceOfTarget = 0.2;

namespace {

/// A path, and how often it has run.
struct Walk {
  Path State;
  double Flow = 0;
  /// The path has gone round a loop, and its side paths would only repeat those of the first round.
  bool IsUnrolled = false;
};

class TraceBuilder {
public:
  TraceBuilder(Trace &T, Plan &Roots) : T(T), Roots(Roots) {}

  void build() {
    Walk Main = {Path(T), Roots.shareOfTrace(*T.Root) * T.Root->departures()};
    runBlock(Main, *T.Root, 0);
    while (!SidePaths.empty()) {
      SidePath Side = std::move(SidePaths.back());
      SidePaths.pop_back();
      T.Ops[Side.Fork].Number = T.Ops.size();
      Side.GoOn(Side.From);
    }
  }

private:
  using Continuation = std::function<void(Walk &)>;

  struct SidePath {
    Value Fork;
    Walk From;
    Continuation GoOn;
  };

  /// Splits \p W at the branch or guard \p Fork, whose side path has \p Chance of being taken.
  void split(Walk &W, Value Fork, double Chance, Continuation GoOn) {
    SidePaths.push_back({Fork, {W.State, W.IsUnrolled ? 0 : W.Flow * Chance}, std::move(GoOn)});
    W.Flow *= 1 - Chance;
  }

  void runBlock(Walk &W, const Block &B, unsigned First) {
    Path::Outcome Last;
    for (unsigned Index = First; Index < B.Steps.size(); ++Index) {
      const Step &S = B.Steps[Index];
      std::optional<Location> M = touchesM(S.Word) ? locateM(W, B, Index) : Location();
      if (!M)
        return W.State.leave(Term::constant(S.PC), ExitPoint::atGuard(B, Index));
      Last = W.State.run(S.Word, *M);
    }
    finishBlock(W, B, Last);
  }

  /// Nothing, if the step is sure to fault.
  std::optional<Location> locateM(Walk &W, const Block &B, unsigned Index) {
    std::optional<Location> M = W.State.locateM(B.Steps[Index]);
    if (M || W.State.knowsA())
      return M;
    split(W, W.State.guardM(B, Index), 0, [&B, Index](Walk &Side) {
      Side.State.leave(Term::constant(B.Steps[Index].PC), ExitPoint::atGuard(B, Index));
    });
    return W.State.locateM(B.Steps[Index]);
  }

  void finishBlock(Walk &W, const Block &B, Path::Outcome Last) {
    const Step &S = B.Steps.back();
    Condition When = conditionOf(S.Word);
    if (When != Never && Last.Result.isConstant())
      When = jumpsOn(S.Word, Last.Result.Offset) ? Always : Never;

    if (When == Never)
      goTo(W, B, S.PC + 1);
    else if (When == Always)
      jump(W, B, Last.Target);
    else if (!selectInstead(W, B, Last, When))
      branch(W, B, Last, When);
  }

  bool selectInstead(Walk &W, const Block &B, Path::Outcome Last, Condition When) {
    if (!Last.Target.isConstant() || !hasRoom(W))
      return false;
    std::optional<Diamond> Arms = findDiamond(B, Last.Target.Offset % RomWords);
    if (!Arms)
      return false;
    W.State.runBothArms(*Arms, Last.Result, When);
    runBlock(W, *Arms->Join, Arms->JoinsAt);
    return true;
  }

  void branch(Walk &W, const Block &B, Path::Outcome Last, Condition When) {
    uint32_t NextPC = B.Steps.back().PC + 1;
    Continuation Likelier = [this, &B, NextPC](Walk &On) { goTo(On, B, NextPC); };
    Continuation Rarer = [this, &B, To = Last.Target](Walk &On) { jump(On, B, To); };
    const Edge *Fallen = B.edgeTo(NextPC);
    double Chance = Fallen ? 1 - double(Fallen->Count) / B.departures() : 1;
    if (Chance > 0.5) {
      std::swap(Likelier, Rarer);
      When = inverse(When);
      Chance = 1 - Chance;
    }
    split(W, W.State.code().branch(Last.Result, When), Chance, std::move(Rarer));
    Likelier(W);
  }

  void jump(Walk &W, const Block &B, Term Target) {
    if (Target.isConstant())
      goTo(W, B, Target.Offset % RomWords);
    else
      predict(W, B, Target, UINT64_MAX);
  }

  /// Tries the likeliest target of those that were taken fewer than \p Ceiling times.
  void predict(Walk &W, const Block &B, Term Target, uint64_t Ceiling) {
    const Edge *Best = nullptr;
    double Untried = 0;
    for (const Edge &E : B.Edges) {
      Untried += E.Count < Ceiling ? E.Count : 0;
      if (E.Count < Ceiling && (!Best || E.Count > Best->Count))
        Best = &E;
    }
    if (!Best || Best->Count < LeastChanceOfTarget * B.departures())
      return dispatch(W, B, Target);

    uint16_t PC = Best->To->start();
    split(W, W.State.code().branch(Target.plus(-PC), NotZero), 1 - Best->Count / Untried,
          [this, &B, Target, Best](Walk &Side) { predict(Side, B, Target, Best->Count); });
    W.State.assume(Target, PC);
    goTo(W, B, PC);
  }

  void dispatch(Walk &W, const Block &B, Term Target) {
    double Departures = B.departures();
    for (const Edge &E : B.Edges)
      if (E.To->isHot())
        Roots.requestTrace(*E.To, W.Flow * E.Count / Departures);
    W.State.dispatch(Target, ExitPoint::after(B));
  }

  void goTo(Walk &W, const Block &From, uint32_t PC) {
    const Edge *Known = From.edgeTo(PC);
    if (!Known || !Known->To->isHot() || Known->To->StartsAtTrap)
      return W.State.leave(Term::constant(PC), ExitPoint::after(From));

    const Block &To = *Known->To;
    double Share = Roots.shareOf(To, W.Flow);
    bool Unrolls = &To == T.Root;
    if (Share >= (Roots.startsLoop(To) ? LeastShareToCopyLoop : LeastShareToCopy) && hasRoom(W) &&
        (!Unrolls || W.State.cycles() < UnrolledCycles)) {
      W.Flow = Share * To.departures();
      W.IsUnrolled |= Unrolls;
      return runBlock(W, To, 0);
    }
    Roots.requestTrace(To, W.Flow);
    W.State.link(To, Roots.conventionOf(To));
  }

  bool hasRoom(const Walk &W) const {
    return W.State.cycles() + Block::MaxSteps <= MaxTraceCycles && T.Ops.size() < MaxOps;
  }

  Trace &T;
  Plan &Roots;
  std::vector<SidePath> SidePaths;
};

} // namespace

Trace jit::buildTrace(const Block &Root, Plan &Roots) {
  Trace T = {&Root, Roots.conventionOf(Root), Roots.startsLoop(Root), {}};
  T.Ops.reserve(MaxOps / 4);
  TraceBuilder(T, Roots).build();
  return T;
}
