//===- Division.cpp - Routines that divide faster than the general one ------------------------===//
// Long division, written out. Hack cannot halve, so a loop would have to work its way down from the
// divisor's largest double; here each double is a constant, or a variable of its own.
#include "Division.h"

#include "../Simplify.h"

#include "jackc/SSA/Variables.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/MathExtras.h"

namespace jackc::ssa {
namespace {

class RoutineWriter {
public:
  RoutineWriter(Division Which, llvm::StringRef Name, Origin From) : Which(Which), From(From) {
    F.Name = Name;
    F.From = From;
    F.IsBundled = true;
    for (llvm::StringRef Param :
         llvm::ArrayRef<llvm::StringRef>(Names).drop_back(!!Which.Divisor)) {
      F.Params.push_back(F.add(makeInst(Op::Param, {}, From, F.Params.size())));
      F[F.Params.back()].Name = Param;
    }
    X = F.Params[0];
    Y = Which.Divisor ? F.constant(*Which.Divisor) : F.Params[1];
    Current = addBlock(F);
  }

  Function writePositive() {
    write(Rest, X);
    if (!Which.Divisor)
      climbAndDescend();
    else if (Which.GivesRemainder && llvm::isPowerOf2_32(*Which.Divisor))
      write(Rest, emit(Op::And, {X, F.constant(*Which.Divisor - 1)}));
    else
      descendByConstants(*Which.Divisor);
    emit(Op::Return, read(Which.GivesRemainder ? Rest : Quotient));
    return finish();
  }

  Function writeSigned(FunctionId Positive, FunctionId Divide, FunctionId Multiply) {
    if (!Which.Divisor)
      returnIf(emit(Op::Lt, {Y, F.constant(1)}), [&] {
        ValueId Result = emit(Op::Call, {X, Y}, Divide);
        return Which.GivesRemainder ? emit(Op::Sub, {X, emit(Op::Call, {Result, Y}, Multiply)})
                                    : Result;
      });
    auto CallPositive = [&](ValueId Dividend) {
      return emit(Op::Call, llvm::ArrayRef<ValueId>({Dividend, Y}).take_front(F.Params.size()),
                  Positive);
    };
    returnIf(emit(Op::Lt, {F.constant(-1), X}), [&] { return CallPositive(X); });
    // Taking the divisor off once keeps the size of -32768 in range.
    ValueId Sum = emit(Op::Add, {X, Y});
    returnIf(emit(Op::Lt, {F.constant(0), Sum}),
             [&] { return Which.GivesRemainder ? X : F.constant(0); });
    emit(Op::Return,
         emit(Which.GivesRemainder ? Op::Neg : Op::Not, CallPositive(emit(Op::Neg, Sum))));
    return finish();
  }

private:
  ValueId emit(Op Opcode, llvm::ArrayRef<ValueId> Operands, int32_t Imm = 0) {
    return append(F, Current, makeInst(Opcode, Operands, From, Imm));
  }
  ValueId read(VariableId Var) { return append(F, Current, Variables::read(Var, From)); }
  void write(VariableId Var, ValueId V) { append(F, Current, Variables::write(Var, V, From)); }
  ValueId isNegative(ValueId V) { return emit(Op::Lt, {V, F.constant(0)}); }

  /// Goes on in a new block where \p Condition is zero.
  void jumpIf(ValueId Condition, BlockId Target) {
    emit(Op::Branch, Condition);
    BlockId Next = addBlock(F);
    addEdge(F, Current, Target);
    addEdge(F, std::exchange(Current, Next), Next);
  }
  void fallInto(BlockId Next) {
    emit(Op::Jump, {});
    addEdge(F, std::exchange(Current, Next), Next);
  }
  void returnIf(ValueId Condition, llvm::function_ref<ValueId()> Result) {
    BlockId Taken = addBlock(F);
    jumpIf(Condition, Taken);
    BlockId Next = std::exchange(Current, Taken);
    emit(Op::Return, Result());
    Current = Next;
  }
  /// Label n is where n bits of the quotient are left to find.
  std::vector<BlockId> addLabels(unsigned Bits) {
    std::vector<BlockId> Labels;
    while (Labels.size() <= Bits)
      Labels.push_back(addBlock(F));
    return Labels;
  }
  void setBit(unsigned Bit) {
    write(Quotient, emit(Op::Add, {read(Quotient), F.constant(1 << Bit)}));
  }

  void descendByConstants(int Divisor) {
    unsigned Bits = llvm::Log2_32(INT16_MAX / Divisor) + 1;
    std::vector<BlockId> Labels = addLabels(Bits);
    // Most dividends are small, and skip the high bits.
    for (unsigned Left = BitsPerSkip; Left + 1 < Bits; Left += BitsPerSkip)
      jumpIf(emit(Op::Lt, {X, F.constant(Divisor << Left)}), Labels[Left]);
    for (unsigned Bit = Bits; Bit-- > 0;) {
      fallInto(Labels[Bit + 1]);
      ValueId Part = F.constant(Divisor << Bit);
      if (llvm::isPowerOf2_32(Divisor)) {
        jumpIf(emit(Op::Eq, {emit(Op::And, {X, Part}), F.constant(0)}), Labels[Bit]);
      } else {
        jumpIf(emit(Op::Lt, {read(Rest), Part}), Labels[Bit]);
        write(Rest, emit(Op::Sub, {read(Rest), Part}));
      }
      setBit(Bit);
    }
    fallInto(Labels[0]);
  }

  void climbAndDescend() {
    constexpr unsigned Bits = 15;
    std::vector<BlockId> Labels = addLabels(Bits);
    // A double may wrap, but its distance from the dividend does not.
    std::vector<VariableId> Doubles;
    for (ValueId Double = Y; Doubles.size() < Bits; Double = emit(Op::Add, {Double, Double})) {
      jumpIf(isNegative(emit(Op::Sub, {X, Double})), Labels[Doubles.size()]);
      Doubles.push_back(Vars.create());
      write(Doubles.back(), Double);
    }
    for (unsigned Bit = Bits; Bit-- > 0;) {
      fallInto(Labels[Bit + 1]);
      ValueId Less = emit(Op::Sub, {read(Rest), read(Doubles[Bit])});
      jumpIf(isNegative(Less), Labels[Bit]);
      write(Rest, Less);
      setBit(Bit);
    }
    fallInto(Labels[0]);
  }

  Function finish() {
    Vars.promote(F);
    simplify(F);
    return std::move(F);
  }

  static constexpr llvm::StringRef Names[] = {"x", "y"};
  static constexpr unsigned BitsPerSkip = 5;

  Division Which;
  Origin From;
  Function F;
  BlockId Current = 0;
  Variables Vars;
  VariableId Rest = Vars.create("rest"), Quotient = Vars.create("quotient");
  ValueId X = NoId, Y = NoId;
};

} // namespace

FunctionId DivisionRoutines::get(Division Which, FunctionId Divide, FunctionId Multiply) {
  if (Made.count(Which))
    return Made[Which];
  std::string Name = Which.GivesRemainder ? "Math:remainder" : "Math:quotient";
  Name += Which.IsPositive ? "OfPositive" : "";
  Name += Which.Divisor ? "By" + std::to_string(*Which.Divisor) : "";
  while (llvm::any_of(M.Functions, [&](const Function &F) { return F.Name == Name; }))
    Name += "_";
  RoutineWriter Writer(Which, Ctx.intern(Name), M.Functions[Divide].From);
  Function Routine =
      Which.IsPositive
          ? Writer.writePositive()
          : Writer.writeSigned(get({Which.Divisor, Which.GivesRemainder, true}, Divide, Multiply),
                               Divide, Multiply);
  M.Functions.push_back(std::move(Routine));
  return Made[Which] = M.Functions.size() - 1;
}

} // namespace jackc::ssa
