//===- Lift.cpp - From VM code to SSA ---------------------------------------------------------===//
// Before: push local 0; push constant 1; add; pop local 0        After: %i.1 = add %i, 1
//
// Each block is run with a stack of values in place of numbers. Locals, arguments, temps, the two
// pointers and whatever is on the stack at a block's end are variables, which then become values.
#include "Lift.h"

#include "jackc/SSA/Builtins.h"
#include "jackc/SSA/Variables.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc;
using namespace jackc::lift;
using namespace jackc::ssa;
using vm::Segment;

namespace {

/// Makes a global for each static and shared temp when it is first used.
class GlobalTable {
public:
  GlobalTable(const vm::Module &VM, Module &M, Context &Ctx) : VM(VM), M(M), Ctx(Ctx) {}

  GlobalId ofTemp(unsigned Index) { return find("$temp", Index); }

  GlobalId find(llvm::StringRef File, unsigned Index) {
    auto [Entry, IsNew] = Ids.try_emplace({File, Index}, M.Globals.size());
    if (IsNew) {
      const vm::File *Owner = VM.findFile(File);
      bool IsNamed = Owner && Index < Owner->Statics.size();
      std::string Name = IsNamed ? Owner->Statics[Index].Name.str() : std::to_string(Index);
      M.Globals.push_back({Ctx.intern(File + "." + Name)});
    }
    return Entry->second;
  }

private:
  const vm::Module &VM;
  Module &M;
  Context &Ctx;
  llvm::DenseMap<std::pair<llvm::StringRef, unsigned>, GlobalId> Ids;
};

class FunctionLifter {
public:
  FunctionLifter(const Survey &All, const FunctionSurvey &Own, GlobalTable &Globals)
      : All(All), Own(Own), Code(*Own.Code), Globals(Globals), From(Code.From) {}

  Function lift() {
    F.Name = Code.Name;
    F.From = Code.From;
    F.IsBundled = Code.IsBundled;
    F.IsObserved = Code.IsObserved;
    F.Values.reserve(Code.Code.size() * 3 / 2);
    // Block 0 takes the parameters, since VM code may jump back to its first command.
    F.Blocks.resize(Own.Blocks.size() + 1);
    liftParameters();
    for (Current = 1; Current < F.Blocks.size(); ++Current)
      if (Own.Blocks[Current - 1].Depth)
        liftBlock(Own.Blocks[Current - 1]);
    Vars.promote(F);
    compactValues(F);
    return std::move(F);
  }

private:
  ValueId emit(Op Opcode, llvm::ArrayRef<ValueId> Operands, int32_t Imm = 0) {
    return append(F, Current, makeInst(Opcode, Operands, From, Imm));
  }

  llvm::StringRef nameOf(Segment Seg, unsigned Index) const {
    if (Seg == Segment::Local && Index < Code.Locals.size())
      return Code.Locals[Index].Name;
    if (Seg == Segment::Argument && Index < Code.Arguments.size())
      return Code.Arguments[Index].Name;
    return Seg == Segment::Pointer && Index == 0 ? "this" : "";
  }

  VariableId variable(Segment Seg, unsigned Index) {
    auto [Entry, IsNew] = VariableIds.try_emplace({static_cast<unsigned>(Seg), Index});
    if (IsNew)
      Entry->second = Vars.create(nameOf(Seg, Index));
    return Entry->second;
  }
  ValueId read(Segment Seg, unsigned Index) {
    return append(F, Current, Variables::read(variable(Seg, Index), From));
  }
  void write(Segment Seg, unsigned Index, ValueId Value) {
    append(F, Current, Variables::write(variable(Seg, Index), Value, From));
  }

  void liftParameters() {
    auto AddParameter = [&](Segment Seg, unsigned Index) {
      F.Params.push_back(F.add(makeInst(Op::Param, {}, From, F.Params.size())));
      F[F.Params.back()].Name = nameOf(Seg, Index);
      write(Seg, Index, F.Params.back());
    };
    for (unsigned Index = 0; Index < Own.numArguments(); ++Index)
      AddParameter(Segment::Argument, Index);
    for (unsigned Index : {0, 1})
      if (Own.Inherited & pointerRegister(Index))
        AddParameter(Segment::Pointer, Index);
    emit(Op::Jump, {});
    addEdge(F, 0, 1);
  }

  void liftBlock(const CommandBlock &Block) {
    if (Block.Commands.empty()) { // Running off the function's end halts the machine.
      emit(Op::Jump, {});
      return addEdge(F, Current, Current);
    }
    From = Block.Commands.front().From;
    Stack.clear();
    for (unsigned Slot = 0; Slot < *Block.Depth; ++Slot)
      Stack.push_back(read(StackSlots, Slot));
    for (const vm::Inst &I : Block.Commands) {
      From = I.From;
      liftCommand(I);
    }
    if (Block.Succs.empty())
      return;
    ValueId Condition = Block.Commands.back().is(vm::Op::IfGoto) ? Stack.pop_back_val() : NoId;
    for (unsigned Slot = 0; Slot < Stack.size(); ++Slot)
      write(StackSlots, Slot, Stack[Slot]);
    if (Block.Succs.size() == 2)
      emit(Op::Branch, Condition);
    else
      emit(Op::Jump, {});
    for (unsigned Succ : Block.Succs)
      addEdge(F, Current, Succ + 1);
  }

  void liftCommand(const vm::Inst &I) {
    switch (I.Opcode) {
    case vm::Op::Push:
      return Stack.push_back(load(I));
    case vm::Op::Pop:
      return store(I, Stack.pop_back_val());
    case vm::Op::Add:
      return apply(Op::Add, 2);
    case vm::Op::Sub:
      return apply(Op::Sub, 2);
    case vm::Op::And:
      return apply(Op::And, 2);
    case vm::Op::Or:
      return apply(Op::Or, 2);
    case vm::Op::Neg:
      return apply(Op::Neg, 1);
    case vm::Op::Not:
      return apply(Op::Not, 1);
    case vm::Op::Eq:
      return apply(Op::Eq, 2);
    case vm::Op::Gt:
      std::swap(Stack.back(), Stack[Stack.size() - 2]);
      [[fallthrough]];
    case vm::Op::Lt:
      return apply(Op::Lt, 2);
    case vm::Op::Call:
      return liftCall(I);
    case vm::Op::Return:
      return apply(Op::Return, 1);
    case vm::Op::Label:
    case vm::Op::Goto:
    case vm::Op::IfGoto:
      return;
    }
  }

  /// Replaces the top of the stack by the result of an instruction on it.
  void apply(Op Opcode, size_t NumOperands, int32_t Imm = 0) {
    ValueId Result = emit(Opcode, llvm::ArrayRef<ValueId>(Stack).take_back(NumOperands), Imm);
    Stack.pop_back_n(NumOperands);
    Stack.push_back(Result);
  }

  void liftCall(const vm::Inst &I) {
    FunctionId Id = All.Ids.lookup(I.Name);
    const FunctionSurvey &Callee = All.Functions[Id];
    size_t Below = Stack.size() - I.Index;
    // Arguments that the callee never uses may be missing, or left over.
    Stack.resize(Below + Callee.numArguments(), F.constant(0));
    for (unsigned Index : {0, 1})
      if (Callee.Inherited & pointerRegister(Index))
        Stack.push_back(read(Segment::Pointer, Index));
    apply(Op::Call, Stack.size() - Below, Id);
  }

  std::optional<GlobalId> globalOf(const vm::Inst &I) {
    if (I.Seg == Segment::Static)
      return Globals.find(Code.File, I.Index);
    if (I.Seg == Segment::Temp && !Code.IsBundled && (All.SharedTemps >> I.Index & 1))
      return Globals.ofTemp(I.Index);
    return std::nullopt;
  }

  std::optional<ValueId> addressOf(const vm::Inst &I) {
    if (I.Seg != Segment::This && I.Seg != Segment::That)
      return std::nullopt;
    ValueId Base = read(Segment::Pointer, I.Seg == Segment::That);
    return I.Index == 0 ? Base : emit(Op::Add, {Base, F.constant(I.Index)});
  }

  ValueId load(const vm::Inst &I) {
    if (I.Seg == Segment::Constant)
      return F.constant(I.Index);
    if (std::optional<GlobalId> G = globalOf(I))
      return emit(Op::LoadGlobal, {}, *G);
    if (std::optional<ValueId> Address = addressOf(I))
      return emit(Op::Load, *Address);
    return read(I.Seg, I.Index);
  }

  void store(const vm::Inst &I, ValueId Value) {
    if (std::optional<GlobalId> G = globalOf(I))
      emit(Op::StoreGlobal, Value, *G);
    else if (std::optional<ValueId> Address = addressOf(I))
      emit(Op::Store, {*Address, Value});
    else
      write(I.Seg, I.Index, Value);
  }

  /// `constant` needs no variables, so the stack borrows its numbers.
  static constexpr Segment StackSlots = Segment::Constant;

  const Survey &All;
  const FunctionSurvey &Own;
  const vm::Function &Code;
  GlobalTable &Globals;
  Origin From;
  Function F;
  BlockId Current = 0;
  Variables Vars;
  llvm::DenseMap<std::pair<unsigned, unsigned>, VariableId> VariableIds;
  llvm::SmallVector<ValueId, 16> Stack;
};

} // namespace

static void markBuiltins(Module &M) {
  bool HasOwnHeap = llvm::any_of(
      M.Functions, [](const Function &F) { return F.Name == "Memory.alloc" && !F.IsBundled; });
  for (Function &F : M.Functions) {
    Builtin Kind = builtinNamed(F.Name, F.Params.size());
    F.IsBuiltin = F.IsBundled && Kind != Builtin::None && !(HasOwnHeap && allocates(Kind));
  }
}

static void liftProgram(Program &Prog, PassContext &Pass) {
  Survey All;
  if (std::optional<Obstacle> Problem = survey(Prog.VM, All))
    return Pass.useStandardMapping(Problem->At, Problem->Reason);
  Module M;
  M.Entry = All.Entry;
  GlobalTable Globals(Prog.VM, M, Prog.Ctx);
  for (const FunctionSurvey &F : All.Functions)
    M.Functions.push_back(FunctionLifter(All, F, Globals).lift());
  markBuiltins(M);
  warnOfLowAddresses(M, Prog.Ctx);
  Prog.SSA = std::move(M);
}

static RegisterLowering Reg("lift", "Turn VM code into SSA", IR::VM, IR::SSA, liftProgram);
