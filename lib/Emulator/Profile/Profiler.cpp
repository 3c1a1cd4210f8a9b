//===- Profiler.cpp - Count a run's cycles by call stack --------------------------------------===//
// The counts hang on a tree of calls. A stretch costs two additions, however long it is: one where
// it begins and one after its end. Summing them up gives each word's count.
#include "jackc/Emulator/Profiler.h"

#include "llvm/ADT/DenseSet.h"

using namespace jackc;
using namespace jackc::emu;

Profiler::Profiler(const CodeMap &Map, uint32_t Start) : Map(Map), Stack(Map, Start) { enter(); }

void Profiler::ran(const Stretch &Code) {
  if (Stack.owns(Code.First)) {
    Current->at(Code.First).Rise += Code.Times;
    Current->at(Code.Last + 1).Rise -= Code.Times;
  } else {
    Current->at(Stack.frames().back().Place).Borrowed += (Code.Last + 1 - Code.First) * Code.Times;
  }

  CallStack::Change What = Stack.follow(Code);
  if (What == CallStack::Change::Returned)
    Current = Path[Stack.frames().size() - 1];
  else if (What != CallStack::Change::None)
    enter();
}

/// Finds the node of the top frame, which is new.
void Profiler::enter() {
  llvm::ArrayRef<CallStack::Frame> Frames = Stack.frames();
  const hack::RoutineInfo &Routine = *Frames.back().Routine;
  size_t Depth = Frames.size() - 1;
  Edge *Call = nullptr;
  if (Depth == 0) {
    Call = &edgeFor(nullptr, 0, Routine);
  } else {
    uint32_t CallSite = Frames[Depth - 1].Place;
    Edge *&Last = Path[Depth - 1]->at(CallSite).LastCall;
    if (!Last || Last->Callee->Routine != &Routine)
      Last = &edgeFor(Path[Depth - 1], CallSite, Routine);
    Call = Last;
  }
  ++Call->Count;
  if (Depth == Path.size())
    Path.emplace_back();
  Current = Path[Depth] = Call->Callee;
}

Profiler::Edge &Profiler::edgeFor(Node *Parent, uint32_t CallSite,
                                  const hack::RoutineInfo &Routine) {
  std::unique_ptr<Edge> &Call = Edges[{Parent, CallSite, Routine.Begin}];
  if (!Call)
    Call = std::make_unique<Edge>(Edge{&nodeFor(Parent, CallSite, Routine)});
  return *Call;
}

/// Recursion goes back to an ancestor, but only to one that has all the same functions on its path:
/// so every function's total stays exact.
Profiler::Node &Profiler::nodeFor(Node *Parent, uint32_t CallSite,
                                  const hack::RoutineInfo &Routine) {
  llvm::DenseSet<llvm::StringRef> Functions{Routine.Name};
  for (const SourceFrame &Frame : callersOf(Parent, CallSite))
    Functions.insert(Frame.Function);
  for (Node *Up = Parent; Up; Up = Up->Parent)
    if (Up->Routine == &Routine && Up->Functions == Functions.size())
      return *Up;
  return Nodes.emplace_back(Node{&Routine, Parent, CallSite, Functions.size(),
                                 std::vector<Word>(Routine.End - Routine.Begin + 1)});
}

Backtrace Profiler::callersOf(const Node *Parent, uint32_t CallSite) const {
  std::vector<uint32_t> Places;
  for (; Parent; CallSite = Parent->CallSite, Parent = Parent->Parent)
    Places.push_back(CallSite);
  return Map.describe(Places);
}

void Profiler::addSamples(const Node &N, Profile &Into) const {
  Backtrace Callers = callersOf(N.Parent, N.CallSite);
  llvm::DenseMap<uint32_t, size_t> SampleOfOrigin;
  int64_t Count = 0;
  for (uint32_t Offset = 0; Offset + 1 < N.Words.size(); ++Offset) {
    Count += N.Words[Offset].Rise;
    uint64_t Cycles = Count + N.Words[Offset].Borrowed;
    if (Cycles == 0)
      continue;
    uint32_t PC = N.Routine->Begin + Offset;
    auto [Known, IsNew] =
        SampleOfOrigin.try_emplace(uint32_t(Map.wordAt(PC).From), Into.Samples.size());
    if (IsNew) {
      Backtrace &Frames = Into.Samples.emplace_back().Stack;
      Map.describe(PC, Frames);
      llvm::append_range(Frames, Callers);
    }
    Into.Samples[Known->second].Cycles += Cycles;
  }
}

Profile Profiler::profile() const {
  Profile Result;
  for (const Node &N : Nodes)
    addSamples(N, Result);
  for (const auto &[Key, Call] : Edges) {
    auto [Caller, CallSite, Callee] = Key;
    Backtrace Site = Caller ? Map.describe(CallSite) : Backtrace(), Entry;
    Map.describe(Callee, Entry);
    if (!Entry.empty())
      Result.Calls.push_back(
          {Site.empty() ? SourceFrame() : Site.front(), Entry.back(), Call->Count});
  }
  return Result;
}
