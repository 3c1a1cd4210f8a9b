//===- Translate.cpp - The book's VM translator, command by command ---------------------------===//
// Projects 7 and 8. Every command works on the stack in RAM and knows nothing of its neighbours.
// Calls, returns and comparisons jump to shared routines, or no game would fit the ROM.
#include "Standard/CallStubs.h"

#include "jackc/Pass/Pass.h"

using namespace jackc;
using namespace jackc::standard;
using hack::Jump;
using llvm::StringRef;
using vm::Op;

static constexpr llvm::StringLiteral PopToD = "@SP AM=M-1 D=M";

/// Replaces x and y by whether x - y compares with 0 as \p When says. D holds the return address.
static void writeComparison(Emitter &E, Jump When) {
  StringRef Decide = E.newLabel("decide"), Done = E.newLabel("done");
  E.emit("@R14 M=D");
  E.emit(PopToD);
  if (When != Jump::JEQ) {
    // The subtraction may overflow if the signs differ, but then the sign of x is the answer.
    StringRef Negative = E.newLabel("negative"), SameSign = E.newLabel("sameSign");
    E.jumpIf(Jump::JLT, Negative);
    E.emit("@SP A=M-1 D=M");
    E.jumpIf(Jump::JLT, Decide);
    E.jump(SameSign);
    E.label(Negative);
    E.emit("@SP A=M-1 D=M");
    E.jumpIf(Jump::JLT, SameSign);
    E.emit("D=1");
    E.jump(Decide);
    E.label(SameSign);
  }
  E.emit("@SP A=M D=M A=A-1 D=M-D");
  E.label(Decide);
  E.emit("@SP A=M-1 M=-1");
  E.jumpIf(When, Done);
  E.emit("@SP A=M-1 M=0");
  E.label(Done);
  E.emit("@R14 A=M 0;JMP");
}

static void compare(Emitter &E, Mapping &Map, StringRef Routine, Jump When) {
  E.jumpAndLink(Map.shared(Routine, [&](Emitter &Shared) { writeComparison(Shared, When); }));
}

static void pushConstant(Emitter &E, int16_t Value) {
  std::optional<hack::Comp> Small = aluConstant(Value);
  if (!Small)
    E.constantToD(Value);
  E.emit("@SP AM=M+1 A=A-1");
  E.compute(hack::Dest::M, Small.value_or(hack::Comp::D));
}

static void pop(Emitter &E, const Place &Where) {
  if (Where.isNear()) {
    E.emit(PopToD);
    return E.store(Where);
  }
  E.constantToD(Where.Index);
  E.symbol(Where.Symbol);
  E.emit("D=D+M @R13 M=D");
  E.emit(PopToD);
  E.emit("@R13 A=M M=D");
}

static void translateCommand(const vm::Inst &I, const vm::Function &F, Emitter &E, Mapping &Map,
                             CallStubs &Stubs) {
  switch (I.Opcode) {
  case Op::Push:
    if (I.Seg == vm::Segment::Constant)
      return pushConstant(E, I.Index);
    E.load(Map.placeOf(I, F));
    return E.emit("@SP AM=M+1 A=A-1 M=D");
  case Op::Pop:
    return pop(E, Map.placeOf(I, F));
  case Op::Add:
    return E.emit("@SP AM=M-1 D=M A=A-1 M=D+M");
  case Op::Sub:
    return E.emit("@SP AM=M-1 D=M A=A-1 M=M-D");
  case Op::And:
    return E.emit("@SP AM=M-1 D=M A=A-1 M=D&M");
  case Op::Or:
    return E.emit("@SP AM=M-1 D=M A=A-1 M=D|M");
  case Op::Neg:
    return E.emit("@SP A=M-1 M=-M");
  case Op::Not:
    return E.emit("@SP A=M-1 M=!M");
  case Op::Eq:
    return compare(E, Map, "$eq", Jump::JEQ);
  case Op::Gt:
    return compare(E, Map, "$gt", Jump::JGT);
  case Op::Lt:
    return compare(E, Map, "$lt", Jump::JLT);
  case Op::Label:
    return E.label(E.userLabel(I.Name));
  case Op::Goto:
    return E.jump(E.userLabel(I.Name));
  case Op::IfGoto:
    E.emit(PopToD);
    return E.jumpIf(Jump::JNE, E.userLabel(I.Name));
  case Op::Call:
    return Stubs.call(E, I, /*SPLags=*/false);
  case Op::Return:
    E.emit("@SP A=M-1 D=M");
    return Map.leave(E);
  }
}

static void translate(Program &Prog, PassContext &Pass) {
  Mapping Map(Prog.VM, Pass.Ctx, Result::BelowSP);
  CallStubs Stubs(Prog.VM, Map);
  Prog.Asm = Map.translate([&](const vm::Function &F, Emitter &E) {
    for (const vm::Inst &I : F.Code) {
      E.From = I.From;
      E.forget();
      translateCommand(I, F, E, Map, Stubs);
    }
  });
}

static RegisterLowering Reg("translate", "Translate VM code as the book does, command by command",
                            IR::VM, IR::Asm, translate);
