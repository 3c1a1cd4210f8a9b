//===- ShareStubs.cpp - Keep one copy of each way to fail -------------------------------------===//
// Before, for every inlined check:  @fail D;JLT ... (fail) @15 D=A @Sys.error 0;JMP
// After:                            @$stub.0 D;JLT
#include "SharedCode.h"

#include "jackc/Hack/Symbols.h"
#include "jackc/Pass/Pass.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringSet.h"

#include <map>

using namespace jackc;
using namespace jackc::hack;

namespace {
/// Straight code that ends in a call that never returns.
struct Stub {
  Routine *In;
  size_t Begin, End;
};
} // namespace

static void findStubs(Routine &R, const llvm::StringSet<> &NeverReturn, InstKeys &Keys,
                      std::map<std::vector<uint64_t>, std::vector<Stub>> &ByCode) {
  size_t Begin = 0;
  for (size_t At = 0; At < R.Code.size(); ++At) {
    const Inst &I = R.Code[At];
    if (!I.isLabel() && !I.isJump())
      continue;
    // One that is only the jump itself has nothing to share.
    if (I.Acts == Role::Call && I.alwaysJumps() && At - Begin > 1 && R.Code[Begin].isAddress() &&
        NeverReturn.count(R.Code[At - 1].Name)) {
      std::vector<uint64_t> Key;
      for (size_t Part = Begin; Part <= At; ++Part)
        Key.push_back(Keys(R.Code[Part]));
      ByCode[Key].push_back({&R, Begin, At + 1});
    }
    Begin = At + 1;
  }
}

/// Leaves a jump to \p Name in the stub's place, and nameless labels as padding.
static void replaceByJump(const Stub &S, llvm::StringRef Name) {
  std::vector<Inst> &Code = S.In->Code;
  Origin From = Code[S.End - 1].From;
  std::fill(&Code[S.Begin], &Code[S.End - 1], Inst::label({}, From));
  Code[S.End - 2] = Inst::symbol(Name, From);
  Code[S.End - 1] = Inst::jump(Comp::Zero, Jump::JMP, From);
}

static void shareStubs(Assembly &Asm, PassContext &Pass) {
  if (!Asm.IsGenerated)
    return;
  llvm::StringSet<> NeverReturn;
  unsigned Number = 0;
  for (const Routine &R : Asm.Routines) {
    if (R.Layout.What == Frame::Kind::None && !R.Name.startswith("$"))
      NeverReturn.insert(symbolFor(R.Name));
    Number += R.Name.startswith(StubPrefix);
  }

  InstKeys Keys;
  std::map<std::vector<uint64_t>, std::vector<Stub>> ByCode;
  for (Routine &R : Asm.Routines)
    if (!R.Name.startswith("$"))
      findStubs(R, NeverReturn, Keys, ByCode);

  std::vector<Routine> Shared;
  for (auto &[Key, Stubs] : ByCode) {
    if (Stubs.size() < 2)
      continue;
    Routine &R = Shared.emplace_back();
    R.Name = Pass.Ctx.intern(StubPrefix + llvm::Twine(Number++));
    R.Code.push_back(Inst::label(R.Name, Origin::None));
    for (size_t At = Stubs.front().Begin; At < Stubs.front().End; ++At)
      R.Code.push_back(anonymous(Stubs.front().In->Code[At]));
    for (const Stub &S : Stubs)
      replaceByJump(S, R.Name);
    Pass.count("stubs shared", Stubs.size());
  }
  for (Routine &R : Asm.Routines)
    llvm::erase_if(R.Code, [](const Inst &I) { return I.isLabel() && I.Name.empty(); });
  llvm::append_range(Asm.Routines, Shared);
}

static RegisterPass Reg("share-stubs", "Keep one copy of each call that never returns", shareStubs);
