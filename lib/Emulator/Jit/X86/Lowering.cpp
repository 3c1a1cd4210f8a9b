//===- Lowering.cpp - The x86-64 instructions for a trace -------------------------------------===//
// Arithmetic is done in 32 bits, and leaves noise in the upper 16. Tests and stores look only at
// the lower, and an address is extended first.
#include "Lowering.h"

using namespace jackc;
using namespace jackc::emu::jit;

static x86::CondCode afterTest(Condition When) {
  using Code = x86::CondCode;
  constexpr Code FromPositive[] = {Code::kG, Code::kE, Code::kGE, Code::kL, Code::kNE, Code::kLE};
  return FromPositive[When - Positive];
}

namespace {

class Lowering {
public:
  Lowering(const Trace &T, const Surroundings &Around, x86::Assembler &Out)
      : Ops(T.Ops), Around(Around), Out(Out), Needs(T), Regs(Out, Needs, Ops.size()) {}

  void run() {
    for (Value V = 0; V < Ops.size(); ++V) {
      if (Needs.isDead(V))
        continue;
      Regs.advanceTo(V);
      lower(V);
      if (Ops[V].endsPath() && !SidePaths.empty()) {
        Out.bind(SidePaths.back().first);
        Regs = std::move(SidePaths.back().second);
        SidePaths.pop_back();
      }
    }
  }

private:
  void lower(Value V) {
    const Op &O = Ops[V];
    if (O.Does != Opcode::Offset && O.Does != Opcode::Select && O.Does != Opcode::Refund)
      FlagsAreOf = NoValue;
    switch (O.Does) {
    case Opcode::Input:
      return Regs.receive(V, O.Number);
    case Opcode::Offset:
      defineAs(O.X);
      return;
    case Opcode::Extend:
      return extend(O);
    case Opcode::Neg:
      Out.neg(defineAs(O.X));
      return;
    case Opcode::Not:
      Out.not_(defineAs(O.X));
      return;
    case Opcode::Add:
      return add(O);
    case Opcode::Sub:
      return subtract(O);
    case Opcode::Shift:
      return shift(O);
    case Opcode::And:
      return bitwise(x86::Inst::kIdAnd, O);
    case Opcode::Or:
      return bitwise(x86::Inst::kIdOr, O);
    case Opcode::Select:
      return select(O);
    case Opcode::Guard:
      return guard(O);
    case Opcode::Load:
      return load(O);
    case Opcode::Store:
      return store(O);
    case Opcode::Branch:
      return branch(O);
    case Opcode::Refund:
      return refund(O);
    case Opcode::Pass:
      ++PassCount;
      return;
    case Opcode::Link:
    case Opcode::Dispatch:
    case Opcode::Leave:
      return endPath(O, Ops.slice(0, V).take_back(std::exchange(PassCount, 0)));
    }
  }

  /// Returns the result's register, with \p X in it.
  x86::Gp defineAs(Term X) {
    if (X.isConstant()) {
      x86::Gp Result = Regs.define();
      Out.mov(Result, X.Offset);
      return Result;
    }
    x86::Gp Base = Regs.use(X.Base);
    x86::Gp Result = Regs.define(X.Base);
    if (X.Offset != 0)
      Out.lea(Result, x86::ptr(Base.r64(), wrap(X.Offset)));
    else
      copy(Result, Base);
    return Result;
  }

  void copy(x86::Gp To, x86::Gp From) {
    if (To != From)
      Out.mov(To, From);
  }

  void add(const Op &O) {
    x86::Gp X = Regs.use(O.X.Base), Y = Regs.use(O.Y.Base);
    Out.lea(Regs.define(O.X.Base), x86::ptr(X.r64(), Y.r64()));
  }

  void subtract(const Op &O) {
    x86::Gp X = Regs.use(O.X.Base), Y = Regs.use(O.Y.Base), Result = Regs.define(O.X.Base);
    if (Result == Y) {
      Out.sub(Result, X);
      Out.neg(Result);
    } else {
      copy(Result, X);
      Out.sub(Result, Y);
    }
  }

  void bitwise(asmjit::InstId Instruction, const Op &O) {
    if (O.Y.isConstant()) {
      Out.emit(Instruction, defineAs(O.X), wrap(O.Y.Offset));
      return;
    }
    x86::Gp X = Regs.use(O.X.Base), Y = Regs.use(O.Y.Base), Result = Regs.define(O.X.Base);
    if (Result == Y)
      std::swap(X, Y);
    copy(Result, X);
    Out.emit(Instruction, Result, Y);
  }

  void shift(const Op &O) {
    if (O.Y.Offset == 1)
      add({Opcode::Add, O.X, O.X});
    else
      Out.shl(defineAs(O.X), O.Y.Offset);
  }

  void setFlags(Value Tested) {
    if (std::exchange(FlagsAreOf, Tested) != Tested) {
      x86::Gp Register = Regs.use(Tested).r16();
      Out.test(Register, Register);
    }
  }

  void refund(const Op &O) {
    setFlags(O.Z.Base);
    x86::Gp Refunded = Regs.define().r64();
    Out.lea(Refunded, x86::ptr(CyclesLeft, O.X.Offset));
    Out.cmov(afterTest(O.When), CyclesLeft, Refunded);
  }

  void select(const Op &O) {
    setFlags(O.Z.Base);
    x86::Gp IfMet = Regs.use(O.X.Base), Otherwise = Regs.use(O.Y.Base);
    x86::Gp Result = Regs.define(O.X.Base);
    if (Result == IfMet) {
      Out.cmov(afterTest(inverse(O.When)), Result, Otherwise);
    } else {
      copy(Result, Otherwise);
      Out.cmov(afterTest(O.When), Result, IfMet);
    }
  }

  /// One unsigned comparison, of how far the lowest address is into the range, checks both ends.
  void guard(const Op &O) {
    x86::Gp Base = Regs.use(O.X.Base), Distance = Regs.define();
    Out.lea(Distance, x86::ptr(Base.r64(), wrap(O.X.Offset) - O.Below - O.Within.Begin));
    Out.cmp(Distance, O.Within.size() - O.Below - O.Above);
    Out.jae(sidePath(O));
  }

  x86::Mem address(Term Where) {
    x86::Mem Word = ramWord(wrap(Where.Offset));
    if (!Where.isConstant())
      Word.setIndex(Regs.use(Where.Base).r64(), 1);
    return Word;
  }

  void extend(const Op &O) {
    x86::Gp X = Regs.use(O.X.Base);
    Out.movzx(Regs.define(), X.r16());
  }

  void load(const Op &O) {
    x86::Mem From = address(O.X);
    Out.movzx(Regs.define(), From);
  }

  void store(const Op &O) {
    x86::Mem To = address(O.X);
    if (O.Y.isConstant())
      Out.mov(To, wrap(O.Y.Offset));
    else
      Out.mov(To, Regs.use(O.Y.Base).r16());
  }

  void branch(const Op &O) {
    x86::Gp Tested = Regs.use(O.X.Base).r16();
    if (O.X.Offset == 0)
      Out.test(Tested, Tested);
    else
      Out.cmp(Tested, wrap(-O.X.Offset));
    Out.j(afterTest(O.When), sidePath(O));
  }

  asmjit::Label sidePath(const Op &Fork) {
    return SidePaths.emplace_back(Out.newLabel(), Regs.splitAt(Fork.Number)).first;
  }

  void endPath(const Op &O, llvm::ArrayRef<Op> Passes) {
    Regs.fillSlots(Passes);
    x86::Gp PC = ValueRegisters[SlotOfPC];
    if (O.Does == Opcode::Dispatch)
      Out.and_(PC, RomWords - 1);
    Out.sub(CyclesLeft, O.Cycles);
    if (O.Does == Opcode::Link) {
      Out.jns(Around.TraceOf(O.Number));
      if (llvm::none_of(Passes, [](const Op &Pass) { return Pass.Number == SlotOfA; }))
        Out.mov(ValueRegisters[SlotOfA], O.X.Offset);
      Out.mov(PC, O.Y.Offset);
    }
    Out.mov(x86::eax, O.Exit.bits());
    if (O.Does != Opcode::Dispatch) {
      Out.jmp(Around.Exit);
      return;
    }
    x86::Gp Table = ValueRegisters[SlotOfPC + 1].r64();
    Out.js(Around.Exit);
    Out.mov(Table, Around.DispatchTable);
    Out.jmp(x86::qword_ptr(Table, PC.r64(), 3));
  }

  llvm::ArrayRef<Op> Ops;
  const Surroundings &Around;
  x86::Assembler &Out;
  Uses Needs;
  Registers Regs;
  std::vector<std::pair<asmjit::Label, Registers>> SidePaths;
  unsigned PassCount = 0;
  Value FlagsAreOf = NoValue;
};

} // namespace

void jackc::emu::jit::lower(const Trace &T, const Surroundings &Around, x86::Assembler &Out) {
  Lowering(T, Around, Out).run();
}
