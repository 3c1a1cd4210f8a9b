//===- JackWriter.h - The body of one random Jack subroutine ----------------------------------===//
// Invariants that keep a program well defined: a pointer variable is set before anything else runs,
// an Array has 8 words and a String 4 characters at least, and only blocks that no pointer variable
// can hold are freed.
#pragma once

#include "Generators.h"

#include <optional>

namespace jackc::differential {

enum class Type : uint8_t { Int, Array, String, Node, Void };
const char *nameOf(Type T);

struct Variable {
  std::string Name;
  Type Holds = Type::Int;
  bool IsWritable = true;
};

struct Signature {
  std::string Class, Name;
  bool IsMethod = false;
  Type Result = Type::Int;
  std::vector<Variable> Parameters;
  unsigned Cost = 0;
  /// For a recursive one: its first parameter counts down, from this at most.
  unsigned MaxDepth = 0;
};

/// Each program uses only some features, so that those meet each other often.
struct Features {
  bool Arrays, Objects, Strings, Prints, Draws, Multiplies, Tables, Recurses, Fails;
  /// Node starts with 8 integer fields, so an object is an Array too.
  bool NodesAreArrays;
  /// Pointers are seldom assigned or passed, so an optimizer can tell the blocks apart.
  bool TamePointers;
  /// Main has an object of class Unit, mostly the only one, which never goes anywhere.
  bool OneOffObject;
  bool OwnOutput;
};

/// What the subroutines of a program share.
struct JackProgram {
  Random &Dice;
  Features Uses;
  std::vector<Signature> Callable;
  unsigned Names = 0;

  std::string freshName(const char *Prefix) { return Prefix + std::to_string(Names++); }
  Type anyType();
};

class JackWriter {
public:
  /// \p Partners are those that \p Self may call recursively, \p RecursiveCalls times in all.
  JackWriter(JackProgram &P, Signature Self, std::vector<Variable> Members, unsigned CostLimit,
             std::vector<Signature> Partners = {}, unsigned RecursiveCalls = 0);

  Sketch body(unsigned Statements);
  unsigned cost() const { return Work.Spent; }

private:
  // JackStatements.cpp
  Sketch statements(unsigned Count, unsigned Depth);
  Sketch anyStatement(unsigned Depth);
  Sketch assignment();
  Sketch store();
  Sketch ifStatement(unsigned Depth);
  Sketch returnStatement();
  Sketch recursion();
  Sketch loop(unsigned Depth);
  Sketch loopOver(const std::string &Counter, const Sketch &First, Sketch Test, const Sketch &Step,
                  unsigned Trips, unsigned Depth);
  std::string addLocal(Type T);

  // JackIdioms.cpp
  Sketch table();
  Sketch levelMap();
  Sketch pokes();
  Sketch callRun();
  Sketch scratchBlock(unsigned Depth);
  Sketch boxedPointer(unsigned Depth);
  Sketch print();
  Sketch draw();

  // JackExpressions.cpp
  Sketch term(Type T, unsigned Depth);
  Sketch integer(unsigned Depth);
  Sketch leaf();
  Sketch chain(unsigned Depth);
  Sketch condition(unsigned Depth);
  Sketch libraryCall(unsigned Depth);
  Sketch masked(unsigned Mask, unsigned Depth);
  Sketch index(unsigned Depth);
  Sketch element(unsigned Depth);
  Sketch newPointer(Type T, unsigned Depth);
  Sketch disguised(Type T);
  Sketch literal();
  /// Of a callee that gives \p Result, or anything for Void.
  std::optional<Sketch> anyCall(Type Result, unsigned Depth);
  bool canCall(const Signature &Callee) const;
  Sketch call(const Signature &Callee, const Sketch &DepthArgument, unsigned Depth);
  std::optional<std::string> variable(Type T, bool ToWrite = false);

  JackProgram &P;
  Random &Dice;
  Signature Self;
  std::vector<Signature> Partners;
  unsigned RecursiveCalls;
  Budget Work;
  std::vector<Variable> Visible;
  /// The counters of the loops around, and those of them that stay within 0-7.
  std::vector<std::string> Counters, Indexes;
  /// Arrays that may be indexed, but not handed on.
  std::vector<std::string> Borrowed;
  /// Written once and used twice, which gives value numbering something to find.
  std::vector<Sketch> Repeatable;
  Sketch Declarations;
};

inline Sketch let(const Sketch &Target, const Sketch &Value) {
  return "let " + Target + " = " + Value + ";\n";
}

/// A Jack term for any word.
Sketch constant(int Word);

/// Free RAM above all that the heap will use.
constexpr int ParkedData = 14000;

} // namespace jackc::differential
