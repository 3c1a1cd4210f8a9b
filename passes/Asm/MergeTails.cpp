//===- MergeTails.cpp - Let paths that end alike share their end ------------------------------===//
// Before: @1 D=M @x M=D @L 0;JMP  ...  @2 D=M @x M=D (L)
// After:  @1 D=M @T 0;JMP         ...  @2 D=M (T) @x M=D (L)
#include "SharedCode.h"

#include "jackc/Hack/Symbols.h"
#include "jackc/Pass/Pass.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringSet.h"

using namespace jackc;
using namespace jackc::hack;

namespace {

/// The straight code before End, after which control goes to one place.
struct Tail {
  size_t End;
  /// The words from End on that take it there: none if it falls into a label.
  unsigned JumpWords;
};

class TailMerger {
public:
  TailMerger(Routine &R, PassContext &Pass)
      : Code(R.Code), Pass(Pass), Prefix(symbolFor(R.Name) + "$tail."), NewLabels(Code.size()),
        IsDropped(Code.size()), IsShared(Code.size()) {
    for (const Inst &I : Code)
      if (I.isLabel())
        Labels.insert(I.Name);
  }

  void run() {
    for (auto &[Exit, Tails] : findTails()) {
      // A tail that falls through must be the one that stays.
      llvm::stable_sort(Tails, [](Tail L, Tail R) { return L.JumpWords < R.JumpWords; });
      for (size_t I = 1; I < Tails.size(); ++I)
        mergeIntoBest(Tails[I], llvm::ArrayRef<Tail>(Tails).take_front(std::min(I, MaxPartners)));
    }

    std::vector<Inst> Out;
    for (size_t At = 0; At < Code.size(); ++At) {
      if (!NewLabels[At].empty())
        Out.push_back(Inst::label(NewLabels[At], Origin::None));
      if (!IsDropped[At])
        Out.push_back(Code[At]);
    }
    Code = std::move(Out);
  }

private:
  static constexpr size_t MaxPartners = 32;

  /// By the label that they go to; returns are all in one group.
  llvm::MapVector<llvm::StringRef, std::vector<Tail>> findTails() const {
    llvm::MapVector<llvm::StringRef, std::vector<Tail>> ByExit;
    size_t LastWord = 0;
    for (size_t At = 1; At < Code.size(); ++At) {
      const Inst &I = Code[At];
      if (I.isLabel()) {
        if (LastWord && !Code[LastWord].alwaysJumps())
          ByExit[I.Name].push_back({LastWord + 1, 0});
        continue;
      }
      LastWord = At;
      if (I.Acts == Role::Return && I.alwaysJumps())
        ByExit[""].push_back({At + 1, 0});
      else if (isPlainJump(I) && Code[At - 1].What == Inst::Kind::Symbol)
        ByExit[Code[At - 1].Name].push_back({At - 1, 2});
    }
    return ByExit;
  }

  static bool isPlainJump(const Inst &I) {
    return I.alwaysJumps() && I.To == Dest::None && I.Acts == Role::None;
  }

  /// The longest common end that begins by setting A.
  unsigned commonLength(Tail Dropped, Tail Kept) {
    unsigned Best = 0;
    for (unsigned Length = 1; Length < Dropped.End && Length < Kept.End; ++Length) {
      size_t Ours = Dropped.End - Length, Theirs = Kept.End - Length;
      if (Code[Ours].isLabel() || IsShared[Ours] || IsDropped[Ours] || IsDropped[Theirs] ||
          (Code[Ours].alwaysJumps() && Length > 1) || Keys(Code[Ours]) != Keys(Code[Theirs]))
        break;
      if (Code[Ours].isAddress())
        Best = Length;
    }
    return Best;
  }

  void mergeIntoBest(Tail Dropped, llvm::ArrayRef<Tail> Partners) {
    Tail Kept = Partners.front();
    unsigned Length = 0;
    for (Tail Partner : Partners)
      if (unsigned Common = commonLength(Dropped, Partner); Common > Length)
        std::tie(Kept, Length) = std::pair(Partner, Common);
    constexpr unsigned JumpWords = 2;
    if (Length + Dropped.JumpWords <= JumpWords)
      return;

    size_t Ours = Dropped.End - Length, Theirs = Kept.End - Length;
    for (unsigned I = 0; I < Length; ++I) {
      IsShared[Theirs + I] = true;
      if (lineOf(Code[Ours + I]) != lineOf(Code[Theirs + I]))
        Code[Theirs + I] = anonymous(Code[Theirs + I]);
    }
    if (NewLabels[Theirs].empty())
      NewLabels[Theirs] = freshLabel();

    // The jump stands where the tail ended, and can be part of no other tail.
    size_t Last = Dropped.End + Dropped.JumpWords - 1;
    Origin From = Code[Ours].From;
    IsDropped.set(Ours, Last - 1);
    IsShared.set(Last - 1, Last + 1);
    Code[Last - 1] = Inst::symbol(NewLabels[Theirs], From);
    Code[Last] = Inst::jump(Comp::Zero, Jump::JMP, From);
    Pass.count("words saved", Length + Dropped.JumpWords - JumpWords);
  }

  const char *lineOf(const Inst &I) const {
    return Pass.Ctx.Sources.lineAt(Pass.Ctx.locationOf(I.From)).data();
  }

  llvm::StringRef freshLabel() {
    while (true)
      if (auto Name = Pass.Ctx.intern(Prefix + llvm::Twine(Number++)); !Labels.count(Name))
        return Name;
  }

  std::vector<Inst> &Code;
  PassContext &Pass;
  InstKeys Keys;
  std::string Prefix;
  unsigned Number = 0;
  llvm::StringSet<> Labels;
  std::vector<llvm::StringRef> NewLabels;
  llvm::BitVector IsDropped;
  /// Other paths come through here, so it stays.
  llvm::BitVector IsShared;
};

} // namespace

static void mergeTails(Routine &R, PassContext &Pass) {
  if (R.PrefersSize)
    TailMerger(R, Pass).run();
}

static RegisterPass Reg("merge-tails", "Let paths that end alike share their end, for size",
                        mergeTails);
