//===- SelectStatement.h - The instructions for a statement -----------------------------------===//
#pragma once

#include "SelectExpression.h"

namespace jackc::backend {

/// Several ways are returned where they leave different things in A and D: which is best depends on
/// what follows.
class StatementSelector {
public:
  /// \p Program is indexed by FunctionId.
  StatementSelector(const Function &F, llvm::ArrayRef<Function> Program, Context &Ctx);

  /// The label of the function, and the code that keeps its return address.
  Path prologue();
  /// \p Number tells the statement from all others of the function.
  Paths select(const Statement &S, unsigned Number, Registers Before);
  /// The jumps at the end of \p B, which \p Next follows in ROM.
  Paths selectExit(const Block &B, BlockId Next, Registers Before);

  llvm::StringRef labelOf(BlockId B) const { return Names.local("block", B); }
  std::vector<hack::Inst> coldCode() const { return Expressions.coldCode(); }

private:
  Paths store(NodeId Place, NodeId Value, const Path &Start, Origin From, bool MustKeepInD);
  void storeFromAddressInD(NodeId Place, NodeId Value, const Path &Start, Origin From,
                           std::vector<Ready> &Out);
  Path call(const Statement &S, unsigned Number, Path Code);
  Path fetch(const Statement &S, unsigned Number, Path Code);
  Path keepResult(const Statement &S, Path Code);
  Paths branch(const Block &B, BlockId Next, const Path &Start);
  Path leave(const Block &B, Path Code);

  const Function &F;
  llvm::ArrayRef<Function> Program;
  Context &Ctx;
  Labels Names;
  ExpressionSelector Expressions;
};

} // namespace jackc::backend
