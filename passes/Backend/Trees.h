//===- Trees.h - The back end's view of a function --------------------------------------------===//
// Hack has one data register, so a value either flows straight into its user through D, or rests
// in RAM. This form says which: statements assign expression trees to variables, and every tree can
// be computed in D and A alone, with no temporary.
#pragma once

#include "jackc/Hack/Assembly.h"
#include "jackc/SSA/Module.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"

#include <optional>

namespace jackc::backend {

using ssa::BlockId;
using ssa::FunctionId;
using ssa::NoId;
using NodeId = uint32_t;
using VarId = uint32_t;

enum class NodeKind : uint8_t {
  Const,  ///< Imm
  Table,  ///< The ROM address of table number Imm.
  Var,    ///< Variable number Imm.
  Load,   ///< RAM[term]
  Not,    ///< ~term
  Double, ///< term + term
  Sum,    ///< Imm + the terms, each with its sign.
  And,    ///< Of all the terms.
  Or,
  Truth, ///< -1 if the term passes the jump condition Imm, else 0.

  // Of these only the sign counts. They compare exactly, also where a subtraction would overflow.
  Below,          ///< (v, x): negative if v < x, where v is a variable or a load.
  AtMost,         ///< (v, ~x): negative if v <= x.
  EitherNegative, ///< (x): negative if x is, or if Imm + the term with its sign is. Where x is a
                  ///< variable, a second term gives the same without a jump.
};

struct Term {
  NodeId Id = NoId;
  bool IsNegated = false;
};

struct Node {
  NodeKind Kind = NodeKind::Const;
  int32_t Imm = 0;
  /// At most one term needs D; the others can be reached through A alone.
  llvm::SmallVector<Term, 2> Terms;
  Origin From = Origin::None;
  /// The instructions that bring the value into A without touching D, or NeedsD.
  uint8_t CostInA = NeedsD;
  uint16_t Size = 1;
  bool ReadsRam = false;

  static constexpr uint8_t NeedsD = UINT8_MAX;
  bool is(NodeKind Other) const { return Kind == Other; }
  bool needsD() const { return CostInA == NeedsD; }
  NodeId only() const { return Terms.front().Id; }
};

struct Variable {
  llvm::StringRef Name;
  ssa::GlobalId Global = NoId;
  /// Set by assignSlots: the place in the function's frame. A global has none.
  unsigned Slot = NoId;
  /// Set by placeFrames.
  uint16_t Address = 0;
  /// A global that only carries an argument to a callee, so that no caller needs what it held.
  bool IsScratch = false;

  bool isGlobal() const { return Global != NoId; }
};

enum class StatementKind : uint8_t {
  Assign,  ///< Result = Value. Once frames are placed, Target reads Result.
  Store,   ///< Target = Value, where Target is a Load node. Result, if any, gets the value too.
  Fetch,   ///< Result = the table entry at Value.
  Call,    ///< Result, if any, = Callee(Arguments), and Value, if any, goes along in D.
  Receive, ///< Result = the argument that arrived in D.
  Push,    ///< Value goes on the stack.
  Pop,     ///< Result comes off it.
};

struct Statement {
  StatementKind Kind = StatementKind::Assign;
  Origin From = Origin::None;
  VarId Result = NoId;
  NodeId Value = NoId;
  NodeId Target = NoId;

  FunctionId Callee = NoId;
  /// NoId for one that is in its place already.
  llvm::SmallVector<NodeId, 2> Arguments;
  uint16_t SavedWords = 0; ///< Pushed for this call.

  bool is(StatementKind Other) const { return Kind == Other; }
  static Statement assign(VarId Result, NodeId Value, Origin From) {
    return {StatementKind::Assign, From, Result, Value, NoId, NoId, {}, 0};
  }
  static Statement of(StatementKind Kind, Origin From) {
    return {Kind, From, NoId, NoId, NoId, NoId, {}, 0};
  }
};

/// With two successors, a block goes to the first if Value passes When. With none, it returns
/// Value, if any, or it ends in a call that never returns.
struct Block {
  std::vector<Statement> Code;
  llvm::SmallVector<BlockId, 2> Succs;
  NodeId Value = NoId;
  hack::Jump When = hack::Jump::JNE;
  bool Returns = false;
  Origin ExitFrom = Origin::None;

  /// Estimated runs for one call of the function, and the share of them that go to Succs[0].
  float Frequency = 1;
  float FirstShare = 1;

  float edgeFrequency(unsigned Index) const {
    return Frequency * (Index == 0 ? FirstShare : 1 - FirstShare);
  }
};

struct Function {
  FunctionId Id = NoId;
  const ssa::Function *Source = nullptr;
  std::vector<Node> Nodes;
  std::vector<Variable> Vars;
  std::vector<Block> Blocks;
  std::vector<VarId> Params;
  unsigned FrameSize = 0;
  unsigned FrameBase = 0;
  bool CallsItself = false;
  hack::Frame Layout;

  const Node &operator[](NodeId Id) const { return Nodes[Id]; }

  VarId addVariable(llvm::StringRef Name, ssa::GlobalId Global = NoId);
  NodeId addNode(NodeKind Kind, int32_t Imm, llvm::ArrayRef<Term> Terms, Origin From);
  NodeId constant(int16_t Value) { return addNode(NodeKind::Const, Value, {}, Origin::None); }
  NodeId read(VarId Var) { return addNode(NodeKind::Var, Var, {}, Origin::None); }

  /// The variable that \p Id reads, if that is all it does.
  std::optional<VarId> asVariable(NodeId Id) const;
  bool reads(NodeId Id, VarId Var) const;
  void forEachRead(NodeId Id, llvm::function_ref<void(VarId)> Visit) const;
  void forEachRead(const Statement &S, llvm::function_ref<void(VarId)> Visit) const;

  std::vector<llvm::SmallVector<BlockId, 2>> predecessors() const;
  /// The blocks that the entry reaches, each before its successors except around loops.
  std::vector<BlockId> reversePostOrder() const;
};

struct Move {
  VarId To;
  NodeId Value;
};

/// Appends assignments that act as if all \p Moves were made at once.
void appendParallelMoves(Function &F, std::vector<Move> Moves, Origin From,
                         std::vector<Statement> &Code);

} // namespace jackc::backend
