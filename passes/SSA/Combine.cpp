//===- Combine.cpp - Constant folding and algebraic identities --------------------------------===//
// Besides making code shorter, the rules give it one shape that other passes can rely on: a
// constant is the right operand, is added and not subtracted, and is added last.
#include "Simplify.h"

#include "jackc/SSA/Dominators.h"
#include "jackc/SSA/Uses.h"
#include "jackc/Support/Platform.h"

#include "llvm/ADT/STLExtras.h"

namespace jackc::ssa {

static bool isBooleanWithin(const Function &F, ValueId V, unsigned Depth) {
  const Inst &I = F[V];
  if (I.is(Op::Const))
    return I.Imm == 0 || I.Imm == -1;
  if (I.is(Op::Eq) || I.is(Op::Lt))
    return true;
  bool KeepsBooleans = I.is(Op::And) || I.is(Op::Or) || I.is(Op::Not) || I.is(Op::Phi);
  return KeepsBooleans && Depth > 0 && I.Operands.size() <= 3 &&
         llvm::all_of(I.Operands,
                      [&](ValueId Part) { return isBooleanWithin(F, Part, Depth - 1); });
}

bool isBoolean(const Function &F, ValueId V) { return isBooleanWithin(F, V, 5); }

namespace {

/// An operand as the rules see it.
struct Term {
  ValueId Id;
  Op Opcode;
  int Imm;
  ValueId Left, Right;

  operator ValueId() const { return Id; }
  bool is(Op Other) const { return Opcode == Other; }
  bool isConstant() const { return is(Op::Const); }
  bool equals(int Value) const { return isConstant() && Imm == Value; }
};

class Combiner {
public:
  explicit Combiner(Function &F) : F(F), Uses(countUses(F)), Replaced(F) {}

  bool run() {
    for (BlockId B : reversePostOrder(F)) {
      Current = B;
      Old.swap(F.Blocks[B].Insts);
      F.Blocks[B].Insts.clear();
      for (ValueId V : Old)
        visit(V);
    }
    return Replaced.apply() || Changed;
  }

private:
  void visit(ValueId V) {
    Replaced.resolveOperands(V);
    From = F[V].From;
    ValueId Better = NoId;
    if (F[V].is(Op::Phi))
      Better = foldPhi(V);
    else if (F[V].is(Op::Branch))
      foldBranch(V);
    else if (isArithmetic(F[V].Opcode))
      Better = fold(F[V].Opcode, F[V].Operands.front(), F[V].Operands.back());
    if (Better == NoId)
      return F.Blocks[Current].Insts.push_back(V);
    Uses.resize(F.Values.size());
    Uses[Better] += Uses[V];
    Replaced.replace(V, Better);
  }

  Term term(ValueId V) const {
    const Inst &I = F[V];
    bool HasParts = isArithmetic(I.Opcode);
    return {V, I.Opcode, I.Imm, HasParts ? I.Operands.front() : NoId,
            HasParts ? I.Operands.back() : NoId};
  }
  ValueId number(int Value) { return F.constant(wrap(Value)); }
  bool hasConstant(Term T, Op Opcode) const { return T.is(Opcode) && F[T.Right].is(Op::Const); }
  int constantIn(Term T) const { return F[T.Right].Imm; }
  /// Whether taking \p T apart makes it dead, without moving its work to a hotter place.
  bool isPrivate(Term T) const {
    return F[T].Parent == Current && (T.Id >= Uses.size() || Uses[T] <= 1);
  }

  /// The simplest value for an operation, which is appended to the block if it is new.
  ValueId make(Op Opcode, ValueId X, ValueId Y) {
    if (ValueId Better = fold(Opcode, X, Y); Better != NoId)
      return Better;
    bool IsUnary = Opcode == Op::Neg || Opcode == Op::Not;
    return append(F, Current, IsUnary ? makeInst(Opcode, X, From) : makeInst(Opcode, {X, Y}, From));
  }
  ValueId make(Op Opcode, ValueId X) { return make(Opcode, X, X); }
  ValueId offset(ValueId X, int Amount) { return make(Op::Add, X, number(Amount)); }

  /// A better value for an operation, or NoId.
  ValueId fold(Op Opcode, ValueId Left, ValueId Right) {
    Term X = term(Left), Y = term(Right);
    if (X.isConstant() && Y.isConstant())
      return number(evaluate(Opcode, X.Imm, Y.Imm));
    if (X.isConstant() && Opcode != Op::Sub && Opcode != Op::Lt)
      return make(Opcode, Y, X);
    switch (Opcode) {
    case Op::Add:
      return Y.isConstant() ? foldOffset(X, Y.Imm) : foldAdd(X, Y);
    case Op::Sub:
      return foldSub(X, Y);
    case Op::Neg:
      return foldNeg(X);
    case Op::Not:
      return foldNot(X);
    case Op::Eq:
      return foldEq(X, Y);
    case Op::Lt:
      return X.Id == Y.Id || X.equals(INT16_MAX) || Y.equals(INT16_MIN) ? number(0) : NoId;
    default:
      return foldLogic(Opcode, X, Y);
    }
  }

  // clang-format off
  ValueId foldOffset(Term X, int Amount) {
    if (Amount == 0) return X;
    if (hasConstant(X, Op::Add)) return offset(X.Left, constantIn(X) + Amount);
    if (!isPrivate(X)) return NoId;
    if (X.is(Op::Neg)) return make(Op::Sub, number(Amount), X.Left);
    if (X.is(Op::Not)) return make(Op::Sub, number(Amount - 1), X.Left);
    if (X.is(Op::Sub) && term(X.Left).isConstant())
      return make(Op::Sub, number(F[X.Left].Imm + Amount), X.Right);
    return NoId;
  }

  ValueId foldAdd(Term X, Term Y) {
    for (auto [A, B] : {std::pair(X, Y), std::pair(Y, X)}) {
      if (B.is(Op::Neg)) return make(Op::Sub, A, B.Left);
      if (B.is(Op::Sub) && B.Right == A) return B.Left;
      if (hasConstant(B, Op::Add) && isPrivate(B) && A.Id != B.Id)
        return offset(make(Op::Add, A, B.Left), constantIn(B));
    }
    return NoId;
  }

  ValueId foldSub(Term X, Term Y) {
    if (X.Id == Y.Id) return number(0);
    if (Y.isConstant()) return offset(X, -Y.Imm);
    if (X.equals(0)) return make(Op::Neg, Y);
    if (X.equals(-1)) return make(Op::Not, Y);
    if (Y.is(Op::Neg)) return make(Op::Add, X, Y.Left);
    if (X.is(Op::Add) && X.Left == Y) return X.Right;
    if (X.is(Op::Add) && X.Right == Y) return X.Left;
    if (X.is(Op::Sub) && X.Left == Y) return make(Op::Neg, X.Right);
    if (Y.is(Op::Sub) && Y.Left == X) return Y.Right;
    if (Y.is(Op::Add) && Y.Left == X) return make(Op::Neg, Y.Right);
    if (Y.is(Op::Add) && Y.Right == X) return make(Op::Neg, Y.Left);
    if (hasConstant(Y, Op::And) && Y.Left == X) return make(Op::And, X, number(~constantIn(Y)));
    if (hasConstant(X, Op::And) && hasConstant(Y, Op::And) && X.Left == Y.Left &&
        (constantIn(Y) & ~constantIn(X)) == 0)
      return make(Op::And, X, number(~constantIn(Y)));
    if (hasConstant(X, Op::Add) && isPrivate(X))
      return offset(make(Op::Sub, X.Left, Y), constantIn(X));
    if (hasConstant(Y, Op::Add) && isPrivate(Y))
      return make(Op::Sub, offset(X, -constantIn(Y)), Y.Left);
    return NoId;
  }

  ValueId foldNeg(Term X) {
    if (X.is(Op::Neg)) return X.Left;
    if (X.is(Op::Not)) return offset(X.Left, 1);
    if (X.is(Op::Sub) && isPrivate(X)) return make(Op::Sub, X.Right, X.Left);
    return NoId;
  }

  ValueId foldNot(Term X) {
    if (X.is(Op::Not)) return X.Left;
    if (X.is(Op::Neg)) return offset(X.Left, -1);
    return NoId;
  }

  /// And and Or, which mirror each other.
  ValueId foldLogic(Op Opcode, Term X, Term Y) {
    int Neutral = Opcode == Op::And ? -1 : 0;
    Op Dual = Opcode == Op::And ? Op::Or : Op::And;
    if (X.Id == Y.Id || Y.equals(Neutral)) return X;
    if (Y.equals(~Neutral)) return Y;
    if (Y.isConstant() && hasConstant(X, Opcode))
      return make(Opcode, X.Left, make(Opcode, X.Right, Y));
    for (auto [A, B] : {std::pair(X, Y), std::pair(Y, X)}) {
      if (B.is(Op::Not) && B.Left == A) return number(~Neutral);
      if (B.is(Opcode) && (B.Left == A || B.Right == A)) return B;
      if (B.is(Dual) && (B.Left == A || B.Right == A)) return A;
    }
    if (X.is(Op::Not) && Y.is(Op::Not) && isPrivate(X) && isPrivate(Y))
      return make(Op::Not, make(Dual, X.Left, Y.Left));
    return NoId;
  }

  ValueId foldEq(Term X, Term Y) {
    if (X.Id == Y.Id) return number(-1);
    if (!Y.isConstant()) return NoId;
    if (isBoolean(F, X)) return Y.equals(-1) ? X : Y.equals(0) ? make(Op::Not, X) : number(0);
    if (X.is(Op::Not)) return make(Op::Eq, X.Left, number(~Y.Imm));
    if (X.is(Op::Neg)) return make(Op::Eq, X.Left, number(-Y.Imm));
    // One bit is tested against zero.
    if (hasConstant(X, Op::And) && X.Right == Y && llvm::isPowerOf2_32(Y.Imm & 0xFFFF))
      return make(Op::Not, make(Op::Eq, X, number(0)));
    if (hasConstant(X, Op::Add) && isPrivate(X))
      return make(Op::Eq, X.Left, number(Y.Imm - constantIn(X)));
    return NoId;
  }
  // clang-format on

  ValueId foldPhi(ValueId Phi) const {
    ValueId Only = NoId;
    for (ValueId Operand : F[Phi].Operands) {
      if (Operand != Phi && Only != NoId && Operand != Only)
        return NoId;
      if (Operand != Phi)
        Only = Operand;
    }
    return Only;
  }

  /// A branch on the opposite of a value swaps its targets instead.
  void foldBranch(ValueId Branch) {
    for (;;) {
      Term X = term(F[Branch].Operands[0]);
      bool IsOpposite =
          (X.is(Op::Not) && isBoolean(F, X.Left)) || (X.is(Op::Eq) && isConstant(F, X.Right, 0));
      if (!IsOpposite)
        return;
      F[Branch].Operands[0] = X.Left;
      std::swap(F.Blocks[Current].Succs[0], F.Blocks[Current].Succs[1]);
      Changed = true;
    }
  }

  Function &F;
  std::vector<unsigned> Uses; ///< Only a guide to what pays: no rule needs them to be right.
  Replacements Replaced;
  std::vector<ValueId> Old; ///< The current block's instructions, while it is built anew.
  BlockId Current = 0;
  Origin From = Origin::None;
  bool Changed = false;
};

} // namespace

bool combineInstructions(Function &F) { return Combiner(F).run(); }

} // namespace jackc::ssa
