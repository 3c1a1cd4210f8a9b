//===- StoreTables.cpp - Turn runs of constant stores into ROM tables -------------------------===//
// Before: p[0] = 12; p[1] = 34; p[2] = 56; ...     5 words each
// After:  Memory.fill.by1(table [12, 34, 56, ...], p)  a little over 2
//
// The stores still happen in their order. In the table, a Rest is followed by a distance to add to
// the address, or by another Rest at the end.
#include "Runs.h"

#include "jackc/Pass/Pass.h"
#include "jackc/Support/Platform.h"

#include <map>

using namespace jackc;
using namespace jackc::ssa;

static constexpr int ReaderWords = 50;
static constexpr int CallWords = 13;

static int16_t offsetOf(const Function &F, ValueId Store) {
  return splitOffset(F, F[Store].Operands[0]).Offset;
}

static bool storesConstant(const Function &F, ValueId V) {
  auto Value = F[V].is(Op::Store) ? constantOf(F, F[V].Operands[1]) : std::nullopt;
  return Value && wrap(*Value - Bias) != Rest;
}

static bool sharesBase(const Function &F, ValueId Last, ValueId Next) {
  return splitOffset(F, F[Last].Operands[0]).Base == splitOffset(F, F[Next].Operands[0]).Base;
}

static int16_t commonestStride(const Function &F, const Run &R) {
  std::map<int16_t, unsigned> Counts{{1, 0}};
  for (size_t I = 1; I < R.Insts.size(); ++I)
    ++Counts[wrap(offsetOf(F, R.Insts[I]) - offsetOf(F, R.Insts[I - 1]))];
  return std::max_element(Counts.begin(), Counts.end(), llvm::less_second())->first;
}

/// What the back end would make of a store after another.
static int directWords(bool HasBase, int16_t Distance, int16_t Value, int16_t Previous) {
  if (!HasBase)
    return std::abs(Value) <= 1 || Value == Previous ? 2 : 4;
  if (std::abs(Value) <= 1)
    return Distance == 1 ? 2 : 3;
  return Distance == 1 && Value == Previous ? 2 : 5;
}

static void encode(const Function &F, Run &R, int16_t Stride) {
  bool HasBase = splitOffset(F, F[R.Insts.front()].Operands[0]).Base != NoId;
  int16_t Offset = wrap(offsetOf(F, R.Insts.front()) - Stride), Previous = 0;
  unsigned SinceRest = 0;
  for (ValueId Store : R.Insts) {
    int16_t Distance = wrap(offsetOf(F, Store) - Offset), Value = F[F[Store].Operands[1]].Imm;
    if (Distance != Stride || SinceRest == EntriesBetweenRests) {
      // A distance of -1 would read as the end, so it is taken in two steps.
      if (wrap(Distance - Stride) == Rest)
        R.Entries.insert(R.Entries.end(), {Rest, 1, Rest, -2});
      else
        R.Entries.insert(R.Entries.end(), {Rest, wrap(Distance - Stride)});
      SinceRest = 0;
    }
    R.Entries.push_back(wrap(Value - Bias));
    R.Saving += directWords(HasBase, Distance, Value, std::exchange(Previous, Value));
    Offset = offsetOf(F, Store);
    ++SinceRest;
  }
  R.Entries.insert(R.Entries.end(), {Rest, Rest});
  R.Saving -= CallWords + WordsPerEntry * R.Entries.size();
}

static FunctionId addReader(Module &M, Context &Ctx, int16_t Stride) {
  TableReader Code(M, Ctx, "Memory.fill.by" + llvm::Twine(uint16_t(Stride)), 2);
  auto Next = Code.label({"table", "address"}), AtRest = Code.label();
  Code.jump(Next, {Code.param(0), Code.param(1)});

  Code.place(Next);
  ValueId Cursor = Next.Values[0], Address = Next.Values[1];
  ValueId Entry = Code.next(Cursor);
  Code.jumpIf(Code.equals(Entry, Rest), AtRest);
  Code.emit(Op::Store, {Address, Code.plus(Entry, Bias)});
  Code.jump(Next, {Cursor, Code.plus(Address, Stride)});

  Code.place(AtRest);
  ValueId Distance = Code.next(Cursor);
  ValueId Moved = Code.emit(Op::Add, {Address, Distance});
  Code.jumpIf(Code.plus(Distance, -Rest), Next, {Cursor, Moved});
  return Code.finish(M);
}

static void makeStoreTables(Module &M, PassContext &Pass) {
  std::map<int16_t, std::vector<Run>> ByStride;
  for (Run &R : findRuns(M, storesConstant, sharesBase)) {
    int16_t Stride = commonestStride(M.Functions[R.In], R);
    encode(M.Functions[R.In], R, Stride);
    if (R.Saving > 0)
      ByStride[Stride].push_back(std::move(R));
  }

  for (auto &[Stride, Runs] : ByStride) {
    if (totalSaving(Runs) <= ReaderWords)
      continue;
    FunctionId Reader = addReader(M, Pass.Ctx, Stride);
    for (const Run &R : Runs) {
      const Inst &First = M.Functions[R.In][R.Insts.front()];
      Pass.count("stores in tables", R.Insts.size());
      Pass.remark(First.From, llvm::Twine(R.Insts.size()) + " constant stores became a table");
      replaceByCall(M, R, Reader, {ValueId(First.Operands[0])});
    }
  }
  llvm::for_each(M.Functions, sweep);
}

static RegisterPass Reg("store-tables", "Turn runs of constant stores into ROM tables, for size",
                        makeStoreTables);
