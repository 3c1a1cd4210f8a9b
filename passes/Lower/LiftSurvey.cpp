//===- LiftSurvey.cpp - The blocks and stack depths of VM functions ---------------------------===//
// SSA has no stack. It can stand in for one only where each command finds the stack at one known
// depth, and no function reaches outside its own part of it.
#include "Lift.h"

#include "llvm/ADT/STLExtras.h"

namespace jackc::lift {

using vm::Op;

static bool endsBlock(const vm::Inst &I) {
  return I.is(Op::Goto) || I.is(Op::IfGoto) || I.is(Op::Return);
}

/// The last block is empty: there, control runs off the function's end.
static std::vector<CommandBlock> splitIntoBlocks(llvm::ArrayRef<vm::Inst> Code) {
  std::vector<CommandBlock> Blocks;
  llvm::StringMap<unsigned> Labels;
  for (size_t Begin = 0, End = 1; Begin < Code.size(); ++End) {
    if (End < Code.size() && !Code[End].is(Op::Label) && !endsBlock(Code[End - 1]))
      continue;
    if (Code[Begin].is(Op::Label))
      Labels[Code[Begin].Name] = Blocks.size();
    Blocks.push_back({Code.slice(Begin, End - Begin), {}, {}});
    Begin = End;
  }
  for (unsigned B = 0; B < Blocks.size(); ++B) {
    const vm::Inst &Last = Blocks[B].Commands.back();
    auto &Succs = Blocks[B].Succs;
    if (Last.is(Op::Goto) || Last.is(Op::IfGoto))
      Succs.push_back(Labels.lookup(Last.Name));
    if (!Last.is(Op::Goto) && !Last.is(Op::Return) && !llvm::is_contained(Succs, B + 1))
      Succs.push_back(B + 1);
  }
  Blocks.emplace_back();
  return Blocks;
}

/// How many values \p I pops, and how many it pushes.
static std::pair<unsigned, unsigned> stackEffect(const vm::Inst &I) {
  switch (I.Opcode) {
  case Op::Push:
    return {0, 1};
  case Op::Pop:
  case Op::IfGoto:
  case Op::Return:
    return {1, 0};
  case Op::Neg:
  case Op::Not:
    return {1, 1};
  case Op::Label:
  case Op::Goto:
    return {0, 0};
  case Op::Call:
    return {I.Index, 1};
  default:
    return {2, 1};
  }
}

static bool accesses(const vm::Inst &I, vm::Segment Seg) { return I.isPush(Seg) || I.isPop(Seg); }

static std::optional<Obstacle> surveyStack(FunctionSurvey &F) {
  F.Blocks = splitIntoBlocks(F.Code->Code);
  F.Blocks[0].Depth = 0;
  for (llvm::SmallVector<unsigned, 16> Work{0}; !Work.empty();) {
    const CommandBlock &Block = F.Blocks[Work.pop_back_val()];
    unsigned Depth = *Block.Depth;
    for (const vm::Inst &I : Block.Commands) {
      auto [Pops, Pushes] = stackEffect(I);
      if (Pops > Depth)
        return Obstacle{I.From, "this command pops more than its function has pushed"};
      if (accesses(I, vm::Segment::Local) && I.Index >= F.Code->NumLocals)
        return Obstacle{I.From, "this local is past those that the function declares"};
      if (accesses(I, vm::Segment::Argument))
        F.UsedArguments = std::max(F.UsedArguments, I.Index + 1U);
      Depth += Pushes - Pops;
    }
    for (unsigned Succ : Block.Succs) {
      CommandBlock &Next = F.Blocks[Succ];
      if (!Next.Depth)
        Work.push_back(Succ);
      else if (*Next.Depth != Depth && !Next.Commands.empty())
        return Obstacle{Next.Commands[0].From, "the stack's depth differs between the ways here"};
      Next.Depth = Depth;
    }
  }
  return std::nullopt;
}

/// Surveys Sys.init and, call by call, all that it reaches.
static std::optional<Obstacle> surveyReachable(const vm::Module &VM,
                                               std::vector<FunctionSurvey> &All) {
  llvm::StringMap<size_t> Positions;
  for (size_t Position = 0; Position < All.size(); ++Position)
    Positions[VM.Functions[Position].Name] = Position;
  std::vector<vm::Inst> Calls{vm::Inst::call("Sys.init", 0, Origin::None)};
  while (!Calls.empty()) {
    vm::Inst Call = Calls.back();
    Calls.pop_back();
    auto Found = Positions.find(Call.Name);
    if (Found == Positions.end())
      return Obstacle{Call.From, Call.Name.str() + " is not defined"};
    FunctionSurvey &Callee = All[Found->second];
    if (!Callee.Code) {
      Callee.Code = &VM.Functions[Found->second];
      if (std::optional<Obstacle> Problem = surveyStack(Callee))
        return Problem;
      for (const CommandBlock &Block : Callee.Blocks)
        llvm::copy_if(Block.Commands, std::back_inserter(Calls),
                      [&](const vm::Inst &I) { return Block.Depth && I.is(Op::Call); });
    }
    if (Call.Index < Callee.UsedArguments)
      return Obstacle{Call.From, Call.Name.str() + " uses more arguments than it is passed"};
  }
  return std::nullopt;
}

std::optional<Obstacle> survey(const vm::Module &VM, Survey &Result) {
  if (!VM.HasBootstrap)
    return Obstacle{Origin::None, "the program does not start by calling Sys.init"};
  Result.Functions.resize(VM.Functions.size());
  if (std::optional<Obstacle> Problem = surveyReachable(VM, Result.Functions))
    return Problem;
  llvm::erase_if(Result.Functions, [](const FunctionSurvey &F) { return !F.Code; });
  for (ssa::FunctionId Id = 0; Id < Result.Functions.size(); ++Id)
    Result.Ids[Result.Functions[Id].Code->Name] = Id;
  Result.Entry = Result.Ids["Sys.init"];
  surveyRegisters(Result);
  const FunctionSurvey &Entry = Result.Functions[Result.Entry];
  if (Entry.Inherited || Entry.numArguments())
    return Obstacle{Entry.Code->From, "Sys.init uses arguments or pointers that nothing has set"};
  return std::nullopt;
}

} // namespace jackc::lift
