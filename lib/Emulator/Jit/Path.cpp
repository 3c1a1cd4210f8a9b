//===- Path.cpp - Running instructions on terms, along one path of a trace --------------------===//
#include "Path.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc;
using namespace jackc::emu;
using namespace jackc::emu::jit;

/// How far from its first address a guard will stretch: enough for a frame, an object or a sprite.
constexpr int MaxGuardDistance = 512;

Path::Path(Trace &T) : Code(T) {
  auto Input = [&](Slot In) {
    Op Read = {Opcode::Input};
    Read.Number = In;
    return Term{Code.emit(Read)};
  };
  D = Input(SlotOfD);
  if (T.Expects.NeedsA)
    A = Input(SlotOfA);
  for (Slot In = FirstWordSlot; In < SlotCount; ++In)
    if (std::optional<uint16_t> Word = T.Expects.WordIn[In])
      Ram.assume(Code, Location::fixed(*Word), Input(In));
}

static Range expectedRange(const Step &S) {
  return S.Reaches.size() > 0 ? S.Reaches : Range{0, KeyboardAddress};
}

std::optional<Location> Path::locateM(const Step &S) {
  if (A.isConstant())
    return A.Offset <= KeyboardAddress ? std::optional(Location::fixed(A.Offset)) : std::nullopt;
  for (const Guard &G : llvm::reverse(Guards))
    if (G.Address.Base == A.Base && Code[G.Check].Within == expectedRange(S))
      if (std::optional<Location> Found = stretch(G))
        return Found;
  return std::nullopt;
}

/// Makes an earlier guard check A as well, so that one comparison serves a whole frame.
std::optional<Location> Path::stretch(const Guard &G) {
  Op &Check = Code[G.Check];
  int Distance = wrap(A.Offset - G.Address.Offset);
  int Below = std::max<int>(Check.Below, -Distance);
  int Above = std::max<int>(Check.Above, Distance);
  if (std::abs(Distance) > MaxGuardDistance || Below + Above >= Check.Within.size())
    return std::nullopt;
  if (Cycles >= G.StretchesUntil && (Below > Check.Below || Above > Check.Above))
    return std::nullopt;
  Check.Below = Below;
  Check.Above = Above;
  return Location{A, Check.X.plus(Distance), Check.Within};
}

Value Path::guardM(const Block &In, unsigned Index) {
  Range Expected = expectedRange(In.Steps[Index]);
  Op Check = {Opcode::Guard, Code.address(A, Expected.Begin)};
  Check.Within = Expected;
  // A guard that covers later blocks can fail for the sake of a path that is not even taken.
  unsigned Until = In.HasFailedGuard ? Cycles + In.Steps.size() - Index : MaxTraceCycles;
  Guards.push_back({Code.emit(Check), A, Until});
  return Guards.back().Check;
}

Path::Outcome Path::run(uint16_t Word, const Location &M) {
  ++Cycles;
  if (!isCompute(Word)) {
    A = Term::constant(Word);
    return {};
  }
  Outcome Done = {Code.compute(Word, D, readsM(Word) ? Ram.load(Code, M) : A), A};
  if (writesM(Word) && !(A == Term::constant(KeyboardAddress)))
    Ram.store(Code, M, Done.Result);
  if (writesD(Word))
    D = Done.Result;
  if (writesA(Word))
    A = Done.Result;
  return Done;
}

llvm::SmallVector<Term, 8> Path::tryArm(llvm::ArrayRef<Step> Arm,
                                        llvm::ArrayRef<uint16_t> Written) {
  auto Capture = [&] {
    llvm::SmallVector<Term, 8> State = {A, D};
    for (uint16_t Word : Written)
      State.push_back(Ram.load(Code, Location::fixed(Word)));
    return State;
  };
  llvm::SmallVector<Term, 8> Before = Capture();
  for (const Step &S : Arm)
    run(S.Word, Location::fixed(A.Offset));
  llvm::SmallVector<Term, 8> After = Capture();
  restore(Before, Written);
  Cycles -= Arm.size();
  return After;
}

void Path::restore(llvm::ArrayRef<Term> State, llvm::ArrayRef<uint16_t> Written) {
  A = State[0];
  D = State[1];
  for (auto [Word, Content] : llvm::zip(Written, State.drop_front(2)))
    Ram.store(Code, Location::fixed(Word), Content);
}

void Path::runBothArms(const Diamond &Arms, Term Tested, Condition When) {
  llvm::SmallVector<Term, 8> Merged = tryArm(Arms.IfTaken, Arms.WrittenWords);
  llvm::SmallVector<Term, 8> Otherwise = tryArm(Arms.Otherwise, Arms.WrittenWords);
  for (size_t I = 0; I < Merged.size(); ++I)
    Merged[I] = Code.select(Tested, When, Merged[I], Otherwise[I]);
  restore(Merged, Arms.WrittenWords);

  Cycles += std::max(Arms.IfTaken.size(), Arms.Otherwise.size());
  if (int Saved = int(Arms.Otherwise.size()) - int(Arms.IfTaken.size()))
    Code.emit({Opcode::Refund,
               Term::constant(std::abs(Saved)),
               {},
               Code.operand(Tested),
               Saved > 0 ? When : inverse(When)});
}

void Path::assume(Term T, uint16_t Number) {
  if (A == T)
    A = Term::constant(Number);
}

void Path::passAll(llvm::MutableArrayRef<std::pair<Slot, Term>> Arguments) {
  for (auto &[To, Argument] : Arguments)
    Argument = Code.operand(Argument);
  for (auto [To, Argument] : Arguments) {
    Op Pass = {Opcode::Pass, Argument};
    Pass.Number = To;
    Code.emit(Pass);
  }
}

void Path::link(const Block &To, const Convention &Expected) {
  llvm::SmallVector<std::pair<Slot, Term>, SlotCount> Arguments = {{SlotOfD, Code.operand(D)}};
  Ram.flush(Code);
  bool PassesA = Expected.NeedsA || !A.isConstant();
  if (PassesA)
    Arguments.emplace_back(SlotOfA, A);
  for (Slot In = FirstWordSlot; In < SlotCount; ++In)
    if (std::optional<uint16_t> Word = Expected.WordIn[In])
      Arguments.emplace_back(In, Ram.load(Code, Location::fixed(*Word)));
  passAll(Arguments);

  Op Link = {Opcode::Link, PassesA ? Term() : A, Term::constant(To.start())};
  Link.Number = To.Id;
  Link.Cycles = Cycles;
  Link.Exit = ExitPoint::before(To);
  Code.emit(Link);
}

void Path::leave(Term PC, ExitPoint At) {
  if (At.isGuard())
    D = Code.recompute(D);
  end(Opcode::Leave, PC, At);
}

void Path::end(Opcode How, Term PC, ExitPoint At) {
  Ram.flush(Code);
  std::pair<Slot, Term> Arguments[] = {{SlotOfD, D}, {SlotOfA, A}, {SlotOfPC, PC}};
  passAll(Arguments);
  Op End = {How};
  End.Cycles = Cycles;
  End.Exit = At;
  Code.emit(End);
}
