//===- KnownMemory.cpp - What one path of a trace knows about RAM -----------------------------===//
// A word whose store is waiting can be no other word of the cache. So the order in which waiting
// stores are made does not matter.
#include "KnownMemory.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc;
using namespace jackc::emu::jit;

constexpr size_t MaxWords = 24;
/// Each waiting store holds a register, and stands again in every exit that it passes.
constexpr unsigned MaxWaiting = 6;

void KnownMemory::writeBack(PathWriter &Code, Word &W) {
  if (!std::exchange(W.IsWaiting, false))
    return;
  Code.emit({Opcode::Store, W.Where.Operand, Code.operand(W.Content)});
  --WaitingCount;
}

KnownMemory::Word *KnownMemory::lookUp(Term Address) {
  Word *Found = llvm::find_if(Words, [&](const Word &W) { return W.Where.Address == Address; });
  if (Found == Words.end())
    return nullptr;
  Found->LastUse = ++Clock;
  return Found;
}

KnownMemory::Word &KnownMemory::leastRecent(bool OnlyWaiting) {
  Word *Oldest = nullptr;
  for (Word &W : Words)
    if ((W.IsWaiting || !OnlyWaiting) && (!Oldest || W.LastUse < Oldest->LastUse))
      Oldest = &W;
  return *Oldest;
}

KnownMemory::Word &KnownMemory::insert(PathWriter &Code, const Location &Where, Term Content) {
  Word &Place = Words.size() < MaxWords ? Words.emplace_back() : leastRecent(false);
  writeBack(Code, Place);
  return Place = {Where, Content, ++Clock, false};
}

Term KnownMemory::load(PathWriter &Code, const Location &Where) {
  if (const Word *Known = lookUp(Where.Address))
    return Known->Content;
  for (Word &W : Words)
    if (W.IsWaiting && W.Where.mayBe(Where))
      writeBack(Code, W);
  return insert(Code, Where, {Code.emit({Opcode::Load, Where.Operand})}).Content;
}

void KnownMemory::forgetAliasesOf(PathWriter &Code, const Location &Where) {
  auto IsAlias = [&](const Word &W) {
    return W.Where.Address.Base != Where.Address.Base && W.Where.mayBe(Where);
  };
  for (Word &W : llvm::make_filter_range(Words, IsAlias))
    writeBack(Code, W);
  llvm::erase_if(Words, IsAlias);
}

void KnownMemory::store(PathWriter &Code, const Location &Where, Term Content) {
  if (const Word *Known = lookUp(Where.Address); Known && Known->Content == Content)
    return;
  forgetAliasesOf(Code, Where);
  Word *Known = lookUp(Where.Address);
  Word &W = Known ? *Known : insert(Code, Where, Content);
  WaitingCount += !W.IsWaiting;
  W = {Where, Content, Clock, true};

  // Variables and the stack are soon written again, but the heap and the screen seldom are.
  if (Where.Within.End > HeapBase)
    writeBack(Code, W);
  else if (WaitingCount > MaxWaiting)
    writeBack(Code, leastRecent(true));
}

void KnownMemory::flush(PathWriter &Code) {
  for (Word &W : Words)
    writeBack(Code, W);
}
