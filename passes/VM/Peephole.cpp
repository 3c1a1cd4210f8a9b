//===- Peephole.cpp - What the VM peepholes share ---------------------------------------------===//
#include "Peephole.h"

using namespace jackc;
using namespace jackc::vm;

unsigned vm::rewriteEnds(Function &F, llvm::function_ref<bool(Body &)> RewriteEnd) {
  unsigned Rewrites = 0;
  Body Out;
  for (const Inst &I : F.Code) {
    Out.push_back(I);
    while (!Out.empty() && RewriteEnd(Out))
      ++Rewrites;
  }
  F.Code = std::move(Out);
  return Rewrites;
}

std::optional<int16_t> vm::takeConstant(llvm::ArrayRef<Inst> &Code) {
  size_t Length = !Code.empty() && isUnary(Code.back()) ? 2 : 1;
  llvm::ArrayRef<Inst> End = Code.take_back(Length);
  if (End.size() < Length || !End[0].isPush(Segment::Constant))
    return std::nullopt;
  Code = Code.drop_back(Length);
  return Length == 1 ? End[0].Index : evaluate(End[1].Opcode, 0, End[0].Index);
}

void vm::appendConstant(Body &Code, int16_t Value, Origin From) {
  Op Sign = Value == -1 || Value == INT16_MIN ? Op::Not : Op::Neg;
  Code.push_back(Inst::push(Segment::Constant, Value < 0 ? evaluate(Sign, 0, Value) : Value, From));
  if (Value < 0)
    Code.push_back(Inst::plain(Sign, From));
}

bool vm::callsBundled(const Inst &I, llvm::StringRef Name, unsigned Arguments, const Module &M) {
  if (!I.is(Op::Call) || I.Name != Name || I.Index != Arguments)
    return false;
  // Linking puts the OS last.
  for (const Function &F : llvm::reverse(M.Functions))
    if (!F.IsBundled || F.Name == Name)
      return F.IsBundled;
  return false;
}

std::vector<bool> vm::findBooleans(const Body &Code) {
  std::vector<bool> Before, Stack;
  for (const Inst &I : Code) {
    Before.push_back(!Stack.empty() && Stack.back());
    size_t Known = std::min<size_t>(pops(I), Stack.size());
    bool TakesBooleans =
        Known == pops(I) && std::find(Stack.end() - Known, Stack.end(), false) == Stack.end();
    Stack.resize(I.is(Op::Label) ? 0 : Stack.size() - Known);
    bool IsLogic = I.is(Op::Not) || I.is(Op::And) || I.is(Op::Or);
    if (pushes(I))
      Stack.push_back(isComparison(I) || (IsLogic && TakesBooleans) ||
                      (I.isPush(Segment::Constant) && I.Index == 0));
  }
  return Before;
}

void vm::negateCondition(Body &Code, bool IsBoolean, Origin From) {
  if (!IsBoolean) {
    appendConstant(Code, 0, From);
    Code.push_back(Inst::plain(Op::Eq, From));
  } else if (Code.back().is(Op::Not)) {
    Code.pop_back();
  } else {
    Code.push_back(Inst::plain(Op::Not, From));
  }
}

llvm::DenseMap<llvm::StringRef, size_t> vm::findLabels(const Body &Code) {
  llvm::DenseMap<llvm::StringRef, size_t> Labels;
  for (size_t At = 0; At < Code.size(); ++At)
    if (Code[At].is(Op::Label))
      Labels[Code[At].Name] = At;
  return Labels;
}

bool vm::startsAtLabel(llvm::ArrayRef<Inst> Code, llvm::StringRef Name) {
  for (; !Code.empty() && Code[0].is(Op::Label); Code = Code.drop_front())
    if (Code[0].Name == Name)
      return true;
  return false;
}
