//===- Profile.cpp - The code that has run, as a graph of blocks ------------------------------===//
#include "Profile.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc;
using namespace jackc::emu;
using namespace jackc::emu::jit;

constexpr size_t MaxBlocks = 48'000;
constexpr size_t MaxStepsAndEdges = 600'000;
/// Enough for a shared comparison. Copies of longer routines would cost more than they gain.
constexpr unsigned BlocksThatKnowTheirCaller = 5;

template <typename Edges> static auto findEdge(Edges &Sorted, uint32_t PC) {
  return llvm::partition_point(Sorted, [&](const Edge &E) { return E.To->start() < PC; });
}

const Edge *Block::edgeTo(uint32_t PC) const {
  const Edge *Found = findEdge(Edges, PC);
  return Found != Edges.end() && Found->To->start() == PC ? Found : nullptr;
}

uint64_t Block::departures() const {
  uint64_t Sum = 0;
  for (const Edge &E : Edges)
    Sum += E.Count;
  return Sum;
}

/// One past the last word below the heap that the ROM names outright.
static uint16_t endOfVariables(const LoadedRom &Rom) {
  uint16_t End = 0;
  for (uint32_t PC = 1; PC < Rom.size(); ++PC)
    if (Rom[PC - 1] < HeapBase && touchesM(Rom[PC]))
      End = std::max<uint16_t>(End, Rom[PC - 1] + 1);
  return End;
}

// Zones are a guess at which pointers never meet. A wrong guess costs speed, and nothing else.
Profile::Profile(const LoadedRom &Rom)
    : Rom(Rom), ZoneStarts{0,        StaticBase,      StackBase,
                           HeapBase, KeyboardAddress, KeyboardAddress + 1} {
  ZoneStarts.push_back(endOfVariables(Rom));
  llvm::sort(ZoneStarts);
}

/// A call is a jump whose block mentions the address after it.
static bool endsWithCall(llvm::ArrayRef<Step> Steps) {
  return conditionOf(Steps.back().Word) == Always && llvm::any_of(Steps, [&](const Step &S) {
           return !isCompute(S.Word) && S.Word == Steps.back().PC + 1;
         });
}

static void decode(Block &B, const LoadedRom &Rom, uint32_t PC) {
  // Long blocks are cut at round addresses, so that those that overlap soon fall into step.
  constexpr unsigned Long = Block::MaxSteps / 2;
  KnownAddress A;
  do {
    uint16_t Word = Rom[PC];
    B.Steps.push_back({uint16_t(PC), Word, {}});
    std::optional<uint16_t> Target = A.pass(Word);
    if (endsWithCall(B.Steps))
      B.CalledBy = {uint16_t(PC + 1), 0};

    if (conditionOf(Word) == Never)
      ++PC;
    else if (conditionOf(Word) == Always && Target && B.Steps.size() < Long)
      PC = *Target;
    else
      break;
  } while (!Rom.stopsAt(PC) && (B.Steps.size() < Long || PC % Long != 0));
}

Block &Profile::blockAt(uint16_t PC, Caller CalledBy) {
  Block *&Known = ByAddressAndCaller[uint32_t(CalledBy.ReturnAddress) << 16 | PC];
  if (!Known) {
    Known = &Blocks.emplace_back();
    Known->Id = Blocks.size() - 1;
    Known->CalledBy = CalledBy;
    Known->StartsAtTrap = Rom.isTrap(PC);
    decode(*Known, Rom, PC);
    StepsAndEdges += Known->Steps.size();
  }
  return *Known;
}

static Caller callerOnArrival(Caller Before, uint16_t PC) {
  if (PC == Before.ReturnAddress || ++Before.BlocksSinceCall > BlocksThatKnowTheirCaller)
    return {};
  return Before;
}

Block &Profile::follow(Block &From, uint16_t PC, unsigned Weight) {
  Edge *Found = findEdge(From.Edges, PC);
  if (Found != From.Edges.end() && Found->To->start() == PC) {
    Found->Count += Weight;
    return *Found->To;
  }
  Block &To = blockAt(PC, callerOnArrival(From.CalledBy, PC));
  From.Edges.insert(Found, {&To, 1});
  ++StepsAndEdges;
  HasNews |= To.isHot();
  return To;
}

void Profile::countRun(Block &B) {
  if (++B.Runs == Block::HotRuns) {
    HotSteps += B.Steps.size();
    HasNews = true;
  }
}

void Profile::widen(Step &S, uint16_t Address) {
  // Native code leaves faults, and stores to the keyboard, to the recorder.
  if (Address > KeyboardAddress || (Address == KeyboardAddress && writesM(S.Word)))
    return;
  const uint16_t *Next = llvm::upper_bound(ZoneStarts, Address);
  Range Zone = {Next[-1], *Next};
  S.Reaches = S.Reaches.size() == 0
                  ? Zone
                  : Range{std::min(S.Reaches.Begin, Zone.Begin), std::max(S.Reaches.End, Zone.End)};
  HasNews = true;
}

void Profile::noteFailedGuard(Block &B) {
  HasNews |= !B.HasFailedGuard;
  B.HasFailedGuard = true;
}

bool Profile::isFull() const {
  return Blocks.size() > MaxBlocks || StepsAndEdges > MaxStepsAndEdges;
}

void Profile::clear() {
  Blocks.clear();
  ByAddressAndCaller.clear();
  StepsAndEdges = HotSteps = 0;
  HasNews = false;
}
