//===- Print.cpp - The tree and the symbol tables, as listings --------------------------------===//
#include "jackc/Jack/AST.h"
#include "jackc/Jack/Frontend.h"

#include "llvm/Support/Format.h"

using namespace jackc;
using namespace jackc::jack;
using llvm::StringRef;
using llvm::Twine;

/// " (local 2)", once checking has found the variable.
static std::string slotOf(const Variable *Var) {
  return Var ? (" (" + nameOf(Var->Kind) + " " + Twine(Var->Index) + ")").str() : "";
}

static std::string quoted(StringRef Characters) {
  std::string Text = "\"";
  for (char C : Characters) {
    if (C == '"' || C == '\\')
      Text += {'\\', C};
    else if (static_cast<unsigned char>(C) < ' ')
      Text += {'\\', '0', static_cast<char>('0' + C / 8), static_cast<char>('0' + C % 8)};
    else
      Text += C;
  }
  return Text + '"';
}

static std::string labelOf(const Expr &E) {
  switch (E.Kind) {
  case ExprKind::Integer:
    return "integer " + std::to_string(static_cast<int16_t>(E.Value));
  case ExprKind::String:
    return "string " + quoted(E.Name);
  case ExprKind::True:
    return "true";
  case ExprKind::False:
    return "false";
  case ExprKind::Null:
    return "null";
  case ExprKind::This:
    return "this";
  case ExprKind::Variable:
    return "variable " + E.Name.str() + slotOf(E.Var);
  case ExprKind::Element:
    return "element of " + E.Name.str() + slotOf(E.Var);
  case ExprKind::Call:
    return ("call " + E.Qualifier + (E.Qualifier.empty() ? "" : ".") + E.Name).str() +
           slotOf(E.Var);
  case ExprKind::Negate:
    return "negate";
  case ExprKind::Not:
    return "not";
  case ExprKind::Group:
    return "group";
  case ExprKind::Chain:
    return "left to right";
  }
  llvm_unreachable("unknown kind of expression");
}

namespace {

/// A line for each node, indented under its parent.
class TreePrinter {
public:
  explicit TreePrinter(LineSink Sink) : Sink(Sink) {}

  void print(const Class &C) {
    line(0, "class " + C.Name, startOf(C.Name));
    print(C.Statics, 1);
    print(C.Fields, 1);
    for (const Subroutine &Sub : C.Subroutines) {
      Function = (C.Name + "." + Sub.Name).str();
      line(1, signatureOf(C, Sub), startOf(Sub.Name));
      print(Sub.Locals, 2);
      print(Sub.Body, 2);
    }
  }

private:
  void print(llvm::ArrayRef<Variable> Variables, unsigned Depth) {
    for (const Variable &Var : Variables)
      line(Depth, nameOf(Var.Kind) + " " + Var.Type + " " + Var.Name, startOf(Var.Name));
  }

  void print(const Block &B, unsigned Depth) {
    static constexpr const char *Keywords[] = {"let", "if", "while", "do", "return"};
    for (const Stmt &S : B.Statements) {
      line(Depth, Keywords[static_cast<unsigned>(S.Kind)], S.Loc);
      if (S.Target)
        print(*S.Target, Depth + 1);
      if (S.Value)
        print(*S.Value, Depth + 1);
      if (S.is(StmtKind::If) || S.is(StmtKind::While)) {
        line(Depth + 1, S.is(StmtKind::If) ? "then" : "body", S.Loc);
        print(S.Body, Depth + 2);
      }
      if (S.Else) {
        line(Depth + 1, "else", S.Body.Close);
        print(*S.Else, Depth + 2);
      }
    }
  }

  void print(const Expr &E, unsigned Depth, const Twine &Prefix = "") {
    const Expr &Inner = E.withoutParentheses();
    line(Depth, Prefix + labelOf(Inner), E.loc());
    for (const Expr &Operand : Inner.Operands) {
      bool IsJoined = Inner.is(ExprKind::Chain) && &Operand != &Inner.Operands.front();
      print(Operand, Depth + 1, IsJoined ? std::string{Operand.Operator, ' '} : "");
    }
  }

  void line(unsigned Depth, const Twine &Text, SourceLoc Loc) {
    Sink(std::string(2 * Depth, ' ') + Text.str(), Loc, Function);
  }

  LineSink Sink;
  std::string Function;
};

} // namespace

void jack::printTree(const Class &C, LineSink Line) { TreePrinter(Line).print(C); }

/// One scope, with the book's columns: name, type, kind and index.
static void printTable(llvm::ArrayRef<Variable> Variables, StringRef Function, SourceLoc Owner,
                       LineSink Line) {
  size_t NameWidth = 0, TypeWidth = 0;
  for (const Variable &Var : Variables) {
    NameWidth = std::max(NameWidth, Var.Name.size());
    TypeWidth = std::max(TypeWidth, Var.Type.size());
  }
  for (const Variable &Var : Variables) {
    std::string Row;
    llvm::raw_string_ostream(Row) << "  " << llvm::left_justify(Var.Name, NameWidth) << "  "
                                  << llvm::left_justify(Var.Type, TypeWidth) << "  "
                                  << nameOf(Var.Kind) << ' ' << Var.Index;
    Line(Row, Var.Name == "this" ? Owner : startOf(Var.Name), Function);
  }
}

void jack::printSymbols(const Class &C, LineSink Line) {
  Line("class " + C.Name.str(), startOf(C.Name), "");
  std::vector<Variable> Scope = C.Statics;
  llvm::append_range(Scope, C.Fields);
  printTable(Scope, "", startOf(C.Name), Line);

  for (const Subroutine &Sub : C.Subroutines) {
    std::string Function = (C.Name + "." + Sub.Name).str();
    Line(signatureOf(C, Sub), startOf(Sub.Name), Function);
    Scope.clear();
    if (Sub.is(SubroutineKind::Method))
      Scope.push_back({"this", C.Name, Storage::Argument, 0});
    llvm::append_range(Scope, Sub.Parameters);
    llvm::append_range(Scope, Sub.Locals);
    printTable(Scope, Function, startOf(Sub.Name), Line);
  }
}
