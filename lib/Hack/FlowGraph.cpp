//===- FlowGraph.cpp - Where control goes in assembly, and where A and D are live -------------===//
#include "jackc/Hack/FlowGraph.h"

#include "jackc/Hack/Symbols.h"
#include "jackc/Support/Platform.h"

using namespace jackc;
using namespace jackc::hack;

std::optional<uint16_t> hack::knownAddress(const Inst &Address) {
  return Address.What == Inst::Kind::Number ? Address.Value : predefinedAddress(Address.Name);
}

FlowGraph::FlowGraph(Assembly &Asm) : Asm(Asm) {
  size_t Size = 0;
  for (const Routine &R : Asm.Routines)
    Size += R.Code.size();
  Nodes.reserve(Size);
  for (Routine &R : Asm.Routines)
    addRoutine(R);
  resolveLabels();
  findLiveness();
  findEntries();
}

void FlowGraph::addRoutine(Routine &R) {
  bool IsTable = R.Name.startswith(TablePrefix);
  bool IsWatched = R.IsObserved;
  for (Inst &I : R.Code) {
    Node &N = Nodes.emplace_back(Node{&I, &R});
    N.IsFrozen = IsTable;
    N.IsWatched = !I.isLabel() && std::exchange(IsWatched, false);
    N.IsEntry = IsTable || &I == &R.Code.front();
  }
}

void FlowGraph::resolveLabels() {
  llvm::DenseMap<llvm::StringRef, uint32_t> Labels;
  for (size_t At = size(); At-- > 0;) {
    Node &N = Nodes[At];
    N.NextWord = N.I->isLabel() ? skipLabels(At + 1) : At;
    if (N.I->isLabel())
      Labels[N.I->Name] = At;
  }
  for (Node &N : Nodes)
    if (N.I->What == Inst::Kind::Symbol)
      if (auto Label = Labels.find(N.I->Name); Label != Labels.end())
        N.Named = Label->second;
}

bool FlowGraph::isRun(size_t At, size_t Count) const {
  if (At + Count > size() || isFrozen(At) || &routineOf(At) != &routineOf(At + Count - 1))
    return false;
  return std::none_of(&Nodes[At], &Nodes[At] + Count,
                      [](const Node &N) { return N.I->isLabel() || N.IsErased; });
}

Dest FlowGraph::liveAfter(size_t At) const {
  const Inst &I = (*this)[At];
  Dest Live = I.alwaysJumps() ? Dest::None : liveBefore(At + 1);
  if (!I.isJump())
    return Live;
  std::optional<size_t> Target = targetOf(At);
  // A backtrace may look for a return address in D, even if the callee never does.
  Dest Passed = I.Acts == Role::None ? Dest::None : Dest::D;
  return Live | Passed | (Target ? liveBefore(*Target) : Dest::AD);
}

Dest FlowGraph::liveBefore(size_t At, Dest After) const {
  const Inst &I = (*this)[At];
  Dest Live = without(After, I.isAddress() ? Dest::A : I.To);
  if (I.readsA())
    Live = Live | Dest::A;
  // At a watched word, the emulator may read an argument from D.
  return I.readsD() || isWatched(At) ? Live | Dest::D : Live;
}

void FlowGraph::findLiveness() {
  for (bool Changed = true; std::exchange(Changed, false);)
    for (size_t At = size(); At-- > 0;) {
      Dest Live = liveBefore(At, liveAfter(At));
      Changed |= Live != std::exchange(Nodes[At].Live, Live);
    }
}

void FlowGraph::findEntries() {
  for (size_t At = 0; At < size(); ++At) {
    std::optional<size_t> Label = labelNamedBy(At);
    if (!Label)
      continue;
    size_t User = At + 1;
    bool OnlyJumps = User < size() && (*this)[User].isJump() && !computesWithA((*this)[User]) &&
                     !includes(liveAfter(User), Dest::A);
    Nodes[*Label].IsEntry |= !OnlyJumps;
  }
}

bool FlowGraph::addressesPlainRam(size_t At) const {
  constexpr size_t Farthest = 8;
  for (size_t Back = 1; Back <= std::min(At, Farthest); ++Back) {
    const Inst &I = (*this)[At - Back];
    if (I.isAddress())
      return !labelNamedBy(At - Back) && knownAddress(I).value_or(StaticBase) < ScreenBase;
    if (I.isLabel() || I.writesA() || isEntry(At - Back + 1))
      break;
  }
  return false;
}

void FlowGraph::retarget(size_t At, size_t Label) {
  Nodes[At].I->Name = Nodes[Label].I->Name;
  Nodes[At].Named = Label;
}

bool FlowGraph::erase(size_t At) {
  if (isFrozen(At) || isWatched(At))
    return false;
  Nodes[At].IsErased = true;
  return true;
}

void FlowGraph::commit() {
  const Node *Next = Nodes.data();
  for (Routine &R : Asm.Routines) {
    size_t Kept = 0;
    for (const Inst &I : R.Code)
      if (!Next++->IsErased)
        R.Code[Kept++] = I;
    R.Code.resize(Kept);
  }
}
