//===- VMEngine.cpp - Run VM commands ---------------------------------------------------------===//
// A command checks all that could go wrong before it changes anything, so a fault leaves the
// machine as the command found it.
#include "jackc/Emulator/VMEngine.h"

#include "llvm/ADT/Twine.h"

using namespace jackc;
using namespace jackc::emu;
using Kind = VMCommand::Kind;

/// One call of run(). It is a local object with every member inlined, so that PC, the stack pointer
/// and the budget live in registers.
class VMEngine::Run {
public:
  Run(VMEngine &Engine, uint64_t Budget)
      : Engine(Engine), Ram(Engine.State.Ram.data()), Armed(Engine.Armed.data()),
        PC(Engine.State.PC), Top(Ram[SP]), Budget(Budget) {}

  LLVM_ATTRIBUTE_ALWAYS_INLINE Stop go() {
    uint64_t Granted = Budget;
    // The first command comes from the code without traps.
    const VMCommand *Next = &Engine.Code.commands()[PC];
    while (execute(*Next)) {
      Next = &Armed[PC];
      if (--Budget == 0) {
        Why = Next->What == Kind::Trap ? Stop::Trap : Stop::Limit;
        break;
      }
    }
    Engine.State.PC = PC;
    Engine.State.Cycles += Granted - Budget;
    return Why;
  }

private:
  /// Each of the following is false if the run stops in place of the command.
  LLVM_ATTRIBUTE_ALWAYS_INLINE bool execute(const VMCommand &C) {
    switch (C.What) {
    case Kind::PushConstant:
      return push(C.Index);
    case Kind::PushFixed:
      return push(Ram[C.Index]);
    case Kind::PopFixed:
      return pop(Ram[C.Index]);
    case Kind::PushBased:
      return load(Ram[C.Base] + C.Index);
    case Kind::PopBased:
      return store(Ram[C.Base] + C.Index);
    case Kind::PushPrivate:
      return push(Engine.Private[C.Index]);
    case Kind::PopPrivate:
      return pop(Engine.Private[C.Index]);
    case Kind::Add:
      return binary([](int16_t X, int16_t Y) { return X + Y; });
    case Kind::Sub:
      return binary([](int16_t X, int16_t Y) { return X - Y; });
    case Kind::Neg:
      return unary([](int16_t Y) { return -Y; });
    case Kind::Eq:
      return binary([](int16_t X, int16_t Y) { return -int(X == Y); });
    case Kind::Gt:
      return binary([](int16_t X, int16_t Y) { return -int(X > Y); });
    case Kind::Lt:
      return binary([](int16_t X, int16_t Y) { return -int(X < Y); });
    case Kind::And:
      return binary([](int16_t X, int16_t Y) { return X & Y; });
    case Kind::Or:
      return binary([](int16_t X, int16_t Y) { return X | Y; });
    case Kind::Not:
      return unary([](int16_t Y) { return ~Y; });
    case Kind::Goto:
      return jump(C.Target);
    case Kind::IfGoto:
      return branch(C.Target);
    case Kind::Function:
      return enter(C.Index);
    case Kind::Call:
      return call(C.Target, C.Index);
    case Kind::Return:
      return leave();
    case Kind::Spin:
      return spin();
    case Kind::SpinAgain:
      return spinAgain();
    case Kind::MissingReturn:
      return fail(VMFault::MissingReturn);
    case Kind::End:
      return stop(Stop::End);
    case Kind::Trap:
      return stop(Stop::Trap);
    }
    LLVM_BUILTIN_UNREACHABLE;
  }

  bool stop(Stop Reason) {
    Why = Reason;
    return false;
  }
  bool fail(VMFault Reason) {
    Engine.Fault = Reason;
    return stop(Stop::Fault);
  }
  bool jump(uint32_t Target) {
    PC = Target;
    return true;
  }
  bool advance() { return jump(PC + 1); }
  void setTop(unsigned Address) { Ram[SP] = Top = Address; }

  /// SP must stay within the stack when \p Pops words are taken and then \p Pushes are added.
  bool stackAllows(unsigned Pops, unsigned Pushes) {
    if (LLVM_UNLIKELY(Top < StackBase + Pops))
      return fail(VMFault::StackUnderflow);
    if (LLVM_UNLIKELY(Top + Pushes >= HeapBase))
      return fail(VMFault::StackOverflow);
    return true;
  }
  bool exists(uint16_t Address) {
    return LLVM_LIKELY(Address <= KeyboardAddress) || fail(VMFault::IllegalAccess);
  }

  bool push(uint16_t Value) {
    if (!stackAllows(0, 1))
      return false;
    Ram[Top] = Value;
    setTop(Top + 1);
    return advance();
  }
  bool pop(uint16_t &Into) {
    if (!stackAllows(1, 0))
      return false;
    setTop(Top - 1);
    Into = Ram[Top];
    return advance();
  }
  bool load(uint16_t Address) { return exists(Address) && push(Ram[Address]); }
  bool store(uint16_t Address) {
    uint16_t Value = 0;
    if (!exists(Address) || !pop(Value))
      return false;
    if (LLVM_UNLIKELY(Address == SP))
      setTop(Value);
    else if (Address != KeyboardAddress)
      Ram[Address] = Value;
    return true;
  }

  template <typename Operator> bool unary(Operator Apply) {
    if (!stackAllows(1, 0))
      return false;
    Ram[Top - 1] = Apply(Ram[Top - 1]);
    return advance();
  }
  template <typename Operator> bool binary(Operator Apply) {
    if (!stackAllows(2, 0))
      return false;
    setTop(Top - 1);
    Ram[Top - 1] = Apply(Ram[Top - 1], Ram[Top]);
    return advance();
  }

  bool branch(uint32_t Target) {
    uint16_t Condition = 0;
    return pop(Condition) && (Condition == 0 || jump(Target));
  }

  bool enter(unsigned Locals) {
    if (!stackAllows(0, Locals))
      return false;
    std::fill_n(Ram + Top, Locals, 0);
    setTop(Top + Locals);
    return advance();
  }

  bool call(uint32_t Callee, unsigned Arguments) {
    if (!stackAllows(Arguments, SavedFrameWords))
      return false;
    Ram[Top] = PC + 1;
    std::copy_n(Ram + LCL, SavedFrameWords - 1, Ram + Top + 1);
    Ram[ARG] = Top - Arguments;
    setTop(Top + SavedFrameWords);
    Ram[LCL] = Top;
    Engine.ReturnPages[Top] = (PC + 1) >> 16;
    return jump(Callee);
  }

  bool leave() {
    uint16_t Frame = Ram[LCL], Result = Ram[ARG];
    if (!stackAllows(1, 0))
      return false;
    if (Frame < StackBase || Frame >= HeapBase || Result >= HeapBase)
      return fail(VMFault::NowhereToReturn);
    uint32_t Caller = Engine.returnAddress(Engine.State, Frame);
    Ram[Result] = Ram[Top - 1];
    setTop(Result + 1);
    std::copy_n(Ram + Frame - (SavedFrameWords - 1), SavedFrameWords - 1, Ram + LCL);
    // A frame that was built by hand may hold any address. The last command is an End.
    return jump(std::min<uint32_t>(Caller, Engine.Armed.size() - 1));
  }

  /// Skips as many whole rounds of the loop as the count and the budget allow.
  bool spin() {
    if (!exists(Ram[ARG]))
      return false;
    uint16_t &Count = Ram[Ram[ARG]];
    uint64_t Rounds = std::min<uint64_t>(uint16_t(Count - 1), (Budget - 1) / 2);
    Count -= Rounds + 1;
    Budget -= 2 * Rounds;
    return advance();
  }
  bool spinAgain() { return exists(Ram[ARG]) && jump(Ram[Ram[ARG]] ? PC - 1 : PC + 1); }

  VMEngine &Engine;
  uint16_t *Ram;
  const VMCommand *Armed;
  uint32_t PC;
  unsigned Top; ///< Always equal to RAM[SP].
  uint64_t Budget;
  Stop Why = Stop::Limit;
};

VMEngine::VMEngine(const VMCode &Code, llvm::ArrayRef<uint32_t> Traps)
    : Code(Code), Armed(Code.commands()), Private(Code.privateWords()), ReturnPages(HeapBase) {
  for (uint32_t PC : Traps)
    if (PC < Armed.size())
      Armed[PC].What = Kind::Trap;
  State.PC = Code.start();
  State.Ram[SP] = Code.stackStart();
}

Stop VMEngine::run(uint64_t Limit) {
  if (State.Cycles >= Limit)
    return Stop::Limit;
  if (State.PC >= Armed.size())
    return Stop::End;
  return Run(*this, Limit - State.Cycles).go();
}

uint16_t VMEngine::argument(unsigned Index) const {
  uint16_t Address = State.Ram[ARG] + Index;
  return Address <= KeyboardAddress ? State.Ram[Address] : 0;
}

uint32_t VMEngine::returnAddress(const Machine &M, uint16_t Frame) const {
  assert(Frame >= SavedFrameWords && Frame < HeapBase && "not a frame");
  return uint32_t(ReturnPages[Frame]) << 16 | M.Ram[Frame - SavedFrameWords];
}

std::vector<uint32_t> VMEngine::callStack(const Machine &M) const {
  std::vector<uint32_t> Places{M.PC};
  for (uint16_t Frame = M.Ram[LCL], Inner = HeapBase; Frame >= StackBase && Frame < Inner;
       Inner = std::exchange(Frame, M.Ram[Frame - SavedFrameWords + LCL])) {
    uint32_t Call = returnAddress(M, Frame) - 1;
    if (Call >= Armed.size() || Code.commands()[Call].What != Kind::Call)
      break;
    Places.push_back(Call);
  }
  return Places;
}

Finding VMEngine::explainFault(Backtrace Stack) const {
  auto Because = [&](const llvm::Twine &Message) { return Finding{Message.str(), Stack, {}}; };
  switch (Fault) {
  case VMFault::IllegalAccess:
    return Because(describeIllegalAccess(Code.addressUsed(State).value_or(State.Ram[ARG])));
  case VMFault::StackOverflow:
    return overflowFinding(Stack);
  case VMFault::StackUnderflow:
    return Because("stack underflow: SP is " + llvm::Twine(State.Ram[SP]) +
                   ", so this command would reach below the stack, which begins at " +
                   llvm::Twine(StackBase));
  case VMFault::NowhereToReturn:
    return Because("nowhere to return to: LCL and ARG do not point at the frame of a call");
  case VMFault::MissingReturn:
    return Because("missing return: " + Code.functionAt(State.PC)->Name + " ran off its end");
  }
  llvm_unreachable("unknown fault");
}
