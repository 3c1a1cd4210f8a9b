//===- Handlers.cpp - A handler for each superinstruction, and the choice among them ----------===//
// All handlers come from one template. With the instructions as constants, the C++ compiler folds
// their decoding away and leaves a host instruction or two for each.
#include "Core.h"
#include "Superinstructions.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/Support/Compiler.h"

using namespace jackc;
using namespace jackc::emu;
using namespace jackc::emu::interp;

constexpr size_t PatternCount = 2 * std::size(Singles) + std::size(Idioms);

constexpr std::array<Pattern, PatternCount> Patterns = [] {
  std::array<Pattern, PatternCount> All;
  size_t Count = 0;
  for (const Pattern &Single : Singles) {
    All[Count++] = Single;
    All[Count].append(Pattern::AnyAddress);
    All[Count++].append(Single[0]);
  }
  for (const Pattern &Idiom : Idioms)
    All[Count++] = Idiom;
  return All;
}();

/// The first address that \p Word cannot simply treat as memory.
static constexpr uint16_t endOfMemoryFor(uint16_t Word) {
  return writesM(Word) ? KeyboardAddress : KeyboardAddress + 1;
}

/// jumpsOn(), in a form that compiles to one test.
template <uint16_t Word> static bool isTaken(int16_t Out) {
  const bool ByCondition[] = {false,   Out > 0,  Out == 0, Out >= 0,
                              Out < 0, Out != 0, Out <= 0, true};
  return ByCondition[Word & 7];
}

LLVM_ATTRIBUTE_NOINLINE static int64_t leave(Core &C, size_t PC, uint16_t A, uint16_t D,
                                             int64_t Left) {
  C.M.A = A;
  C.M.D = D;
  C.M.PC = PC;
  return Left;
}

/// Runs what is left of a pattern that began at \p PC, from its instruction \p Index on.
template <size_t Which, unsigned Index>
LLVM_ATTRIBUTE_ALWAYS_INLINE static int64_t runFrom(Core &C, size_t PC, uint16_t A, uint16_t D,
                                                    int64_t Left) {
  constexpr Pattern Code = Patterns[Which];
  if constexpr (Index == Code.size()) {
    return C.Handlers[PC + Index](C, PC + Index, A, D, Left - Index);
  } else if constexpr (Code[Index] == Pattern::AnyAddress) {
    return runFrom<Which, Index + 1>(C, PC, C.Words[PC + Index], D, Left);
  } else {
    constexpr uint16_t Word = Code[Index];
    // An address that stands in the ROM was checked when the handler was chosen.
    constexpr bool IsDirect = Index > 0 && Code[Index - 1] == Pattern::AnyAddress;
    if (touchesM(Word) && !IsDirect && LLVM_UNLIKELY(A >= endOfMemoryFor(Word)))
      return leave(C, PC + Index, A, D, Left - Index);

    size_t Target = IsDirect ? A : A % RomWords;
    uint16_t Out = alu(Word, D, readsM(Word) ? C.M.Ram[A] : A);
    if (writesM(Word))
      C.M.Ram[A] = Out;
    D = writesD(Word) ? Out : D;
    A = writesA(Word) ? Out : A;
    if (isTaken<Word>(Out))
      return C.AfterJump[Target](C, Target, A, D, Left - Index - 1);
    return runFrom<Which, Index + 1>(C, PC, A, D, Left);
  }
}

template <size_t Which>
static int64_t runPattern(Core &C, size_t PC, uint16_t A, uint16_t D, int64_t Left) {
  if (LLVM_UNLIKELY(Left < Patterns[Which].size()))
    return leave(C, PC, A, D, Left);
  return runFrom<Which, 0>(C, PC, A, D, Left);
}

static int64_t runAnyInstruction(Core &C, size_t PC, uint16_t A, uint16_t D, int64_t Left) {
  uint16_t Word = C.Words[PC];
  if (Left == 0 || (touchesM(Word) && A >= endOfMemoryFor(Word)))
    return leave(C, PC, A, D, Left);
  if (!isCompute(Word))
    return C.Handlers[PC + 1](C, PC + 1, Word, D, Left - 1);

  uint16_t Out = alu(Word, D, readsM(Word) ? C.M.Ram[A] : A);
  if (writesM(Word))
    C.M.Ram[A] = Out;
  bool Jumps = jumpsOn(Word, Out);
  size_t Next = Jumps ? A % RomWords : PC + 1;
  return (Jumps ? C.AfterJump[Next] : C.Handlers[Next])(C, Next, writesA(Word) ? Out : A,
                                                        writesD(Word) ? Out : D, Left - 1);
}

namespace {

/// The patterns as a trie, to find the longest that matches.
class Matcher {
public:
  template <size_t... Which> explicit Matcher(std::index_sequence<Which...>) {
    static constexpr Handler Handlers[] = {runPattern<Which>...};
    for (size_t I = 0; I < PatternCount; ++I)
      add(Patterns[I], Handlers[I]);
  }

  Handler match(const LoadedRom &Rom, uint32_t Start) const {
    Handler Best = runAnyInstruction;
    unsigned State = 0;
    for (uint32_t PC = Start; !Rom.stopsAt(PC); ++PC) {
      uint16_t Word = isCompute(Rom[PC]) ? Rom[PC] : Pattern::AnyAddress;
      bool IsDirect = PC > Start && !isCompute(Rom[PC - 1]);
      State = Transitions.lookup(key(State, Word));
      if (!State || (IsDirect && touchesM(Word) && Rom[PC - 1] >= endOfMemoryFor(Word)))
        break;
      if (Accepted[State])
        Best = Accepted[State];
    }
    return Best;
  }

private:
  static unsigned key(unsigned State, uint16_t Word) { return State << 16 | Word; }

  void add(const Pattern &Code, Handler Run) {
    unsigned State = 0;
    for (unsigned I = 0; I < Code.size(); ++I) {
      State = Transitions.try_emplace(key(State, Code[I]), Accepted.size()).first->second;
      if (State == Accepted.size())
        Accepted.push_back(nullptr);
    }
    Accepted[State] = Run;
  }

  llvm::DenseMap<unsigned, unsigned> Transitions;
  std::vector<Handler> Accepted{nullptr};
};

} // namespace

/// Every address starts with this handler, so that only code that runs is decoded.
static int64_t decode(Core &C, size_t PC, uint16_t A, uint16_t D, int64_t Left) {
  static const Matcher Known(std::make_index_sequence<PatternCount>{});
  C.Handlers[PC] = C.Rom.stopsAt(PC) ? leave : Known.match(C.Rom, PC);
  return C.Handlers[PC](C, PC, A, D, Left);
}

Core::Core(llvm::ArrayRef<uint16_t> Program, llvm::ArrayRef<uint32_t> Traps) : Rom(Program, Traps) {
  Handlers.fill(decode);
  std::copy_n(Program.begin(), Rom.size(), Words.begin());
}
