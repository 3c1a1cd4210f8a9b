//===- Verifier.cpp - Checking the rules of Module.h ------------------------------------------===//
#include "Verifier.h"

#include "Spelling.h"

#include "jackc/SSA/Dominators.h"
#include "jackc/SSA/Editing.h"
#include "jackc/SSA/Effects.h"
#include "jackc/SSA/Text.h"
#include "jackc/Support/Failure.h"
#include "jackc/Support/Platform.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

namespace jackc::ssa {
namespace {

/// Each check may rely on those before it.
class FunctionVerifier {
public:
  FunctionVerifier(const Module &M, const Function &F)
      : M(M), F(F), Positions(F.Values.size(), NoId) {}

  std::optional<Flaw> run() {
    if (checkParams() && checkBlocks() && checkEdges())
      checkUses();
    return Found;
  }

private:
  bool require(bool Holds, const char *Problem, ValueId At = NoId) {
    if (Holds)
      return true;
    std::string What = At == NoId ? "" : "'" + mnemonic(F[At].Opcode).str() + "' ";
    Found = {"in " + F.Name.str() + ": " + What + Problem, At == NoId ? F.From : F[At].From};
    return false;
  }

  bool isParam(ValueId V) const {
    auto Number = static_cast<size_t>(F[V].Imm);
    return F[V].is(Op::Param) && Number < F.Params.size() && F.Params[Number] == V;
  }

  bool checkParams() {
    return llvm::all_of(F.Params, [&](ValueId V) {
      return require(V < F.Values.size() && isParam(V), "a parameter has the wrong number");
    });
  }

  bool checkBlocks() {
    if (!require(!F.Blocks.empty(), "there is no block") ||
        !require(F.Blocks[0].Preds.empty(), "the entry block has a predecessor"))
      return false;
    for (BlockId B = 0; B < F.Blocks.size(); ++B) {
      if (!require(!F.Blocks[B].Insts.empty(), "a block is empty"))
        return false;
      for (size_t Index = 0; Index < F.Blocks[B].Insts.size(); ++Index)
        if (!checkPosition(B, Index) || !checkShape(F.Blocks[B].Insts[Index]))
          return false;
    }
    for (ValueId V = 0; V < F.Values.size(); ++V)
      if (!require(F[V].Parent == NoId || Positions[V] != NoId, "is missing from its block", V))
        return false;
    return true;
  }

  bool checkPosition(BlockId B, size_t Index) {
    const std::vector<ValueId> &Insts = F.Blocks[B].Insts;
    ValueId V = Insts[Index];
    bool IsLast = Index + 1 == Insts.size();
    return require(V < F.Values.size() && !F[V].isLeaf(), "a block holds what is no instruction") &&
           require(F[V].Parent == B, "names the wrong block as its own", V) &&
           require(std::exchange(Positions[V], Index) == NoId, "stands twice", V) &&
           require(F[V].isTerminator() || !IsLast, "ends a block, but is no terminator", V) &&
           require(!F[V].isTerminator() || IsLast, "stands before the end of its block", V) &&
           require(!F[V].is(Op::Phi) || Index == 0 || F[Insts[Index - 1]].is(Op::Phi),
                   "does not open its block", V);
  }

  /// The bound of the instruction's Imm.
  size_t countChoices(const Inst &I) const {
    if (I.is(Op::Call))
      return M.Functions.size();
    if (I.is(Op::LoadGlobal) || I.is(Op::StoreGlobal))
      return M.Globals.size();
    return accessesRam(I) ? region::Count : SIZE_MAX;
  }

  size_t countOperands(const Inst &I) const {
    switch (I.Opcode) {
    case Op::Phi:
      return F.Blocks[I.Parent].Preds.size();
    case Op::Call:
      return M.Functions[I.Imm].Params.size();
    case Op::Return:
      return F.HasResult;
    case Op::LoadGlobal:
    case Op::Jump:
    case Op::Unreachable:
      return 0;
    case Op::Neg:
    case Op::Not:
    case Op::Load:
    case Op::StoreGlobal:
    case Op::Fetch:
    case Op::Branch:
      return 1;
    default:
      return 2;
    }
  }

  bool checkShape(ValueId V) {
    const Inst &I = F[V];
    const auto &Succs = F.Blocks[I.Parent].Succs;
    size_t Targets = I.is(Op::Branch) ? 2 : I.is(Op::Jump);
    return require(static_cast<uint32_t>(I.Imm) < countChoices(I),
                   "names a function, global or region that does not exist", V) &&
           require(I.Operands.size() == countOperands(I), "has the wrong number of operands", V) &&
           require(!I.isTerminator() || Succs.size() == Targets, "has the wrong number of targets",
                   V) &&
           require(!I.is(Op::Branch) || Succs[0] != Succs[1], "has the same target twice", V);
  }

  bool checkEdges() {
    llvm::DenseSet<std::pair<BlockId, BlockId>> Edges;
    for (BlockId B = 0; B < F.Blocks.size(); ++B)
      for (BlockId Succ : F.Blocks[B].Succs)
        Edges.insert({B, Succ});
    bool Agree = true;
    for (BlockId B = 0; B < F.Blocks.size(); ++B)
      for (BlockId Pred : F.Blocks[B].Preds)
        Agree &= Edges.erase({Pred, B});
    return require(Agree && Edges.empty(), "predecessors and successors disagree");
  }

  bool isValidLeaf(ValueId V) const {
    if (F[V].is(Op::Const))
      return F[V].Imm == wrap(F[V].Imm);
    return F[V].is(Op::Table) ? static_cast<size_t>(F[V].Imm) < M.Tables.size() : isParam(V);
  }

  bool checkUse(const Dominators &Dom, ValueId User, size_t Index) {
    ValueId V = F[User].Operands[Index];
    if (!require(V < F.Values.size(), "uses a value that does not exist", User))
      return false;
    if (F[V].isLeaf())
      return require(isValidLeaf(V), "uses a constant, table or parameter out of range", User);
    if (!require(F[V].Parent != NoId, "uses a value that was removed", User) ||
        !require(hasValue(M, F[V]), "uses an instruction that has no result", User))
      return false;
    bool IsPhi = F[User].is(Op::Phi);
    BlockId At = IsPhi ? F.Blocks[F[User].Parent].Preds[Index] : F[User].Parent;
    bool ComesFirst = At == F[V].Parent ? IsPhi || Positions[V] < Positions[User]
                                        : Dom.dominates(F[V].Parent, At);
    return require(ComesFirst, "uses a value that is not defined on every path to it", User);
  }

  bool checkUses() {
    Dominators Dom(F);
    for (BlockId B = 0; B < F.Blocks.size(); ++B)
      if (!require(Dom.position(B) != NoId, "ends a block that is unreachable",
                   F.Blocks[B].terminator()))
        return false;
    for (const Block &B : F.Blocks)
      for (ValueId V : B.Insts)
        for (size_t Index = 0; Index < F[V].Operands.size(); ++Index)
          if (!checkUse(Dom, V, Index))
            return false;
    return true;
  }

  const Module &M;
  const Function &F;
  std::vector<unsigned> Positions; ///< Of each instruction in its block.
  std::optional<Flaw> Found;
};

} // namespace

std::optional<Flaw> findFlaw(const Module &M) {
  if (M.Entry >= M.Functions.size())
    return Flaw{"there is no entry function", Origin::None};
  if (const Function &Entry = M.Functions[M.Entry]; !Entry.Params.empty())
    return Flaw{"the entry function has parameters", Entry.From};
  for (const Function &F : M.Functions)
    if (std::optional<Flaw> Found = FunctionVerifier(M, F).run())
      return Found;
  return std::nullopt;
}

llvm::Error verify(const Module &M) {
  if (std::optional<Flaw> Found = findFlaw(M))
    return failure(Found->Message);
  return llvm::Error::success();
}

} // namespace jackc::ssa
