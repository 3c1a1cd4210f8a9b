//===- Generate.cpp - From a checked class to VM code -----------------------------------------===//
// The code is the desktop compiler's, command for command and label for label, so that students can
// compare it with their own. Making it better is the optimizers' job.
#include "jackc/Jack/AST.h"
#include "jackc/Jack/Frontend.h"

#include "llvm/Support/ConvertUTF.h"

using namespace jackc;
using namespace jackc::jack;
using llvm::StringRef;
using vm::Inst;
using vm::Op;
using vm::Segment;

static Segment segmentOf(const Variable &Var) {
  static constexpr Segment Segments[] = {Segment::Static, Segment::This, Segment::Argument,
                                         Segment::Local};
  return Segments[static_cast<unsigned>(Var.Kind)];
}

static void describe(llvm::ArrayRef<Variable> Variables, std::vector<vm::Variable> &Into) {
  for (const Variable &Var : Variables)
    Into.push_back({Var.Name, Var.Type});
}

namespace {

/// Writes the code of one subroutine. Each command gets the place in the source that asked for it.
class CodeWriter {
public:
  CodeWriter(const Class &C, Context &Ctx, vm::Function &F) : C(C), Ctx(Ctx), F(F) {}

  void subroutine(const Subroutine &Sub) {
    SourceLoc At = startOf(Sub.Name);
    if (Sub.is(SubroutineKind::Method)) {
      push(Segment::Argument, 0, At);
      pop(Segment::Pointer, 0, At);
    } else if (Sub.is(SubroutineKind::Constructor)) {
      constant(C.Fields.size(), At);
      call("Memory.alloc", 1, At);
      pop(Segment::Pointer, 0, At);
    }
    block(Sub.Body);
  }

private:
  void block(const Block &B) {
    for (const Stmt &S : B.Statements)
      statement(S);
  }

  void statement(const Stmt &S) {
    switch (S.Kind) {
    case StmtKind::Let:
      return letStatement(*S.Target, *S.Value);
    case StmtKind::If:
      return ifStatement(S);
    case StmtKind::While:
      return whileStatement(S);
    case StmtKind::Do:
      expression(*S.Value);
      return pop(Segment::Temp, 0, S.Loc);
    case StmtKind::Return:
      if (S.Value)
        expression(*S.Value);
      else
        constant(0, S.Loc);
      return plain(Op::Return, S.Loc);
    }
  }

  void letStatement(const Expr &Target, const Expr &Value) {
    SourceLoc At = Target.loc();
    if (Target.is(ExprKind::Variable)) {
      expression(Value);
      return pop(segmentOf(*Target.Var), Target.Var->Index, At);
    }
    // The value may use `that` itself, so the address waits on the stack.
    elementAddress(Target);
    expression(Value);
    pop(Segment::Temp, 0, At);
    pop(Segment::Pointer, 1, At);
    push(Segment::Temp, 0, At);
    pop(Segment::That, 0, At);
  }

  void ifStatement(const Stmt &S) {
    unsigned Number = Ifs++;
    expression(*S.Value);
    flow(Op::IfGoto, "IF_TRUE", Number, S.Loc);
    flow(Op::Goto, "IF_FALSE", Number, S.Loc);
    flow(Op::Label, "IF_TRUE", Number, S.Loc);
    block(S.Body);
    if (S.Else)
      flow(Op::Goto, "IF_END", Number, S.Body.Close);
    flow(Op::Label, "IF_FALSE", Number, S.Body.Close);
    if (S.Else) {
      block(*S.Else);
      flow(Op::Label, "IF_END", Number, S.Else->Close);
    }
  }

  void whileStatement(const Stmt &S) {
    unsigned Number = Whiles++;
    flow(Op::Label, "WHILE_EXP", Number, S.Loc);
    expression(*S.Value);
    plain(Op::Not, S.Loc);
    flow(Op::IfGoto, "WHILE_END", Number, S.Loc);
    block(S.Body);
    flow(Op::Goto, "WHILE_EXP", Number, S.Loc);
    flow(Op::Label, "WHILE_END", Number, S.Body.Close);
  }

  void expression(const Expr &E) {
    SourceLoc At = E.loc();
    switch (E.Kind) {
    case ExprKind::Integer:
      return constant(E.Value, At);
    case ExprKind::String:
      return string(E.Name, At);
    case ExprKind::True:
      return constant(UINT16_MAX, At);
    case ExprKind::False:
    case ExprKind::Null:
      return constant(0, At);
    case ExprKind::This:
      return push(Segment::Pointer, 0, At);
    case ExprKind::Variable:
      return variable(*E.Var, At);
    case ExprKind::Element:
      elementAddress(E);
      pop(Segment::Pointer, 1, At);
      return push(Segment::That, 0, At);
    case ExprKind::Call:
      return subroutineCall(E);
    case ExprKind::Negate:
    case ExprKind::Not:
      expression(E.Operands[0]);
      return plain(E.is(ExprKind::Not) ? Op::Not : Op::Neg, At);
    case ExprKind::Group:
      return expression(E.Operands[0]);
    case ExprKind::Chain:
      expression(E.Operands[0]);
      for (const Expr &Operand : llvm::drop_begin(E.Operands)) {
        expression(Operand);
        binaryOperator(Operand.Operator, Operand.OperatorLoc);
      }
      return;
    }
  }

  void binaryOperator(char Operator, SourceLoc At) {
    if (Operator == '*' || Operator == '/')
      return call(Operator == '*' ? "Math.multiply" : "Math.divide", 2, At);
    static constexpr Op Commands[] = {Op::Add, Op::Sub, Op::And, Op::Or, Op::Lt, Op::Gt, Op::Eq};
    size_t Index = StringRef("+-&|<>=").find(Operator);
    assert(Index != StringRef::npos && "not an operator of Jack");
    plain(Commands[Index], At);
  }

  void elementAddress(const Expr &Element) {
    expression(Element.Operands[0]);
    variable(*Element.Var, Element.loc());
    plain(Op::Add, Element.loc());
  }

  void subroutineCall(const Expr &Call) {
    bool IsOnThis = Call.Qualifier.empty();
    if (IsOnThis)
      push(Segment::Pointer, 0, Call.loc());
    else if (Call.Var)
      variable(*Call.Var, Call.loc());
    for (const Expr &Argument : Call.Operands)
      expression(Argument);
    call(Ctx.intern(calleeClass(Call, C) + "." + Call.Name),
         Call.Operands.size() + (IsOnThis || Call.Var ? 1 : 0), Call.loc());
  }

  void string(StringRef Text, SourceLoc At) {
    llvm::SmallVector<llvm::UTF16, 64> Characters;
    llvm::convertUTF8ToUTF16String(Text, Characters);
    constant(Characters.size(), At);
    call("String.new", 1, At);
    for (uint16_t Character : Characters) {
      constant(Character, At);
      call("String.appendChar", 2, At);
    }
  }

  /// `push constant` reaches only 32767; the other words are complements of those.
  void constant(uint16_t Word, SourceLoc At) {
    if (Word <= INT16_MAX)
      return push(Segment::Constant, Word, At);
    push(Segment::Constant, ~Word, At);
    plain(Op::Not, At);
  }

  void variable(const Variable &Var, SourceLoc At) { push(segmentOf(Var), Var.Index, At); }

  void push(Segment Seg, uint16_t Index, SourceLoc At) {
    F.Code.push_back(Inst::push(Seg, Index, nextOrigin(At)));
  }
  void pop(Segment Seg, uint16_t Index, SourceLoc At) {
    F.Code.push_back(Inst::pop(Seg, Index, nextOrigin(At)));
  }
  void plain(Op Opcode, SourceLoc At) { F.Code.push_back(Inst::plain(Opcode, nextOrigin(At))); }
  void flow(Op Opcode, StringRef Label, unsigned Number, SourceLoc At) {
    F.Code.push_back(Inst::flow(Opcode, Ctx.intern(Label + llvm::Twine(Number)), nextOrigin(At)));
  }
  void call(StringRef Callee, uint16_t Arguments, SourceLoc At) {
    F.Code.push_back(Inst::call(Callee, Arguments, nextOrigin(At)));
  }

  Origin nextOrigin(SourceLoc At) {
    return Ctx.Origins.add({At, F.Name, static_cast<uint32_t>(F.Code.size())});
  }

  const Class &C;
  Context &Ctx;
  vm::Function &F;
  unsigned Ifs = 0, Whiles = 0;
};

} // namespace

void jack::generate(const Class &C, Context &Ctx, vm::Module &Into) {
  vm::File &File = Into.Files.emplace_back();
  File.Name = C.Name;
  File.Path = C.Source.Path;
  File.IsBundled = C.Source.IsBundled;
  describe(C.Statics, File.Statics);
  describe(C.Fields, File.Fields);

  for (const Subroutine &Sub : C.Subroutines) {
    vm::Function &F = Into.Functions.emplace_back();
    F.Name = Ctx.intern(C.Name + "." + Sub.Name);
    F.File = File.Name;
    F.NumLocals = Sub.Locals.size();
    F.From = Ctx.Origins.add({startOf(Sub.Name), F.Name});
    F.IsBundled = File.IsBundled;
    if (Sub.is(SubroutineKind::Method))
      F.Arguments.push_back({"this", C.Name});
    describe(Sub.Parameters, F.Arguments);
    describe(Sub.Locals, F.Locals);
    CodeWriter(C, Ctx, F).subroutine(Sub);
  }
}
