//===- RotateLoops.cpp - Test a loop's condition at its bottom --------------------------------===//
// Before: label W; test; if-goto E; body; goto W; label E
// After:  goto W; label W_BODY; body; label W; opposite test; if-goto W_BODY; label E
// Each round then takes one jump and not two.
#include "Peephole.h"

using namespace jackc;
using namespace jackc::vm;

namespace {

/// Copies a function, and turns each loop around once its end is reached: inner loops first.
class Rotator {
public:
  Rotator(const Body &In, Context &Ctx) : Labels(findLabels(In)), Ctx(Ctx) {}

  void append(const Inst &I) {
    if (I.is(Op::Label))
      Heads[I.Name] = Out.size();
    Out.push_back(I);
  }
  /// In place of appending \p Back, if that closes a loop whose exit \p Rest starts with.
  bool rotate(const Inst &Back, llvm::ArrayRef<Inst> Rest);

  Body Out;

private:
  llvm::StringRef newLabel(llvm::StringRef Head);

  llvm::DenseMap<llvm::StringRef, size_t> Labels;
  /// Where each label was appended; rotating an enclosed loop moves only its own labels.
  llvm::DenseMap<llvm::StringRef, size_t> Heads;
  Context &Ctx;
};

} // namespace

llvm::StringRef Rotator::newLabel(llvm::StringRef Head) {
  llvm::StringRef Name = Head;
  do
    Name = Ctx.intern(Name + "_BODY");
  while (!Labels.try_emplace(Name).second);
  return Name;
}

bool Rotator::rotate(const Inst &Back, llvm::ArrayRef<Inst> Rest) {
  // Rotating moves the whole loop, and one jump is nothing beside so many commands.
  constexpr size_t LongestLoop = 2000;
  auto Found = Heads.find(Back.Name);
  if (Found == Heads.end() || Found->second >= Out.size() ||
      Out.size() - Found->second > LongestLoop)
    return false;
  auto Head = Out.begin() + Found->second;
  auto Exit = std::find_if(Head + 1, Out.end(), [](const Inst &I) {
    return I.is(Op::Label) || I.is(Op::IfGoto) || !fallsThrough(I);
  });
  if (!Head->is(Op::Label) || Head->Name != Back.Name || Exit == Out.end() ||
      !Exit->is(Op::IfGoto) || !startsAtLabel(Rest, Exit->Name))
    return false;

  Body Test(Head, Exit + 1);
  bool IsBoolean = findBooleans(Test).back();
  Inst Branch = Test.back();
  Test.pop_back();
  negateCondition(Test, IsBoolean, Branch.From);
  Branch.Name = newLabel(Back.Name);
  Test.push_back(Branch);

  Out.insert(Out.erase(Head, Exit + 1), {Inst::flow(Op::Goto, Back.Name, Test[0].From),
                                         Inst::flow(Op::Label, Branch.Name, Branch.From)});
  Out.insert(Out.end(), Test.begin(), Test.end());
  return true;
}

static void rotateLoops(Function &F, PassContext &Pass) {
  Rotator Loops(F.Code, Pass.Ctx);
  llvm::ArrayRef<Inst> Rest = F.Code;
  for (const Inst &I : F.Code) {
    Rest = Rest.drop_front();
    if (I.is(Op::Goto) && Loops.rotate(I, Rest))
      Pass.count("loops rotated");
    else
      Loops.append(I);
  }
  F.Code = std::move(Loops.Out);
}

static RegisterPass Reg("vm-rotate-loops",
                        "Move a loop's test to its bottom, to save a jump a round", rotateLoops);
