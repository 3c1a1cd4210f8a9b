//===- JackStatements.cpp - Random Jack statements --------------------------------------------===//
#include "JackWriter.h"

#include <algorithm>
#include <utility>

using namespace jackc;
using namespace jackc::differential;
using std::to_string;

JackWriter::JackWriter(JackProgram &P, Signature Self, std::vector<Variable> Members,
                       unsigned CostLimit, std::vector<Signature> Partners, unsigned RecursiveCalls)
    : P(P), Dice(P.Dice), Self(std::move(Self)), Partners(std::move(Partners)),
      RecursiveCalls(RecursiveCalls), Work{CostLimit, 20}, Visible(std::move(Members)) {
  // Twice, to make them likelier.
  for (const Variable &Parameter : this->Self.Parameters)
    Visible.insert(Visible.end(), 2, Parameter);
}

std::string JackWriter::addLocal(Type T) {
  std::string Name = P.freshName("v");
  Declarations += definition(Name, join({"var ", nameOf(T), " ", Name, ";\n"}));
  return Name;
}

Sketch JackWriter::body(unsigned Statements) {
  Sketch Start, End;
  for (int Locals = Statements ? Dice.between(0, 5) : 0; Locals > 0; --Locals) {
    Type T = Dice.percent(70) ? Type::Int : P.anyType();
    std::string Name = addLocal(T);
    if (T != Type::Int)
      Start += definition(Name, let(Name, term(T, 1)));
    else if (Dice.percent(60))
      Start += statement(let(Name, integer(2)));
    if (T == Type::Int && Dice.percent(60))
      End += statement("do Log.put(" + Name + ");\n");
    Visible.insert(Visible.end(), 2, {Name, T});
  }
  Sketch Rest = join({statements(Statements, 3), End, recursion(), returnStatement()});
  return Declarations + Start + Rest;
}

Sketch JackWriter::statements(unsigned Count, unsigned Depth) {
  Sketch Text;
  while (Count-- > 0)
    Text += anyStatement(Depth);
  return Text;
}

Sketch JackWriter::anyStatement(unsigned Depth) {
  const Features &Uses = P.Uses;
  for (;;) {
    unsigned Choice = Dice.below(35);
    if (Choice < 7)
      return assignment();
    if (Choice < 10) {
      Work.spend(40);
      return statement("do Log.put(" + integer(3) + ");\n");
    }
    if (Choice < 14) {
      if (auto Call = anyCall(Type::Void, 1))
        return statement("do " + *Call + ";\n");
    } else if (Choice < 18) {
      if (Uses.Arrays)
        return store();
    } else if (Choice < 22) {
      if (Depth > 0)
        return ifStatement(Depth - 1);
    } else if (Choice < 26) {
      if (Depth > 0 && Work.allows(8 * 60))
        return loop(Depth - 1);
    } else if (Choice == 26 && Uses.Tables && Work.afford(300)) {
      return Dice.percent(30) ? levelMap() : Dice.percent(50) ? table() : pokes();
    } else if (Choice == 27 && Uses.Arrays && Depth > 0 && Work.afford(1000)) {
      return scratchBlock(Depth - 1);
    } else if (Choice == 28 && Uses.Strings && Work.afford(60)) {
      return statement(join({"do ", *variable(Type::String), ".setCharAt(", masked(3, 1), ", ",
                             masked(63, 1), " + 48);\n"}));
    } else if (Choice == 29 && Uses.Prints && Work.afford(2000)) {
      return print();
    } else if (Choice == 30 && Uses.Draws && Work.afford(2000)) {
      return draw();
    } else if (Choice == 31 && Work.Repeats == 1 && RecursiveCalls > 0) {
      return recursion();
    } else if (Choice == 32 && Uses.Tables && Work.afford(1000)) {
      return callRun();
    } else if (Choice == 33 && Uses.Arrays && Depth > 0 && Work.afford(500)) {
      return boxedPointer(Depth - 1);
    } else if (Choice == 34 && Uses.OneOffObject && Self.Class == "Main" && Dice.percent(20) &&
               Work.afford(1000)) {
      return statement(let("unit", "Unit.new(" + integer(1) + ")"));
    }
  }
}

Sketch JackWriter::assignment() {
  Type T = Dice.percent(P.Uses.TamePointers ? 97 : 75) ? Type::Int : P.anyType();
  std::string Target = *variable(T, /*ToWrite=*/true);
  if (T == Type::Int && Dice.percent(30))
    return statement(let(Target, join({Target, Dice.oneOf({" + ", " - "}), integer(1)})));
  if (auto Other = *variable(T, true); Dice.percent(10)) {
    std::string Spare = addLocal(T);
    return guarded(let(Spare, Target) + let(Target, Other) + let(Other, Spare));
  }
  return statement(let(Target, term(T, 3)));
}

Sketch JackWriter::store() {
  Work.spend(10);
  if (Dice.percent(20))
    return statement(
        join({"do Memory.poke(", term(Type::Array, 0), " + ", index(1), ", ", integer(2), ");\n"}));
  Sketch Target = element(1);
  Sketch Update = Dice.percent(25) ? Target + Dice.oneOf({" + ", " - ", " | ", " & "}) : "";
  return statement(let(Target, Update + integer(2)));
}

Sketch JackWriter::ifStatement(unsigned Depth) {
  Sketch Text = join({"if (", condition(2), ") {\n", statements(Dice.between(0, 2), Depth)});
  if (Dice.percent(20))
    Text += guarded(returnStatement());
  if (Dice.percent(45))
    Text += "} else {\n" + statements(Dice.between(1, 2), Depth);
  return statement(Text + "}\n");
}

Sketch JackWriter::returnStatement() {
  return Self.Result == Type::Void ? "return;\n" : "return " + term(Self.Result, 2) + ";\n";
}

/// A call with less depth left, as a statement, a tail call or an operand.
Sketch JackWriter::recursion() {
  if (RecursiveCalls == 0)
    return "";
  --RecursiveCalls;
  std::string Left = Self.Parameters[0].Name;
  Signature Callee = Dice.oneOf(Partners);
  Sketch Call = call(Callee, "(" + Left + " - 1)", 1);
  if (Callee.Result == Type::Int && Dice.percent(50))
    Call = Dice.percent(50) ? integer(1) + " - " + Call : Call + " + " + integer(1);
  else if (Callee.Result != Self.Result || Dice.percent(30))
    return guarded("if (" + Left + " > 0) {\ndo " + Call + ";\n}\n");

  Sketch Use = "return " + Call + ";\n";
  if (Self.Result == Type::Void && Callee.Result == Type::Void)
    Use = "do " + Call + ";\nreturn;\n";
  else if (Callee.Result == Type::Int && (Self.Result != Type::Int || Dice.percent(50)))
    Use = let(*variable(Type::Int, /*ToWrite=*/true), Call);
  return guarded("if (" + Left + " > 0) {\n" + Use + "}\n");
}

Sketch JackWriter::loop(unsigned Depth) {
  unsigned Choice = Dice.below(8);
  int Trips = Dice.between(0, 8);
  if (Choice == 0 && P.Uses.Arrays) {
    // A pointer that walks. It is not borrowed, as only its first word is known to exist.
    std::string Walker = addLocal(Type::Array), End = addLocal(Type::Array);
    Work.spend(8 * 20);
    return guarded(join({let(Walker, term(Type::Array, 0)), let(End, Walker + " + 8"),
                         "while (" + Walker + " < " + End + ") {\n",
                         let(Walker + "[0]", Walker + "[0] + " + integer(0)),
                         let(Walker, Walker + " + 1"), "}\n"}));
  }

  std::string I = addLocal(Type::Int);
  Visible.insert(Visible.end(), 2, {I, Type::Int, /*IsWritable=*/false});
  if (Choice == 1) {
    // Any start and stride, across the ends of the range too.
    int First = Dice.word(), Stride = Dice.word();
    return loopOver(I, constant(First), "~(" + I + " = " + constant(First + Trips * Stride) + ")",
                    constant(Stride), Trips, Depth);
  }
  if (Choice == 2) {
    int Stride = Dice.oneOf({1, 2, 3, 32, 4000, -1, -2, -7, -4000});
    int First = std::clamp<int>(Dice.word(), INT16_MIN - std::min(0, Trips * Stride),
                                INT16_MAX - std::max(0, Trips * Stride));
    return loopOver(
        I, constant(First),
        join({"(", I, Stride > 0 ? " < " : " > ", constant(First + Trips * Stride), ")"}),
        constant(Stride), Trips, Depth);
  }
  if (Choice == 3)
    return loopOver(I, "(" + integer(1) + " & -512)", "~(" + I + " = 0)", I, 7, Depth);

  Indexes.push_back(I);
  Sketch Text;
  if (Choice == 4)
    Text = loopOver(I, masked(7, 1), "(" + I + Dice.oneOf({" > 0)", " > -1)"}), "-1", 8, Depth);
  else if (Choice == 5)
    Text = loopOver(I, "0", "(" + I + " < " + masked(7, 0) + ")", "1", 7, Depth);
  else
    Text = loopOver(I, "0", "(" + I + " < " + to_string(Trips) + ")", "1", Trips, Depth);
  Indexes.pop_back();
  return Text;
}

Sketch JackWriter::loopOver(const std::string &Counter, const Sketch &First, Sketch Test,
                            const Sketch &Step, unsigned Trips, unsigned Depth) {
  // In the test, the counter may be past its range.
  unsigned Before = std::exchange(Work.Repeats, Work.Repeats * (Trips + 1));
  if (Dice.percent(20)) {
    std::vector<std::string> Outer = std::exchange(Indexes, {});
    Test += " & " + condition(1);
    Indexes = Outer;
  }
  Work.spend(12);
  Counters.push_back(Counter);
  Sketch Body = statements(Dice.oneOf({0, 1, 1, 1, 2, 2, 3}), Depth);
  Counters.pop_back();
  Work.Repeats = Before;
  return statement(let(Counter, First) + "while (" + Test + ") {\n" + Body +
                   let(Counter, Counter + (Step == "-1" ? " - 1" : " + " + Step)) + "}\n");
}
