//===- JackProgram.cpp - A random Jack program ------------------------------------------------===//
// Subroutines are written callees first, so there is no recursion but that which is planned.
#include "JackWriter.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc;
using namespace jackc::differential;

static constexpr unsigned MainCostLimit = 40000;

const char *differential::nameOf(Type T) {
  static constexpr const char *Names[] = {"int", "Array", "String", "Node", "void"};
  return Names[static_cast<unsigned>(T)];
}

Type JackProgram::anyType() {
  Type T = Dice.oneOf({Type::Int, Type::Int, Type::Array, Type::Array, Type::String, Type::Node});
  bool IsUsed = T == Type::Array ? Uses.Arrays : T == Type::String ? Uses.Strings : Uses.Objects;
  return IsUsed ? T : Type::Int;
}

namespace {

struct Class {
  std::string Name;
  std::vector<Variable> Statics, Fields;
  Sketch Subroutines;
};

class ProgramWriter {
public:
  explicit ProgramWriter(Random &Dice) : P{Dice, chooseFeatures(Dice), {}}, Dice(Dice) {}

  Sketch write() {
    Classes.push_back(newClass("Main"));
    if (Dice.percent(40))
      Classes.push_back(newClass("Util"));
    if (P.Uses.Objects)
      Classes.push_back(newClass("Node"));
    if (P.Uses.OneOffObject)
      Classes.push_back(newClass("Unit"));
    for (int Count = Dice.between(0, 7) + Scale - 1; Count > 0; --Count)
      addSubroutines(P.Uses.Recurses && Dice.percent(35) ? Dice.between(1, 3) : 0);
    Signature Run{"Main", "run", false, Type::Void, {}};
    define(Run,
           JackWriter(P, Run, Classes[0].Statics, MainCostLimit).body(Dice.between(3, 9) * Scale));

    Sketch OwnClasses;
    for (const char *Name : {"Math", "Memory", "Sys"})
      if (Dice.percent(10))
        OwnClasses += addOwnClass(Name);
    if (P.Uses.OwnOutput)
      OwnClasses += addOwnClass("Output");
    Classes[0].Subroutines += mainFunction();

    Sketch Program;
    for (const Class &C : Classes)
      Program += definition(C.Name, text(C));
    return Program + OwnClasses + fixedFile("Log.jack");
  }

private:
  static Features chooseFeatures(Random &Dice) {
    Features Uses{Dice.percent(75), Dice.percent(50), Dice.percent(35), Dice.percent(25),
                  Dice.percent(10), Dice.percent(60), Dice.percent(35), Dice.percent(45),
                  Dice.percent(6),  Dice.percent(30), Dice.percent(40), Dice.percent(30),
                  Dice.percent(8)};
    Uses.NodesAreArrays &= Uses.Arrays && Uses.Objects;
    return Uses;
  }

  std::vector<Variable> variables(const char *Prefix, int Integers) {
    std::vector<Variable> All;
    while (Integers-- > 0)
      All.push_back({P.freshName(Prefix)});
    for (auto [T, IsUsed] : {std::pair(Type::Array, P.Uses.Arrays),
                             {Type::String, P.Uses.Strings},
                             {Type::Node, P.Uses.Objects}})
      for (int Count = IsUsed ? Dice.between(1, 2) : 0; Count > 0; --Count)
        All.push_back({P.freshName(Prefix), T});
    return All;
  }

  Class newClass(const std::string &Name) {
    Class C{Name, variables("s", Dice.between(1, 4)), {}, {}};
    if (Name == "Node")
      C.Fields = variables("f", P.Uses.NodesAreArrays ? 8 : Dice.between(1, 4));
    if (Name == "Unit") {
      C.Fields = variables("f", Dice.between(1, 4));
      llvm::erase_if(C.Fields, [](const Variable &Field) { return Field.Holds == Type::Node; });
    }
    return C;
  }

  Signature newSignature(const std::string &ClassName, unsigned MaxDepth) {
    Signature S{ClassName, P.freshName("sub"), false, Type::Int, {}};
    S.IsMethod = S.Class == "Unit" || (S.Class == "Node" && Dice.percent(85));
    S.Result = Dice.percent(25) ? Type::Void : Dice.percent(70) ? Type::Int : P.anyType();
    S.MaxDepth = MaxDepth;
    if (MaxDepth)
      S.Parameters.push_back({P.freshName("depth"), Type::Int, /*IsWritable=*/false});
    for (int Count = Dice.oneOf({0, 1, 1, 2, 2, 3, 5}); Count > 0; --Count)
      S.Parameters.push_back({P.freshName("p"), Dice.percent(P.Uses.TamePointers ? 85 : 50)
                                                    ? Type::Int
                                                    : P.anyType()});
    return S;
  }

  /// One plain subroutine, or a number that call each other.
  void addSubroutines(unsigned Recursive) {
    unsigned Calls = Recursive ? Dice.between(1, 2) : 0;
    unsigned MaxDepth = Calls == 0 ? 0 : Calls == 1 ? Dice.oneOf({3, 7, 15}) : 3;
    unsigned Runs = Calls == 2 ? 15 : MaxDepth + 1;
    std::vector<Signature> Group;
    while (Group.size() < std::max(1U, Recursive)) {
      // Not every class can call a Unit, so its methods recurse only among themselves.
      std::string Name = Classes[Dice.below(Classes.size())].Name;
      if (Group.empty() || (Name == "Unit") == (Group[0].Class == "Unit"))
        Group.push_back(newSignature(Name, MaxDepth));
    }

    unsigned Cost = 0, Limit = Dice.oneOf({300, 2000, 10000}) / Runs;
    for (const Signature &S : Group) {
      std::vector<Variable> Members = classOf(S).Statics;
      if (S.IsMethod)
        for (const Variable &Field : classOf(S).Fields)
          Members.insert(Members.end(), 2, Field);
      JackWriter Writer(P, S, Members, Limit, Group, Calls);
      Sketch Body = Writer.body(Dice.between(0, 3 + Scale));
      define(S, Body);
      if (!Recursive && Dice.percent(15))
        addTwin(S, Body, Writer.cost());
      Cost = std::max(Cost, Writer.cost() * Runs);
    }
    for (Signature &S : Group) {
      S.Cost = Cost;
      P.Callable.push_back(S);
    }
  }

  void addTwin(Signature S, const Sketch &Body, unsigned Cost) {
    S.Name = P.freshName("twin");
    S.Cost = Cost;
    define(S, Body);
    P.Callable.push_back(S);
  }

  Class &classOf(const Signature &S) {
    return *llvm::find_if(Classes, [&](const Class &C) { return C.Name == S.Class; });
  }

  void define(const Signature &S, const Sketch &Body) {
    Sketch Parameters;
    for (const Variable &Parameter : S.Parameters)
      Parameters +=
          join({Parameters.empty() ? "" : ", ", nameOf(Parameter.Holds), " ", Parameter.Name});
    classOf(S).Subroutines.insert(
        0, definition(S.Name, join({S.IsMethod ? "method " : "function ", nameOf(S.Result), " ",
                                    S.Name, "(", Parameters, ") {\n", Body, "}\n"})));
  }

  Sketch addOwnClass(const std::string &Name) {
    if (Name == "Math" || Name == "Memory") {
      Before += definition(Name + ".jack", "do " + Name + ".takeCalls();\n");
      After += definition(Name + ".jack", "do Log.put(" + Name + ".takeCalls());\n");
    }
    return fixedFile(Name + ".jack");
  }

  Sketch mainFunction() {
    for (const Class &C : Classes) {
      Before += definition(C.Name, "do " + C.Name + ".setUp();\n");
      After += statement("do " + C.Name + ".report();\n");
    }
    if (P.Uses.OneOffObject) {
      Before += definition("Unit", "let unit = Unit.new(9);\n");
      After += statement("do unit.show();\n");
    }
    if (P.Uses.Arrays)
      After += statement("do Log.putAll(" + std::to_string(ParkedData) + ");\n");
    return "function void main() {\n" + Before + "do Main.run();\n" + After + "return;\n}\n";
  }

  static Sketch report(const std::vector<Variable> &Variables, bool WithNodes) {
    Sketch Text;
    for (const Variable &Var : Variables) {
      if (Var.Holds == Type::Node)
        Text += WithNodes ? statement("do " + Var.Name + ".show();\n") : "";
      else if (Var.Holds == Type::Array)
        Text += statement("do Log.putAll(" + Var.Name + ");\n");
      else
        Text += statement("do Log.put(" + Var.Name + (Var.Holds == Type::Int ? "" : ".charAt(1)") +
                          ");\n");
    }
    return Text + "return;\n}\n";
  }

  /// Declarations of \p Variables, and the statements that give them their first values.
  std::pair<Sketch, Sketch> declare(const std::vector<Variable> &Variables, bool AreFields) {
    Sketch Declarations, SetUp;
    for (const Variable &Var : Variables) {
      const char *Firsts[] = {AreFields ? "seed" : "0",
                              Dice.percent(50) ? "Log.array(3)" : "Log.fill(Array.new(16), 4)",
                              "\"first\"", AreFields ? "this" : "Node.new(5)"};
      // Dropping a field would move the others within the array that the object also is.
      bool IsFixed = AreFields && P.Uses.NodesAreArrays && Var.Holds == Type::Int;
      auto Mark = [&](const Sketch &Text) { return IsFixed ? Text : definition(Var.Name, Text); };
      Declarations +=
          Mark(join({AreFields ? "field " : "static ", nameOf(Var.Holds), " ", Var.Name, ";\n"}));
      if (AreFields || Var.Holds != Type::Int)
        SetUp += Mark("let " + Var.Name + " = " + Firsts[static_cast<unsigned>(Var.Holds)] + ";\n");
    }
    return {Declarations, SetUp};
  }

  Sketch text(const Class &C) {
    auto [Statics, SetUp] = declare(C.Statics, /*AreFields=*/false);
    auto [Fields, Construct] = declare(C.Fields, /*AreFields=*/true);
    if (C.Name == "Main" && P.Uses.OneOffObject)
      Statics += definition("Unit", "static Unit unit;\n");
    Sketch Text = file(C.Name + ".jack") + "class " + C.Name + " {\n" + Statics + Fields +
                  C.Subroutines + "function void setUp() {\n" + SetUp + "return;\n}\n" +
                  guarded("function void report() {\n" + report(C.Statics, true));
    if (!C.Fields.empty())
      Text += "constructor " + C.Name + " new(int seed) {\n" + Construct + "return this;\n}\n" +
              guarded("method void show() {\n" + report(C.Fields, false));
    return Text + "}\n";
  }

  JackProgram P;
  Random &Dice;
  int Scale = Dice.oneOf({1, 1, 1, 1, 2, 4});
  std::vector<Class> Classes;
  Sketch Before, After; ///< What Main.main does around Main.run.
};

} // namespace

Sketch differential::generateJack(Random &Dice) { return ProgramWriter(Dice).write(); }
