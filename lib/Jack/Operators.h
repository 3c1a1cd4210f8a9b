//===- Operators.h - Jack's binary operators, beside C's --------------------------------------===//
#pragma once

#include "jackc/Jack/AST.h"

namespace jackc::jack {

/// The binary operator, Jack's or another language's, that the source has at \p Loc; or "".
llvm::StringRef binaryOperatorAt(SourceLoc Loc);

inline bool isComparison(char Operator) { return llvm::StringRef("<>=").contains(Operator); }

/// How tightly C binds \p Operator; more is tighter.
unsigned precedenceInC(llvm::StringRef Operator);

/// The source of the operands \p First to \p Last of \p Chain.
llvm::StringRef textOfOperands(const Expr &Chain, size_t First, size_t Last);

} // namespace jackc::jack
