//===- VMProgram.cpp - Random VM code that no Jack compiler would write -----------------------===//
// Temps live across calls, values wait on the stack across branches and loops, callees use the
// `this` and `that` that they inherit, and jumps go anywhere. Both pointers always point into the
// screen, so they are results like any other.
#include "Generators.h"

#include <utility>

using namespace jackc;
using namespace jackc::differential;
using std::to_string;

static Sketch push(int Word) {
  if (Word >= 0)
    return "push constant " + to_string(Word) + "\n";
  return Word % 2 ? push(-Word) + "neg\n" : push(~Word) + "not\n";
}

static Sketch label(const std::string &Name) { return "label " + Name + "\n"; }
static Sketch jump(const std::string &Name) { return "goto " + Name + "\n"; }
static Sketch branch(const std::string &Name) { return "if-goto " + Name + "\n"; }

namespace {

struct Callee {
  std::string Name;
  unsigned Arguments = 0;
  unsigned Cost = 0;
  /// Argument 0 counts the depth down.
  bool IsRecursive = false;
};

struct VMProgram {
  Random &Dice;
  /// The OS uses temp 0 as it likes, so a program that calls it leaves that one alone.
  bool CallsOS;
  /// The stack's depth differs between paths, which only the standard mapping can do.
  bool HasUnevenStack;
  std::vector<Callee> Callable;
};

class FunctionWriter {
public:
  FunctionWriter(VMProgram &P, Callee Self, unsigned CostLimit)
      : P(P), Dice(P.Dice), Self(std::move(Self)), Work{CostLimit, 10},
        FreeLocals(Dice.between(0, 4)), Locals(FreeLocals) {}

  Sketch function(unsigned Statements) {
    Sketch Body = join({statements(Statements, 3), Self.IsRecursive ? recursion() : "", leave()});
    return "function " + Self.Name + " " + to_string(Locals) + "\n" + Body;
  }
  unsigned cost() const { return Work.Spent * (Self.IsRecursive ? 4 : 1); }

private:
  std::string newLabel() { return "L" + to_string(Labels++); }

  /// A word that can be both read and written.
  std::string slot() {
    unsigned Choice = Dice.below(10), Depth = Self.IsRecursive;
    if (Choice < 2 && FreeLocals > 0)
      return "local " + to_string(Dice.below(FreeLocals)) + "\n";
    if (Choice < 4 && Self.Arguments > Depth)
      return "argument " + to_string(Dice.between(Depth, Self.Arguments - 1)) + "\n";
    if (Choice < 7)
      return "temp " + to_string(Dice.between(P.CallsOS, Dice.percent(70) ? 2 : 7)) + "\n";
    return join({Dice.oneOf({"static ", "this ", "that "}), to_string(Dice.below(4)), "\n"});
  }

  /// Pushes one word.
  Sketch operand(unsigned Depth) {
    Work.spend(2);
    unsigned Choice = Depth == 0 ? Dice.below(6) : Dice.below(22);
    if (Choice < 2)
      return value(push(Dice.word()));
    if (Choice < 6)
      return value(Dice.percent(10) ? "push pointer " + to_string(Dice.below(2)) + "\n"
                                    : "push " + slot());
    --Depth;
    if (Choice < 13)
      return value(join({operand(Depth), operand(Depth), binary()}));
    if (Choice < 15)
      return value(join({operand(Depth), Dice.oneOf({"neg\n", "not\n"})}));
    if (Choice < 17)
      return value(choice(Depth));
    if (Choice < 18)
      return value(join({operand(Depth), anyStatement(Depth)}));
    if (Choice < 19 && Work.allows(300))
      return value(join({operand(Depth), loop(Depth, /*Accumulates=*/true)}));
    return value(call(Depth));
  }

  Sketch binary() {
    if (P.CallsOS && Dice.percent(20) && Work.afford(150))
      return Dice.percent(60) ? "call Math.multiply 2\n" : push(1) + "or\ncall Math.divide 2\n";
    return Dice.oneOf(
        {"add\n", "add\n", "sub\n", "sub\n", "and\n", "or\n", "eq\n", "lt\n", "gt\n"});
  }

  Sketch condition(unsigned Depth) {
    if (Dice.percent(25))
      return operand(Depth);
    return value(join({operand(Depth), operand(0), Dice.oneOf({"eq\n", "lt\n", "gt\n"}),
                       Dice.percent(30) ? "not\n" : ""}));
  }

  /// The two arms each push a word, or each change the one that waits.
  Sketch choice(unsigned Depth) {
    std::string Other = newLabel(), End = newLabel();
    bool Waits = Dice.percent(40);
    auto Arm = [&] { return join({operand(Depth), Waits ? binary() : ""}); };
    return join({Waits ? operand(Depth) : "", condition(Depth), branch(Other), Arm(), jump(End),
                 label(Other), Arm(), label(End)});
  }

  Sketch call(unsigned Depth) {
    if (P.Callable.empty())
      return operand(0);
    Callee Target = Dice.oneOf(P.Callable);
    if (!Work.afford(Target.Cost))
      return operand(0);
    return callWith(Target, Target.IsRecursive ? operand(0) + push(3) + "and\n" : "", Depth);
  }

  Sketch callWith(const Callee &Target, Sketch Code, unsigned Depth) {
    unsigned Passed = Target.Arguments + Dice.percent(15);
    for (unsigned I = Target.IsRecursive; I < Passed; ++I)
      Code += operand(Depth);
    return Code + "call " + Target.Name + " " + to_string(Passed) + "\n";
  }

  Sketch recursion() {
    std::string Done = newLabel();
    return guarded(join({"push argument 0\n", push(1), "lt\n", branch(Done), operand(1),
                         callWith(Self, "push argument 0\n" + push(1) + "sub\n", 1),
                         Dice.percent(50) ? "return\n" : "sub\npop " + slot(), label(Done)}));
  }

  /// `return`, with words left under the result at times.
  Sketch leave() {
    return join({Dice.percent(20) ? guarded(operand(1)) : "", operand(2), "return\n"});
  }

  Sketch statements(unsigned Count, unsigned Depth) {
    Sketch Code;
    while (Count-- > 0)
      Code += anyStatement(Depth);
    return Code;
  }

  /// Leaves the stack as it was.
  Sketch anyStatement(unsigned Depth) {
    unsigned Choice = Dice.below(Depth == 0 || !Work.allows(300) ? 12 : 20);
    unsigned Size = std::min(Depth, 2U);
    if (Choice < 4)
      return statement(join({operand(Size), "pop ", slot()}));
    if (Choice < 6)
      return statement(join({operand(Size), operand(Size), "pop ", slot(), "pop ", slot()}));
    if (Choice < 8)
      return statement(join({operand(Size), push(7), "and\n", push(SpareScreen),
                             "add\npop pointer ", to_string(Dice.below(2)), "\n"}));
    if (Choice < 10) {
      Work.spend(30);
      return statement(join({operand(Size), "call Log.put 1\npop ", slot()}));
    }
    if (Choice < 12)
      return statement(join({call(Size ? Size - 1 : 0), "pop ", slot()}));
    if (Choice < 15)
      return skip(Depth - 1);
    if (Choice < 17)
      return statement(loop(Depth - 1, /*Accumulates=*/false));
    if (Choice < 19 || !P.HasUnevenStack)
      return tangle(Depth - 1);
    return pileUp();
  }

  /// A forward jump over statements, an early return, or dead code.
  Sketch skip(unsigned Depth) {
    std::string End = newLabel();
    return statement(join({Dice.percent(10) ? jump(End) : condition(1) + branch(End),
                           statements(Dice.between(0, 2), Depth),
                           Dice.percent(20) ? guarded(leave()) : "", label(End)}));
  }

  /// The code that fills a fresh counter, and the code that counts it down and pushes whether any
  /// was left.
  std::pair<Sketch, Sketch> newCounter(int Count) {
    std::string Counter = "local " + to_string(Locals++) + "\n";
    return {push(Count) + "pop " + Counter, join({"push ", Counter, push(1), "sub\npop ", Counter,
                                                  "push ", Counter, push(0), "gt\n"})};
  }

  /// Tested at the bottom, and at times entered in the middle as well.
  Sketch loop(unsigned Depth, bool Accumulates) {
    int Trips = Dice.between(1, 5);
    auto [Fill, CountDown] = newCounter(Trips);
    std::string Top = newLabel(), Middle = newLabel();
    Sketch SideDoor = Dice.percent(40) ? guarded(condition(0) + branch(Middle)) : "";
    unsigned Before = std::exchange(Work.Repeats, Work.Repeats * Trips);
    Sketch Code =
        join({Fill, SideDoor, label(Top), anyStatement(Depth), label(Middle),
              Accumulates ? guarded(join({operand(Depth), binary()})) : anyStatement(Depth),
              CountDown, branch(Top)});
    Work.Repeats = Before;
    return Code;
  }

  /// Blocks that jump to each other at random, for as long as a counter lasts.
  Sketch tangle(unsigned Depth) {
    auto [Fill, CountDown] = newCounter(4);
    std::vector<std::string> Names(Dice.between(2, 4));
    for (std::string &Name : Names)
      Name = newLabel();
    unsigned Before = std::exchange(Work.Repeats, Work.Repeats * 4);
    Sketch Code = Fill + guarded(join({condition(0), branch(Dice.oneOf(Names))}));
    for (const std::string &Name : Names)
      Code += join({label(Name), statements(Dice.between(0, 1), Depth),
                    guarded(join({CountDown, condition(0), "and\n", branch(Dice.oneOf(Names))}))});
    Work.Repeats = Before;
    return statement(Code);
  }

  /// One loop pushes three words, which are then added up.
  Sketch pileUp() {
    auto [Fill, CountDown] = newCounter(3);
    std::string Top = newLabel();
    return guarded(
        join({Fill, label(Top), operand(0), CountDown, branch(Top), "add\nadd\npop ", slot()}));
  }

  VMProgram &P;
  Random &Dice;
  Callee Self;
  Budget Work;
  unsigned FreeLocals, Locals; ///< The locals after the free ones count loops.
  unsigned Labels = 0;
};

} // namespace

/// Sets the pointers and temps, calls Main.run, and logs the temps and statics.
static Sketch entryCode(const VMProgram &P) {
  Sketch Before =
      join({push(SpareScreen), "pop pointer 0\n", push(SpareScreen + 2), "pop pointer 1\n"});
  Sketch After;
  for (unsigned I = P.CallsOS; I < 8; ++I) {
    Before += push(static_cast<int>(I)) + "pop temp " + to_string(I) + "\n";
    if (P.Dice.percent(50))
      After += statement("push temp " + to_string(I) + "\ncall Log.put 1\npop that 20\n");
    if (I < 4)
      After += statement("push static " + to_string(I) + "\ncall Log.put 1\npop that 20\n");
  }
  return Before + "call Main.run 0\npop that 21\n" + After;
}

Sketch differential::generateVM(Random &Dice) {
  VMProgram P{Dice, Dice.percent(30), Dice.percent(8), {}};
  Sketch InMain, InUtil;
  for (int Count = Dice.between(0, 6); Count > 0; --Count) {
    bool IsInMain = Dice.percent(60), IsRecursive = Dice.percent(25);
    Callee Next{(IsInMain ? "Main.f" : "Util.f") + to_string(Count), Dice.below(4) + IsRecursive, 0,
                IsRecursive};
    FunctionWriter Writer(P, Next, Dice.oneOf({200, 1000, 4000}));
    (IsInMain ? InMain : InUtil).insert(0, guarded(Writer.function(Dice.between(0, 4))));
    Next.Cost = Writer.cost();
    P.Callable.push_back(Next);
  }
  FunctionWriter Run(P, {"Main.run"}, 30000);
  InMain.insert(0, Run.function(Dice.between(2, 8)));

  Sketch Entry = entryCode(P);
  Sketch Program = file("Main.vm");
  if (P.CallsOS || Dice.percent(50))
    Program += "function Main.main 0\n" + Entry + push(0) + "return\n" + InMain;
  else
    Program += InMain + file("Sys.vm") + "function Sys.init 0\n" + Entry + "label END\ngoto END\n";
  return Program + (InUtil.empty() ? "" : guarded(file("Util.vm") + InUtil)) + fixedFile("Log.vm");
}
