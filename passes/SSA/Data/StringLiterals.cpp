//===- StringLiterals.cpp - Keep the characters of literals in ROM tables ---------------------===//
// Before: s = String.new(2); s = String.appendChar(s, 104); s = String.appendChar(s, 105)
// After:  s = String.new(2); s = String.append.table(table [104, 105], s)
//
// The calls that are made stay the same, so this holds for anyone's String class. A literal that
// is only printed and disposed of, all by the bundled OS, is never built: its characters go
// straight to Output.printChar.
#include "Text.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/Uses.h"
#include "jackc/VM/Runtime.h"

#include <map>

using namespace jackc;
using namespace jackc::ssa;

namespace {

struct Literal {
  FunctionId In;
  /// The call of String.new, then those of String.appendChar.
  std::vector<ValueId> Calls;
  std::vector<int16_t> Text;
  /// Where nothing else uses the string.
  bool IsOnlyPrinted = false;
  std::vector<ValueId> Prints, Disposals;
};

/// About the words that unpacking takes. Each packed character saves one.
constexpr unsigned FewestCharactersToPack = 40;
/// A table has no rests, so its length bounds the time to fetch from it.
constexpr size_t MaxEntries = 96;

class LiteralPacker {
public:
  LiteralPacker(Module &M, PassContext &Pass) : M(M), Pass(Pass) {}

  void run() {
    if (New == NoId || AppendChar == NoId)
      return;
    for (FunctionId Id = 0; Id < M.Functions.size(); ++Id)
      findLiterals(Id);
    for (const Literal &L : Literals)
      PackableCharacters[L.IsOnlyPrinted] += mayPack(L) ? L.Text.size() : 0;
    for (auto First = Literals.begin(); First != Literals.end();) {
      auto End = std::find_if(First, Literals.end(), [&](auto &L) { return L.In != First->In; });
      rewrite({&*First, size_t(End - First)});
      First = End;
    }
  }

private:
  /// NoId also if earlier passes have changed its parameters, or dropped a result that is needed.
  FunctionId find(llvm::StringRef Name, unsigned NumParams, bool NeedsResult = false) const {
    for (FunctionId Id = 0; Id < M.Functions.size(); ++Id)
      if (const Function &F = M.Functions[Id]; F.Name == Name)
        return F.Params.size() == NumParams && (F.HasResult || !NeedsResult) ? Id : NoId;
    return NoId;
  }

  bool isBundled(FunctionId Id) const { return Id != NoId && M.Functions[Id].IsBundled; }
  static bool calls(const Inst &I, FunctionId Callee) {
    return I.is(Op::Call) && FunctionId(I.Imm) == Callee;
  }

  void findLiterals(FunctionId Id) {
    const Function &F = M.Functions[Id];
    Users UsersOf(F);
    for (const Block &B : F.Blocks) {
      for (size_t At = 0; At < B.Insts.size(); ++At) {
        if (!calls(F[B.Insts[At]], New))
          continue;
        Literal L{Id, {B.Insts[At]}, {}, false, {}, {}};
        while (extends(L, F, B.Insts[At + 1], UsersOf))
          ++At;
        classifyUses(L, F, UsersOf);
        if (L.IsOnlyPrinted || L.Text.size() > 1)
          Literals.push_back(std::move(L));
      }
    }
  }

  bool extends(Literal &L, const Function &F, ValueId V, const Users &UsersOf) const {
    if (!calls(F[V], AppendChar) || F[V].Operands[0] != L.Calls.back() ||
        UsersOf[L.Calls.back()].size() != 1)
      return false;
    std::optional<int16_t> Character = constantOf(F, F[V].Operands[1]);
    if (!Character || *Character == Rest)
      return false;
    L.Calls.push_back(V);
    L.Text.push_back(*Character);
    return true;
  }

  void classifyUses(Literal &L, const Function &F, const Users &UsersOf) const {
    // A user's own allocator could tell that a string was left out.
    L.IsOnlyPrinted = isBundled(New) && isBundled(Allocate) && isBundled(PrintChar) &&
                      L.Text.size() <= INT16_MAX &&
                      isConstant(F, F[L.Calls.front()].Operands[0], L.Text.size());
    for (ValueId User : UsersOf[L.Calls.back()]) {
      if (calls(F[User], PrintString) && UsersOf[User].empty())
        L.Prints.push_back(User);
      else if (calls(F[User], Dispose) && UsersOf[User].empty())
        L.Disposals.push_back(User);
      else
        L.IsOnlyPrinted = false;
    }
  }

  bool mayPack(const Literal &L) const { return M.Functions[L.In].PrefersSize && canPack(L.Text); }

  /// The function that prints a table, or that appends it to a string and returns that.
  FunctionId reader(bool Prints, bool IsPacked) {
    auto [Entry, IsNew] = Readers.try_emplace({Prints, IsPacked});
    if (IsNew)
      Entry->second = Prints ? addTextPrinter(M, Pass.Ctx, PrintChar, IsPacked)
                             : addTextAppender(M, Pass.Ctx, AppendChar, IsPacked);
    return Entry->second;
  }

  /// A call for the block of \p Model, which rewrite() puts in its place.
  static ValueId addCall(Function &F, ValueId Model, FunctionId Callee,
                         llvm::ArrayRef<ValueId> Arguments) {
    Inst Call = makeInst(Op::Call, Arguments, F[Model].From, Callee);
    Call.Parent = F[Model].Parent;
    return F.add(std::move(Call));
  }

  /// The calls that print \p L, or that append it to \p String, and stand for \p Model.
  std::vector<ValueId> makeCalls(const Literal &L, ValueId Model, ValueId String) {
    if (L.Text.empty())
      return {};
    if (L.IsOnlyPrinted && L.Text.size() == 1) {
      Function &F = M.Functions[L.In];
      return {addCall(F, Model, PrintChar, F.constant(L.Text[0]))};
    }

    bool IsPacked = mayPack(L) && PackableCharacters[L.IsOnlyPrinted] >= FewestCharactersToPack;
    FunctionId Reader = reader(L.IsOnlyPrinted, IsPacked);
    Function &F = M.Functions[L.In];
    Table Entries = IsPacked ? pack(L.Text) : L.Text;

    std::vector<ValueId> Calls;
    for (size_t At = 0; At < Entries.size(); At += MaxEntries) {
      Table Part = llvm::ArrayRef<int16_t>(Entries).slice(At).take_front(MaxEntries);
      llvm::SmallVector<ValueId, 2> Arguments{addTable(M, F, std::move(Part))};
      if (!L.IsOnlyPrinted)
        Arguments.push_back(Calls.empty() ? String : Calls.back());
      Calls.push_back(addCall(F, Model, Reader, Arguments));
    }
    return Calls;
  }

  /// All of \p Group are in one function.
  void rewrite(llvm::ArrayRef<Literal> Group) {
    llvm::DenseMap<ValueId, std::vector<ValueId>> Before;
    for (const Literal &L : Group) {
      Pass.count(L.IsOnlyPrinted ? "literals printed without allocating" : "literals in tables");
      for (ValueId Model : L.IsOnlyPrinted ? L.Prints : std::vector{L.Calls.back()})
        Before[Model] = makeCalls(L, Model, L.Calls.front());
    }

    Function &F = M.Functions[Group.front().In];
    Replacements Changes(F);
    for (const Literal &L : Group) {
      for (ValueId V : llvm::drop_begin(L.Calls, !L.IsOnlyPrinted))
        markRemoved(F, V);
      if (L.IsOnlyPrinted)
        for (ValueId V : llvm::concat<const ValueId>(L.Prints, L.Disposals))
          markRemoved(F, V);
      else
        Changes.replace(L.Calls.back(), Before[L.Calls.back()].back());
    }
    for (Block &B : F.Blocks) {
      std::vector<ValueId> Insts;
      for (ValueId V : B.Insts) {
        llvm::append_range(Insts, Before.lookup(V));
        Insts.push_back(V);
      }
      B.Insts = std::move(Insts);
    }
    Changes.apply();
    sweep(F);
  }

  Module &M;
  PassContext &Pass;
  FunctionId New = find("String.new", 1, /*NeedsResult=*/true);
  FunctionId AppendChar = find("String.appendChar", 2, /*NeedsResult=*/true);
  FunctionId Dispose = find("String.dispose", 1);
  FunctionId Allocate = find("Memory.alloc", 1);
  FunctionId PrintString = find("Output.printString", 1);
  FunctionId PrintChar = find(vm::runtime::PrintChar, 1);

  std::vector<Literal> Literals;
  /// Of the literals that are built, and of those that are only printed.
  size_t PackableCharacters[2] = {};
  std::map<std::pair<bool, bool>, FunctionId> Readers;
};

} // namespace

static void packLiterals(Module &M, PassContext &Pass) { LiteralPacker(M, Pass).run(); }

static RegisterPass Reg("string-literals",
                        "Keep literals in ROM tables, and print them without allocating",
                        packLiterals);
