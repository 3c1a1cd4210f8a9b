//===- TranslateFast.cpp - The standard mapping, without its stack traffic --------------------===//
// Pushes and arithmetic write no code: they build trees. Code is written when a pop, a jump or a
// call needs a value, and then most operands are read where they are. Frames and segments are the
// book's, and the stack in RAM is exact at every label, jump and call.
#include "Standard/CallStubs.h"
#include "Standard/ScratchUse.h"
#include "Standard/TreeEmitter.h"

#include "jackc/Pass/Pass.h"
#include "jackc/VM/Commands.h"

using namespace jackc;
using namespace jackc::standard;
using vm::Op;
using vm::Segment;
using Kind = Tree::Kind;

namespace {

/// What the translations of all functions share.
struct Shared {
  Mapping &Map;
  CallStubs Stubs;
  ScratchUse Scratch;
};

class FunctionTranslator {
public:
  FunctionTranslator(const vm::Function &F, Emitter &E, Shared &All)
      : F(F), E(E), All(All), Rest(F.Code) {}

  void translate();

private:
  void translateCommand(const vm::Inst &I);
  void translatePush(const vm::Inst &I);
  void translatePop(const vm::Inst &I);
  bool translateArrayRead(const vm::Inst &Pop);
  bool translateArrayWrite(const vm::Inst &Pop);
  void translateCall(const vm::Inst &I);
  bool expandOSCall(const vm::Inst &I);
  void storeThrough(Origin From);

  void defer(const Tree *T);
  const Tree *take();
  /// The deferred value \p Depth below the top, if it is a constant.
  std::optional<int16_t> constantAt(size_t Depth) const;
  /// Pushes the deferred values, before anything that might change them or look for them.
  void flush();

  const vm::Function &F;
  Emitter &E;
  Shared &All;
  llvm::ArrayRef<vm::Inst> Rest; ///< The commands that are still to come.
  TreeBuilder Build;
  TreeEmitter Trees{E, Build};
  /// The top of the VM's stack. What lies under it is in RAM.
  llvm::SmallVector<const Tree *, 8> Deferred;
};

} // namespace

void FunctionTranslator::flush() {
  Origin Current = E.From;
  for (const Tree *T : Deferred)
    Trees.push(T);
  Deferred.clear();
  E.From = Current;
}

void FunctionTranslator::defer(const Tree *T) {
  // Trees are walked by recursion, and an expression may be of any length.
  constexpr unsigned Tallest = 64;
  Deferred.push_back(T);
  if (T->Height > Tallest)
    flush();
}

const Tree *FunctionTranslator::take() {
  return Deferred.empty() ? Build.stacked(E.From) : Deferred.pop_back_val();
}

std::optional<int16_t> FunctionTranslator::constantAt(size_t Depth) const {
  if (Depth >= Deferred.size() || !Deferred.rbegin()[Depth]->is(Kind::Constant))
    return std::nullopt;
  return Deferred.rbegin()[Depth]->Value;
}

void FunctionTranslator::translatePush(const vm::Inst &I) {
  if (I.Seg == Segment::Constant)
    return defer(Build.constant(I.Index, I.From));
  if (I.Seg == Segment::That) {
    const Tree *That = Build.slot(Place::fixed("THAT"), I.From);
    return defer(Build.load(Build.offset(That, I.Index, I.From), I.From));
  }
  // Past the function's locals lies its own stack, so the word must be read now.
  bool IsOnStack = I.Seg == Segment::Local && I.Index >= F.NumLocals && !F.isTopLevel();
  if (IsOnStack)
    flush();
  defer(Build.slot(All.Map.placeOf(I, F), I.From));
  if (IsOnStack)
    flush();
}

/// Takes a value and the address under it.
void FunctionTranslator::storeThrough(Origin From) {
  const Tree *Value = take(), *Address = take();
  flush();
  Trees.storeThrough(Address, Value, From);
}

static bool isPopOfThat(const vm::Inst &I) { return I.isPop(Segment::Pointer) && I.Index == 1; }

/// pop pointer 1; push that i
bool FunctionTranslator::translateArrayRead(const vm::Inst &Pop) {
  if (!isPopOfThat(Pop) || Rest.empty() || !Rest[0].isPush(Segment::That) ||
      !All.Scratch.isDead(Pop, Rest.drop_front()))
    return false;
  defer(Build.load(Build.offset(take(), Rest[0].Index, Pop.From), Rest[0].From));
  Rest = Rest.drop_front();
  return true;
}

/// pop temp t; pop pointer 1; push temp t; pop that 0
bool FunctionTranslator::translateArrayWrite(const vm::Inst &Pop) {
  if (Pop.Seg != Segment::Temp || Rest.size() < 3 || !isPopOfThat(Rest[0]) ||
      !Rest[1].isPush(Segment::Temp) || Rest[1].Index != Pop.Index ||
      !Rest[2].isPop(Segment::That) || Rest[2].Index != 0)
    return false;
  llvm::ArrayRef<vm::Inst> After = Rest.drop_front(3);
  if (!All.Scratch.isDead(Pop, After) || !All.Scratch.isDead(Rest[0], After))
    return false;
  storeThrough(Rest[2].From);
  Rest = After;
  return true;
}

void FunctionTranslator::translatePop(const vm::Inst &I) {
  if (translateArrayRead(I) || translateArrayWrite(I))
    return;
  const Tree *Value = take();
  flush();
  if (All.Scratch.isDead(I, Rest))
    Trees.discard(Value);
  else
    Trees.store(All.Map.placeOf(I, F), Value, I.From);
}

/// The few functions of our OS whose work is shorter than a call of them.
bool FunctionTranslator::expandOSCall(const vm::Inst &I) {
  if (!All.Map.isBundled(I.Name))
    return false;
  // Inside a real call, SP and the pointers after it have other values.
  auto IsRegister = [&](size_t Depth) {
    return constantAt(Depth).value_or(StaticBase) < StaticBase;
  };
  auto IsCheap = [&](size_t Depth) {
    return TreeEmitter::isCheapFactor(constantAt(Depth).value_or(0));
  };

  if (I.Name == "Memory.peek" && I.Index == 1 && !IsRegister(0)) {
    defer(Build.load(take(), I.From));
  } else if (I.Name == "Memory.poke" && I.Index == 2 && !IsRegister(1)) {
    storeThrough(I.From);
    defer(Build.constant(0, I.From));
  } else if (I.Name == "Math.multiply" && I.Index == 2 && (IsCheap(0) || IsCheap(1))) {
    bool IsFactorLast = IsCheap(0);
    const Tree *Right = take(), *Left = take();
    defer(Build.scale(IsFactorLast ? Left : Right, (IsFactorLast ? Right : Left)->Value, I.From));
  } else {
    return false;
  }
  return true;
}

void FunctionTranslator::translateCall(const vm::Inst &I) {
  if (expandOSCall(I))
    return;
  std::optional<int16_t> Last = constantAt(0);
  bool StubPushesLast = Last && All.Stubs.hasStubFor(I, *Last);
  if (StubPushesLast)
    take();
  flush();
  if (I.Index == 0)
    Trees.settle();
  else
    Trees.unsettle();
  if (StubPushesLast)
    All.Stubs.callWith(E, I, *Last);
  else
    All.Stubs.call(E, I, /*SPLags=*/I.Index > 0);

  Trees.setLagging(All.Map.result() == Result::AtSP);
  if (All.Map.result() == Result::AtSP)
    E.assumeInD(Place::based("SP", 0));
}

void FunctionTranslator::translateCommand(const vm::Inst &I) {
  if (I.is(Op::Push))
    return translatePush(I);
  if (I.is(Op::Pop))
    return translatePop(I);
  if (I.is(Op::Call))
    return translateCall(I);
  if (vm::isUnary(I))
    return defer(Build.unary(I.Opcode, take(), I.From));
  if (vm::isBinary(I)) {
    const Tree *Right = take(), *Left = take();
    return defer(Build.binary(I.Opcode, Left, Right, I.From));
  }

  const Tree *Operand = vm::pops(I) ? take() : nullptr;
  flush();
  if (I.is(Op::IfGoto))
    return Trees.branch(Operand, /*Sense=*/true, E.userLabel(I.Name));
  if (I.is(Op::Return)) {
    Trees.toD(Operand);
    Trees.setLagging(false);
    E.From = I.From;
    return All.Map.leave(E);
  }
  Trees.settle();
  if (I.is(Op::Goto))
    E.jump(E.userLabel(I.Name));
  else
    E.label(E.userLabel(I.Name));
}

void FunctionTranslator::translate() {
  while (!Rest.empty()) {
    const vm::Inst &I = Rest.front();
    Rest = Rest.drop_front();
    E.From = I.From;
    translateCommand(I);
  }
  flush();
  Trees.settle();
}

static void translateFast(Program &Prog, PassContext &Pass) {
  // Without our bootstrap, the first caller is a script that expects the book's return.
  Mapping Map(Prog.VM, Pass.Ctx, Prog.VM.HasBootstrap ? Result::AtSP : Result::BelowSP);
  Shared All{Map, CallStubs(Prog.VM, Map), ScratchUse(Prog.VM)};
  Prog.Asm = Map.translate(
      [&](const vm::Function &F, Emitter &E) { FunctionTranslator(F, E, All).translate(); });
}

static RegisterLowering Reg("translate-fast",
                            "Translate VM code by the standard mapping, with values in D", IR::VM,
                            IR::Asm, translateFast);
