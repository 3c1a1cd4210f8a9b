//===- JackExpressions.cpp - Random Jack terms ------------------------------------------------===//
#include "JackWriter.h"

using namespace jackc;
using namespace jackc::differential;
using std::to_string;

// Rough costs in VM commands. That of a block also bounds how much of the heap is used.
static constexpr unsigned MultiplyCost = 150, BlockCost = 500;

Sketch differential::constant(int Word) {
  auto Value = static_cast<int16_t>(Word);
  return Value == INT16_MIN ? "(-32767 - 1)" : to_string(Value);
}

std::optional<std::string> JackWriter::variable(Type T, bool ToWrite) {
  std::vector<std::string> Names;
  for (const Variable &Var : Visible)
    if (Var.Holds == T && (Var.IsWritable || !ToWrite))
      Names.push_back(Var.Name);
  return Names.empty() ? std::nullopt : std::optional(Dice.oneOf(Names));
}

Sketch JackWriter::term(Type T, unsigned Depth) {
  if (T == Type::Int)
    return integer(Depth);
  if (P.Uses.TamePointers && Dice.percent(85))
    return *variable(T);
  if (Dice.percent(10))
    return disguised(T);
  if (Self.IsMethod && Self.Class == "Node" && Dice.percent(25) &&
      (T == Type::Node || (T == Type::Array && P.Uses.NodesAreArrays)))
    return "this";
  if (Depth > 0 && Dice.percent(20))
    if (auto Call = anyCall(T, Depth - 1))
      return *Call;
  if (T == Type::Array && P.Uses.NodesAreArrays && Dice.percent(20))
    return *variable(Type::Node);
  if (Dice.percent(30) && Work.afford(BlockCost))
    return newPointer(T, Depth > 0 ? Depth - 1 : 0);
  // Every class has a static of each type.
  return *variable(T);
}

Sketch JackWriter::newPointer(Type T, unsigned Depth) {
  if (T == Type::String)
    return literal();
  if (T == Type::Node)
    return join({"Node.new(", integer(Depth), ")"});
  switch (Dice.below(4)) {
  case 0:
    return to_string(Dice.oneOf({ParkedData, SpareScreen}) + Dice.oneOf({0, 0, 1, 4}));
  case 1:
    return join({"(", to_string(Dice.oneOf({ParkedData, SpareScreen})), " + ", index(Depth), ")"});
  case 2:
    return join({"(Log.array(", integer(Depth), ") + ", index(Depth), ")"});
  default:
    return join({"Log.array(", integer(Depth), ")"});
  }
}

/// A pointer that has been through arithmetic.
Sketch JackWriter::disguised(Type T) {
  std::string Wanted = *variable(T), Other = *variable(T), Number = *variable(Type::Int);
  switch (Dice.below(5)) {
  case 0:
    return "(" + Other + " + (" + Wanted + " - " + Other + "))";
  case 1:
    return "(" + Number + " + " + Wanted + " - " + Number + ")";
  case 2:
    return "(~(-" + Wanted + ") + 1)";
  case 3:
    return "((" + Wanted + " & " + Number + ") | (" + Wanted + " & ~" + Number + "))";
  default:
    return "((" + Wanted + " & (" + Number + " > 0)) + (" + Other + " & (" + Number + " < 1)))";
  }
}

Sketch JackWriter::literal() {
  if (Dice.percent(40))
    return Dice.oneOf<const char *>({"\"same\"", "\"the same\"", "\"-1234\"", "\"aaaaaa\""});
  std::string Text;
  for (int Length = Dice.between(4, 9); Length > 0; --Length)
    Text += static_cast<char>(Dice.percent(80) ? Dice.between('a', 'z') : Dice.between('#', '['));
  return '"' + Text + '"';
}

Sketch JackWriter::leaf() {
  if (Dice.percent(65))
    return *variable(Type::Int);
  return Dice.percent(5) ? Dice.oneOf({"true", "false", "null"}) : constant(Dice.word());
}

Sketch JackWriter::integer(unsigned Depth) {
  Work.spend(2);
  unsigned Choice = Depth == 0 ? 0 : Dice.below(20);
  if (Choice < 4)
    return value(leaf());
  if (Choice < 6 && P.Uses.Multiplies && !Counters.empty() && Work.afford(MultiplyCost))
    return value(join({"(", Dice.oneOf(Counters), " * ", integer(0), ")"}));
  if (Choice < 10)
    return chain(Depth - 1);
  if (Choice < 11)
    return value(join({Dice.oneOf({"-", "~"}), integer(Depth - 1)}));
  if (Choice < 12)
    return condition(Depth - 1);
  if (Choice < 13 && !Repeatable.empty())
    return Dice.oneOf(Repeatable);
  if (Choice < 16 && P.Uses.Arrays)
    return value(element(Depth - 1));
  if (Choice == 16)
    return value(libraryCall(Depth - 1));
  return value(anyCall(Type::Int, Depth - 1).value_or(leaf()));
}

Sketch JackWriter::chain(unsigned Depth) {
  unsigned SpentBefore = Work.Spent;
  Sketch Text = "(" + integer(Depth);
  for (int Operators = Dice.oneOf({1, 1, 1, 2, 3}); Operators > 0; --Operators) {
    bool IsByConstant = Dice.percent(60);
    if (!P.Uses.Multiplies || Dice.percent(60) || !Work.afford(MultiplyCost)) {
      Text += Dice.oneOf({" + ", " + ", " + ", " - ", " - ", " & ", " & ", " | ", " < ", " = "});
      Text += integer(Depth);
    } else if (Dice.percent(55)) {
      Text += " * " + (IsByConstant ? value(constant(Dice.word())) : integer(Depth));
    } else if (int Divisor = Dice.percent(40) ? 1 << Dice.below(15) : Dice.word();
               IsByConstant && Divisor != 0) {
      Text += " / " + constant(Divisor);
    } else {
      Text += P.Uses.Fails ? " / " + integer(Depth) : " / (" + integer(Depth) + " | 1)";
    }
  }
  Text = value(Text + ")");
  bool IsCheap = Work.Spent - SpentBefore < 2 * MultiplyCost * Work.Repeats;
  if (Depth == 0 && IsCheap)
    Repeatable.push_back(Text);
  return Text;
}

Sketch JackWriter::condition(unsigned Depth) {
  unsigned Choice = Dice.below(12);
  if (Choice == 0)
    return value("~" + condition(Depth));
  if (Choice < 3 && Depth > 0)
    return value(
        join({"(", condition(Depth - 1), Dice.oneOf({" & ", " | "}), condition(Depth - 1), ")"}));
  if (Choice == 3)
    return integer(Depth);
  if (Type T = P.anyType(); Choice == 4 && T != Type::Int)
    return value(join({"(", term(T, 0), " = ", Dice.percent(20) ? "null" : term(T, 0), ")"}));
  return value(join({"(", integer(Depth), Dice.oneOf({" < ", " > ", " < ", " > ", " = "}),
                     Dice.percent(50) ? value(constant(Dice.word())) : integer(Depth), ")"}));
}

Sketch JackWriter::libraryCall(unsigned Depth) {
  if (!Work.afford(60))
    return leaf();
  if (P.Uses.Strings && Dice.percent(60))
    return join({*variable(Type::String),
                 Dice.percent(70) ? ".charAt(" + masked(P.Uses.Fails ? 7 : 3, Depth) + ")"
                                  : Dice.oneOf({".length()", ".intValue()"})});
  if (P.Uses.Arrays && Dice.percent(40))
    return join({"Memory.peek(", term(Type::Array, 0), " + ", index(Depth), ")"});
  if (P.Uses.Multiplies && Dice.percent(20) && Work.afford(8 * MultiplyCost))
    return "Math.sqrt(" + (P.Uses.Fails ? integer(Depth) : masked(32767, Depth)) + ")";
  if (Dice.percent(30))
    return "Math.abs(" + integer(Depth) + ")";
  return join({Dice.oneOf({"Math.min(", "Math.max("}), integer(Depth), ", ", integer(Depth), ")"});
}

Sketch JackWriter::masked(unsigned Mask, unsigned Depth) {
  if (Dice.percent(35))
    return to_string(Dice.below(Mask + 1));
  return "(" + integer(Depth) + " & " + to_string(Mask) + ")";
}

Sketch JackWriter::index(unsigned Depth) {
  if (Indexes.empty() || Dice.percent(35))
    return masked(7, Depth);
  return Dice.percent(80) ? Dice.oneOf(Indexes) : "(7 - " + Dice.oneOf(Indexes) + ")";
}

Sketch JackWriter::element(unsigned Depth) {
  if (!P.Uses.TamePointers && Dice.percent(5))
    return join({addLocal(Type::Array), "[", *variable(Type::Array), " + ", index(Depth), "]"});
  bool IsBorrowed = !Borrowed.empty() && Dice.percent(60);
  return join({IsBorrowed ? Dice.oneOf(Borrowed) : *variable(Type::Array), "[", index(Depth), "]"});
}

std::optional<Sketch> JackWriter::anyCall(Type Result, unsigned Depth) {
  std::vector<Signature> Fitting;
  for (const Signature &Callee : P.Callable)
    if ((Result == Type::Void || Callee.Result == Result) && Work.allows(Callee.Cost) &&
        canCall(Callee))
      Fitting.push_back(Callee);
  if (Fitting.empty())
    return std::nullopt;
  Signature Callee = Dice.oneOf(Fitting);
  Work.spend(Callee.Cost);
  return call(Callee, Callee.MaxDepth ? masked(Callee.MaxDepth, 0) : "", Depth);
}

bool JackWriter::canCall(const Signature &Callee) const {
  return Callee.Class != "Unit" || Self.Class == "Unit" || Self.Class == "Main";
}

Sketch JackWriter::call(const Signature &Callee, const Sketch &DepthArgument, unsigned Depth) {
  Sketch Text = Callee.Class + ".";
  if (Callee.Class == "Unit")
    Text = Self.Class == "Unit" ? "" : "unit.";
  else if (Callee.IsMethod)
    Text = Self.IsMethod && Self.Class == "Node" && Dice.percent(50) ? ""
                                                                     : *variable(Type::Node) + ".";
  Text += Callee.Name + "(";
  for (const Variable &Parameter : Callee.Parameters) {
    bool IsFirst = &Parameter == &Callee.Parameters.front();
    Text += IsFirst ? "" : ", ";
    Text += IsFirst && Callee.MaxDepth ? DepthArgument : term(Parameter.Holds, Depth);
  }
  return Text + ")";
}
