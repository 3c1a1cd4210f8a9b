//===- PackTables.cpp - Pack rows of small constants, several to a table entry ----------------===//
// Before: map[0] = 2; map[1] = 0; map[2] = 3; ...                    2 to 5 words each
// After:  Memory.unpack.bits2(table [0b10'00'11'...'1'0, ...], map)  7 in 2 words
//
// The map of a level looks like this. Hack shifts only left, so an entry is read from its top bit,
// and a 1 follows its last value. An entry of 0 ends the table.
#include "Runs.h"

#include "jackc/Pass/Pass.h"
#include "jackc/Support/Platform.h"

using namespace jackc;
using namespace jackc::ssa;

/// With more, an entry holds one value.
static constexpr unsigned MaxBits = 7;
static constexpr int ReaderWords = 60;
static constexpr int CallWords = 13;

static bool storesConstant(const Function &F, ValueId V) {
  return F[V].is(Op::Store) && F[F[V].Operands[1]].is(Op::Const);
}

static uint16_t valueOf(const Function &F, ValueId Store) { return F[F[Store].Operands[1]].Imm; }

static bool isNextWord(const Function &F, ValueId Last, ValueId Next) {
  OffsetValue A = splitOffset(F, F[Last].Operands[0]), B = splitOffset(F, F[Next].Operands[0]);
  return A.Base == B.Base && wrap(A.Offset + 1) == B.Offset;
}

static int16_t pack(const Function &F, llvm::ArrayRef<ValueId> Stores, unsigned Bits) {
  unsigned Entry = 0;
  for (ValueId Store : Stores)
    Entry = Entry << Bits | valueOf(F, Store);
  return wrap((Entry << 1 | 1) << (15 - Bits * Stores.size()));
}

static Run encode(const Function &F, Run R, unsigned Bits) {
  for (llvm::ArrayRef<ValueId> Left = R.Insts; !Left.empty();) {
    if ((R.Entries.size() + 1) % EntriesBetweenRests == 0)
      R.Entries.push_back(Rest);
    llvm::ArrayRef<ValueId> Stores = Left.take_front(15 / Bits);
    if (pack(F, Stores, Bits) == Rest)
      Stores = Stores.drop_back();
    R.Entries.push_back(pack(F, Stores, Bits));
    Left = Left.drop_front(Stores.size());
  }
  R.Entries.push_back(0);
  // A store takes as much as an entry at least, be it an instruction or in a plain table.
  R.Saving = WordsPerEntry * (int(R.Insts.size()) - int(R.Entries.size() + 1)) - CallWords;
  return R;
}

static FunctionId addReader(Module &M, Context &Ctx, unsigned Bits) {
  TableReader Code(M, Ctx, "Memory.unpack.bits" + llvm::Twine(Bits), 2);
  auto NextEntry = Code.label({"table", "address"}), NextValue = Code.label({"entry", "address"});
  auto NextBit = Code.label({"entry", "value"}), Shifted = Code.label({"value"});
  auto Done = Code.label();
  auto Twice = [&](ValueId V) { return Code.emit(Op::Add, {V, V}); };
  auto IsNegative = [&](ValueId V) { return Code.emit(Op::Lt, {V, Code.constant(0)}); };
  Code.jump(NextEntry, {Code.param(0), Code.param(1)});

  Code.place(NextEntry);
  ValueId Cursor = NextEntry.Values[0];
  ValueId Entry = Code.next(Cursor);
  Code.jumpIf(Code.equals(Entry, 0), Done);
  Code.jumpIf(Code.equals(Entry, Rest), NextEntry, {Cursor, NextEntry.Values[1]});
  Code.jump(NextValue, {Entry, NextEntry.Values[1]});

  // A value starts as a marker, which reaches the sign as the last bit comes in.
  Code.place(NextValue);
  Code.jump(NextBit, {NextValue.Values[0], Code.constant(1 << (15 - Bits))});

  Code.place(NextBit);
  ValueId Doubled = Twice(NextBit.Values[1]);
  Code.jumpIf(Code.emit(Op::Not, {IsNegative(NextBit.Values[0])}), Shifted, {Doubled});
  Code.jump(Shifted, {Code.plus(Doubled, 1)});

  Code.place(Shifted);
  ValueId Value = Shifted.Values[0], Unread = Twice(NextBit.Values[0]);
  auto Whole = Code.label();
  Code.jumpIf(IsNegative(Value), Whole);
  Code.jump(NextBit, {Unread, Value});

  Code.place(Whole);
  Code.emit(Op::Store,
            {NextValue.Values[1], Code.emit(Op::And, {Value, Code.constant(INT16_MAX)})});
  ValueId Address = Code.plus(NextValue.Values[1], 1);
  Code.jumpIf(Twice(Unread), NextValue, {Unread, Address});
  Code.jump(NextEntry, {Cursor, Address});

  Code.place(Done);
  return Code.finish(M);
}

static void packTables(Module &M, PassContext &Pass) {
  std::vector<Run> Waiting = findRuns(M, storesConstant, isNextWord);
  // Runs that do not pay for a reader of their own width may share a wider one.
  for (unsigned Bits : {1U, 2U, 3U, 5U, MaxBits}) {
    std::vector<Run> Packed, Others;
    for (const Run &R : Waiting) {
      const Function &F = M.Functions[R.In];
      bool Fits = llvm::all_of(R.Insts, [&](ValueId V) { return valueOf(F, V) >> Bits == 0; });
      if (Run Encoded = Fits ? encode(F, R, Bits) : Run(); Encoded.Saving > 0)
        Packed.push_back(std::move(Encoded));
      else
        Others.push_back(R);
    }
    if (totalSaving(Packed) <= ReaderWords)
      continue;
    Waiting = std::move(Others);
    FunctionId Reader = addReader(M, Pass.Ctx, Bits);
    for (const Run &R : Packed) {
      const Inst &First = M.Functions[R.In][R.Insts.front()];
      Pass.count("stores packed", R.Insts.size());
      Pass.remark(First.From, llvm::Twine(R.Insts.size()) + " small constants were packed, " +
                                  llvm::Twine(15 / Bits) + " to an entry");
      replaceByCall(M, R, Reader, {ValueId(First.Operands[0])});
    }
  }
  llvm::for_each(M.Functions, sweep);
}

static RegisterPass Reg("pack-tables", "Pack rows of small constants into ROM tables, for size",
                        packTables);
