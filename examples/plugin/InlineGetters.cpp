//===- InlineGetters.cpp - An example plugin: read a field without a call ---------------------===//
// For `method int getY() { return y; }`, where y is field 1:
// Before: call Point.getY 1          After: pop pointer 1; push that 1
#include "jackc/Pass/Plugin.h"

#include <optional>

using namespace jackc;
using namespace jackc::vm;

/// The field that \p F returns, if that is all it does.
static std::optional<uint16_t> fieldOfGetter(const Function &F) {
  const Body &Code = F.Code;
  if (Code.size() == 4 && Code[0].isPush(Segment::Argument) && Code[0].Index == 0 &&
      Code[1].isPop(Segment::Pointer) && Code[1].Index == 0 && Code[2].isPush(Segment::This) &&
      Code[3].is(Op::Return))
    return Code[2].Index;
  return std::nullopt;
}

/// A call preserves THAT, and our replacement does not. Jack code always sets it just before it
/// uses it, but hand-written VM code need not.
static const Inst *findUseOfOldThat(const Function &F) {
  bool IsFresh = false;
  for (const Inst &I : F.Code) {
    bool NamesThat = I.Seg == Segment::Pointer && I.Index == 1;
    if (I.is(Op::Call) || I.is(Op::Label))
      IsFresh = false;
    else if (NamesThat && I.is(Op::Pop))
      IsFresh = true;
    else if ((NamesThat || I.Seg == Segment::That) && !IsFresh)
      return &I;
  }
  return nullptr;
}

static void inlineGetters(Module &M, PassContext &Pass) {
  llvm::StringMap<std::optional<uint16_t>> Fields;
  auto UsersFunctions =
      llvm::make_filter_range(M.Functions, [](const Function &F) { return !F.IsBundled; });
  for (const Function &F : UsersFunctions) {
    if (const Inst *Use = findUseOfOldThat(F))
      return Pass.missed(Use->From, "no getter inlined: this may need THAT to survive a call");
    Fields[F.Name] = fieldOfGetter(F);
  }

  for (Function &F : UsersFunctions) {
    Body Code;
    for (const Inst &I : F.Code) {
      std::optional<uint16_t> Field = Fields.lookup(I.Name);
      if (!I.is(Op::Call) || I.Index != 1 || !Field) {
        Code.push_back(I);
        continue;
      }
      Code.push_back(Inst::pop(Segment::Pointer, 1, I.From));
      Code.push_back(Inst::push(Segment::That, *Field, I.From));
      Pass.remark(I.From, I.Name + " is now a read of field " + llvm::Twine(*Field));
      Pass.count("calls replaced");
    }
    F.Code = std::move(Code);
  }
}

static RegisterPass Reg("inline-getters", "Read a field without a call", inlineGetters);
static JoinDefaultPipelines Join("inline-getters", /*After=*/"link");
