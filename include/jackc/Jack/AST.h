//===- AST.h - A Jack class in memory ---------------------------------------------------------===//
// Nodes are plain values. Jack has no precedence, so `a + b * c` is one flat Chain and not a tree
// of operators: only real nesting, which the parser limits, makes a walker recurse.
// Names are slices of the source, so each is also its own location.
#pragma once

#include "jackc/Support/SourceManager.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace jackc::jack {

struct Subroutine;

inline bool isPrimitive(llvm::StringRef Type) {
  return Type == "int" || Type == "char" || Type == "boolean";
}

enum class Storage : uint8_t { Static, Field, Argument, Local };

struct Variable {
  llvm::StringRef Name;
  llvm::StringRef Type;
  Storage Kind = Storage::Local;
  uint16_t Index = 0; ///< In its VM segment.
};

enum class ExprKind : uint8_t {
  Integer,  ///< Value
  String,   ///< "Name"
  True,     ///< true
  False,    ///< false
  Null,     ///< null
  This,     ///< this
  Variable, ///< Name
  Element,  ///< Name[Operands[0]]
  Call,     ///< Name(Operands...) or Qualifier.Name(Operands...)
  Negate,   ///< -Operands[0]
  Not,      ///< ~Operands[0]
  Group,    ///< (Operands[0])
  Chain,    ///< Operands[0] op Operands[1] op ..., from left to right
};

struct Expr {
  ExprKind Kind = ExprKind::Integer;
  /// In a Chain, what joins this operand to those before it: one of `+ - * / & | < > =`.
  char Operator = 0;
  uint16_t Value = 0; ///< Any 16-bit word, though the source can spell only 0-32767.
  SourceLoc OperatorLoc;
  llvm::StringRef Text; ///< All of it, in the source.
  llvm::StringRef Name; ///< For a String, its characters in UTF-8, with escapes resolved.
  llvm::StringRef Qualifier;
  std::vector<Expr> Operands;

  /// Set by checking: the variable that Name names or, in a call, that Qualifier does.
  const Variable *Var = nullptr;
  /// Set by checking, if the callee's Jack source is at hand.
  const Subroutine *Callee = nullptr;

  bool is(ExprKind Other) const { return Kind == Other; }
  SourceLoc loc() const { return startOf(Text); }
  const Expr &withoutParentheses() const {
    return is(ExprKind::Group) ? Operands[0].withoutParentheses() : *this;
  }
};

enum class StmtKind : uint8_t {
  Let,    ///< let Target = Value;
  If,     ///< if (Value) Body else Else
  While,  ///< while (Value) Body
  Do,     ///< do Value;
  Return, ///< return Value;
};

struct Stmt;

struct Block {
  std::vector<Stmt> Statements;
  SourceLoc Close; ///< Its `}`.
};

struct Stmt {
  StmtKind Kind = StmtKind::Return;
  SourceLoc Loc;
  std::optional<Expr> Target; ///< A Variable or an Element.
  std::optional<Expr> Value;  ///< Only `return;` has none.
  Block Body;
  std::optional<Block> Else;

  bool is(StmtKind Other) const { return Kind == Other; }
};

enum class SubroutineKind : uint8_t { Constructor, Function, Method };

struct Subroutine {
  SubroutineKind Kind = SubroutineKind::Function;
  llvm::StringRef ReturnType;
  llvm::StringRef Name;
  std::vector<Variable> Parameters; ///< Without `this`.
  std::vector<Variable> Locals;
  Block Body;
  /// A syntax error made the parser skip some of the body, so checking it would mislead.
  bool IsDamaged = false;

  bool is(SubroutineKind Other) const { return Kind == Other; }
};

struct Class {
  llvm::StringRef Name;
  SourceFile Source;
  std::vector<Variable> Statics;
  std::vector<Variable> Fields;
  std::vector<Subroutine> Subroutines;
  /// A syntax error made the parser skip declarations.
  bool IsDamaged = false;
};

/// The keyword, or "argument" or "local".
llvm::StringRef nameOf(Storage Kind);
llvm::StringRef nameOf(SubroutineKind Kind);

/// "method int Point.distance(Point other)"
std::string signatureOf(const Class &C, const Subroutine &Sub);

/// The class to which the checked \p Call in \p Caller goes.
llvm::StringRef calleeClass(const Expr &Call, const Class &Caller);

// The walkers take nodes that are const or not.

/// Visits every statement in \p B, each before those inside it.
template <typename BlockT, typename Fn> void forEachStmt(BlockT &B, Fn &&Visit) {
  for (auto &S : B.Statements) {
    Visit(S);
    forEachStmt(S.Body, Visit);
    if (S.Else)
      forEachStmt(*S.Else, Visit);
  }
}

/// Visits \p E and all its parts, each after its operands, so that \p Visit may replace it.
template <typename ExprT, typename Fn> void forEachPart(ExprT &E, Fn &&Visit) {
  for (auto &Operand : E.Operands)
    forEachPart(Operand, Visit);
  Visit(E);
}

/// Visits every part of every expression in \p B, the targets of `let` included.
template <typename BlockT, typename Fn> void forEachExpr(BlockT &B, Fn &&Visit) {
  forEachStmt(B, [&](auto &S) {
    if (S.Target)
      forEachPart(*S.Target, Visit);
    if (S.Value)
      forEachPart(*S.Value, Visit);
  });
}

} // namespace jackc::jack
