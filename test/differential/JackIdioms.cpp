//===- JackIdioms.cpp - Random statements in the shapes that real programs have ---------------===//
#include "JackWriter.h"

using namespace jackc;
using namespace jackc::differential;
using std::to_string;

/// Stores of constants, with runs, repeats and gaps, as games fill their tables.
Sketch JackWriter::table() {
  std::string Table = P.Uses.Arrays && Dice.percent(50) ? *variable(Type::Array) : "";
  unsigned Size = Table.empty() ? 150 : 8, Regular = Dice.oneOf({90, 100});
  Sketch Text;
  if (Table.empty()) {
    Table = addLocal(Type::Array);
    Text = let(Table, to_string(SpareScreen) + " + " + index(0));
  }
  int Word = 0, At = Dice.below(4), Stride = Dice.oneOf({1, 1, 1, 2, -1});
  for (int Entries = Dice.between(3, Dice.oneOf({12, 24, 120})); Entries > 0; --Entries) {
    Word = Dice.percent(35) ? Word + Dice.oneOf({0, 0, 1, -1}) : Dice.word();
    At = Dice.percent(Regular) ? (At + Size + Stride) % Size : Dice.below(Size);
    Text += statement(let(Table + "[" + to_string(At) + "]",
                          Dice.percent(Regular) ? constant(Word) : integer(1)));
  }
  return guarded(Text);
}

/// A long row of constants, mostly small ones, as the map of a level is.
Sketch JackWriter::levelMap() {
  std::string Row = addLocal(Type::Array);
  Sketch Text = let(Row, to_string(SpareScreen) + " + " + index(0));
  int Word = 0, Mask = Dice.oneOf({1, 3, 7, 15, 127, -1}), Repeats = Dice.oneOf({30, 90});
  for (int At = 0, End = Dice.between(40, 150); At < End; At += Dice.percent(99) ? 1 : 2) {
    Word = Dice.percent(Repeats) ? Word : Dice.word() & Mask;
    Text += statement(let(Row + "[" + to_string(At) + "]", constant(Word)));
  }
  return guarded(Text);
}

/// A sprite, as the course's bitmap editor writes it.
Sketch JackWriter::pokes() {
  std::string Base = addLocal(Type::Int);
  Sketch Text = let(Base, to_string(SpareScreen) + " + " + masked(31, 1));
  int Word = 0;
  for (int Row = 0, Rows = Dice.between(2, 16); Row < Rows; ++Row) {
    Word = Dice.percent(35) ? Word : Dice.word();
    std::string Offset = to_string(32 * Row + Dice.oneOf({0, 0, 0, 1, -32}) + 32);
    Text += statement(join({"do Memory.poke(", Base, " + ", Offset, ", ",
                            Dice.percent(93) ? constant(Word) : integer(1), ");\n"}));
  }
  return guarded(Text);
}

/// One callee with constant arguments, again and again, as a level or a picture is set up.
Sketch JackWriter::callRun() {
  Signature Callee{"Log", "put", false, Type::Void, {{"value"}}};
  unsigned Calls = Dice.between(6, 30);
  for (const Signature &Each : P.Callable)
    if (!Each.IsMethod && !Each.MaxDepth && !Each.Parameters.empty() &&
        Work.allows(Calls * Each.Cost))
      Callee = Each;
  Work.spend(Calls * Callee.Cost);
  // What stands before each argument's constant, and whether it has one.
  std::vector<std::pair<Sketch, bool>> Columns;
  for (const Variable &Parameter : Callee.Parameters)
    if (Parameter.Holds == Type::Int && Dice.percent(80))
      Columns.emplace_back(Dice.percent(60) ? "" : *variable(Type::Int) + " + ", true);
    else
      Columns.emplace_back(*variable(Parameter.Holds), false);

  Sketch Text;
  while (Calls-- > 0) {
    Sketch Arguments;
    for (const auto &[Start, HasConstant] : Columns)
      Arguments +=
          (Arguments.empty() ? "" : ", ") + Start + (HasConstant ? constant(Dice.word()) : "");
    Text += statement("do " + Callee.Class + "." + Callee.Name + "(" + Arguments + ");\n");
  }
  return statement(Text);
}

/// Pointers that wait in memory, on the heap or at a fixed address, until one is taken back.
Sketch JackWriter::boxedPointer(unsigned Depth) {
  Type T = P.anyType();
  std::string Box = addLocal(Type::Array);
  std::string Parked = to_string(ParkedData + 100 + 2 * static_cast<int>(T));
  return guarded(
      join({let(Box, Dice.percent(70) ? "Array.new(2)" : Parked), let(Box + "[0]", term(T, 0)),
            let(Box + "[1]", term(T, 0)), statements(Dice.between(0, 2), Depth), "let ",
            *variable(T, /*ToWrite=*/true), " = ", Box, "[", masked(1, 0), "];\n"}));
}

/// A block that is used and freed.
Sketch JackWriter::scratchBlock(unsigned Depth) {
  if (P.Uses.Strings && Dice.percent(40)) {
    std::string Text = addLocal(Type::String);
    return guarded(
        join({let(Text, "String.new(7)"), "do ", Text, ".setInt(", integer(1), ");\n",
              statement("do " + Text + ".eraseLastChar();\n"), "do ", Text, ".appendChar(55);\n",
              "do Log.put(", Text, ".intValue());\n", "do ", Text, ".dispose();\n"}));
  }
  std::string Block = addLocal(Type::Array);
  Sketch Text = let(Block, "Array.new(" + to_string(Dice.oneOf({16, 16, 17, 40})) + ")");
  Text += "do Log.fill(" + Block + ", " + integer(1) + ");\n";
  Borrowed.push_back(Block);
  Text += statements(Dice.between(1, 3), Depth);
  Borrowed.pop_back();
  return guarded(Text + statement("do Log.putAll(" + Block + ");\n") + "do " + Block +
                 ".dispose();\n");
}

Sketch JackWriter::print() {
  if (Dice.percent(15)) {
    std::string Text = addLocal(Type::String);
    Sketch Print = statement("do Output.printString(" + Text + ");\n");
    // A user's own Output keeps what it prints.
    return guarded(join({let(Text, literal()), Print, assignment(), Print,
                         P.Uses.OwnOutput ? "" : statement("do " + Text + ".dispose();\n")}));
  }
  unsigned Choice = Dice.below(8);
  Sketch Call = Choice < 3                      ? "printString(" + literal() + ")"
                : Choice == 3 && P.Uses.Strings ? "printString(" + term(Type::String, 1) + ")"
                : Choice < 6                    ? "printInt(" + integer(1) + ")"
                : Choice == 6                   ? "printChar(" + masked(63, 1) + " + 68)"
                              : join({"moveCursor(", masked(7, 1), ", ", masked(63, 1), ")"});
  return statement("do Output." + Call + ";\n");
}

Sketch JackWriter::draw() {
  auto Near = [&](int Offset) { return masked(15, 1) + " + " + to_string(Offset); };
  unsigned Choice = Dice.below(5);
  Sketch Call =
      Choice == 0 ? "setColor(" + condition(0) + ")"
      : Choice == 1
          ? join({"drawPixel(", masked(P.Uses.Fails ? 1023 : 511, 1), ", ", Near(99), ")"})
      : Choice == 2
          ? join({"drawLine(", Near(10), ", ", Near(99), ", ", Near(10), ", ", Near(99), ")"})
      : Choice == 3
          ? join({"drawRectangle(", Near(9), ", ", Near(90), ", ", Near(24), ", ", Near(105), ")"})
          : join({"drawCircle(", Near(20), ", ", Near(99), ", ", masked(7, 1), ")"});
  return statement("do Screen." + Call + ";\n");
}
