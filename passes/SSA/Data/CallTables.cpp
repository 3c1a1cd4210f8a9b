//===- CallTables.cpp - Turn runs of calls with constant arguments into ROM tables ------------===//
// Before: f(p, 1, y + 2); f(p, 3, y + 4); ...     4 to 6 words an argument, and 4 a call
// After:  f.each(table [1, 2, 3, 4, ...], p, y)   2 words a constant
//
// Pictures drawn by rectangles and lines, levels and fonts all look like this.
#include "Runs.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/Uses.h"
#include "jackc/Support/Platform.h"

#include <map>

using namespace jackc;
using namespace jackc::ssa;

/// In the place of a call's first constant, where a Rest is skipped.
static constexpr int16_t End = -2;

namespace {
/// How the reader makes one argument: from one of its own, from the table, or as their sum.
struct Column {
  std::optional<unsigned> Base;
  bool IsFetched;

  bool operator<(const Column &Other) const {
    return std::tie(Base, IsFetched) < std::tie(Other.Base, Other.IsFetched);
  }
};
using Shape = std::vector<Column>;

struct CallRun : Run {
  Shape Columns;
  llvm::SmallVector<ValueId> Bases;
};
} // namespace

static bool isAlike(const Function &F, ValueId Last, ValueId Next) {
  return F[Last].Imm == F[Next].Imm &&
         std::equal(F[Last].Operands.begin(), F[Last].Operands.end(), F[Next].Operands.begin(),
                    [&](ValueId A, ValueId B) {
                      return splitOffset(F, A).Base == splitOffset(F, B).Base;
                    });
}

static void findColumns(const Function &F, CallRun &R) {
  for (const auto &Argument : llvm::enumerate(F[R.Insts.front()].Operands)) {
    Column &C = R.Columns.emplace_back();
    ValueId Base = splitOffset(F, Argument.value()).Base;
    C.IsFetched = Base == NoId || llvm::any_of(R.Insts, [&](ValueId Call) {
                    return F[Call].Operands[Argument.index()] != Base;
                  });
    if (Base == NoId)
      continue;
    C.Base = llvm::find(R.Bases, Base) - R.Bases.begin();
    if (C.Base == R.Bases.size())
      R.Bases.push_back(Base);
  }
}

static void encode(const Function &F, CallRun &R) {
  constexpr int CallWords = 4, ArgumentWords = 4;
  size_t LastRest = 0;
  for (ValueId Call : R.Insts) {
    if (R.Entries.size() >= LastRest + EntriesBetweenRests) {
      LastRest = R.Entries.size();
      R.Entries.push_back(Rest);
    }
    R.Saving += CallWords;
    int16_t Less = Bias;
    for (auto [C, Argument] : llvm::zip(R.Columns, F[Call].Operands)) {
      int16_t Value = splitOffset(F, Argument).Offset;
      R.Saving += 2 + (C.Base ? 2 : 0) + (std::abs(Value) > 1 ? 2 : 0);
      if (C.IsFetched)
        R.Entries.push_back(wrap(Value - std::exchange(Less, 0)));
    }
  }
  R.Entries.push_back(End);
  R.Saving -=
      CallWords + ArgumentWords * (1 + R.Bases.size()) + WordsPerEntry * (R.Entries.size() + 1);
}

static int readerWords(const Shape &Columns) {
  constexpr int LoopWords = 24, FetchWords = 14, AddWords = 2, PassWords = 4;
  int Words = LoopWords;
  for (const Column &C : Columns)
    Words += PassWords + (C.IsFetched ? FetchWords + (C.Base ? AddWords : 0) : 0);
  return Words;
}

static FunctionId addReader(Module &M, Context &Ctx, FunctionId Callee, const CallRun &Like) {
  TableReader Code(M, Ctx, M.Functions[Callee].Name + ".each", 1 + Like.Bases.size());
  auto Next = Code.label({"table"}), Done = Code.label();
  Code.jump(Next, {Code.param(0)});
  Code.place(Next);

  ValueId Cursor = Next.Values[0];
  auto Fetch = [&] {
    bool IsFirst = Cursor == Next.Values[0];
    ValueId Entry = Code.next(Cursor);
    if (!IsFirst)
      return Entry;
    Code.jumpIf(Code.equals(Entry, Rest), Next, {Cursor});
    Code.jumpIf(Code.equals(Entry, End), Done);
    return Code.plus(Entry, Bias);
  };
  llvm::SmallVector<ValueId> Arguments;
  for (const Column &C : Like.Columns)
    Arguments.push_back(!C.Base       ? Fetch()
                        : C.IsFetched ? Code.emit(Op::Add, {Fetch(), Code.param(1 + *C.Base)})
                                      : Code.param(1 + *C.Base));
  Code.emit(Op::Call, Arguments, Callee);
  Code.jump(Next, {Cursor});
  Code.place(Done);
  return Code.finish(M);
}

static void makeCallTables(Module &M, PassContext &Pass) {
  llvm::DenseMap<const Function *, std::vector<unsigned>> UseCounts;
  for (const Function &F : M.Functions)
    UseCounts[&F] = countUses(F);
  auto Qualifies = [&](const Function &F, ValueId V) {
    return F[V].is(Op::Call) && !UseCounts[&F][V] && llvm::none_of(F[V].Operands, [&](ValueId A) {
             int16_t Entry = wrap(splitOffset(F, A).Offset - Bias);
             return Entry == Rest || Entry == End;
           });
  };

  std::map<std::pair<FunctionId, Shape>, std::vector<CallRun>> ByReader;
  for (Run &Found : findRuns(M, Qualifies, isAlike)) {
    CallRun R{std::move(Found), {}, {}};
    const Function &F = M.Functions[R.In];
    findColumns(F, R);
    if (llvm::none_of(R.Columns, [](const Column &C) { return C.IsFetched; }))
      continue;
    encode(F, R);
    if (R.Saving > 0)
      ByReader[{F[R.Insts.front()].Imm, R.Columns}].push_back(std::move(R));
  }

  for (auto &[Kind, Runs] : ByReader) {
    if (totalSaving(Runs) <= readerWords(Kind.second))
      continue;
    FunctionId Reader = addReader(M, Pass.Ctx, Kind.first, Runs.front());
    for (const CallRun &R : Runs) {
      Pass.count("calls in tables", R.Insts.size());
      Pass.remark(M.Functions[R.In][R.Insts.front()].From,
                  llvm::Twine(R.Insts.size()) + " calls became a table");
      replaceByCall(M, R, Reader, R.Bases);
    }
  }
  llvm::for_each(M.Functions, sweep);
}

static RegisterPass Reg("call-tables",
                        "Turn runs of calls with constant arguments into ROM tables, for size",
                        makeCallTables);
