//===- Sketch.cpp - A program's text, marked with the ways to shrink it -----------------------===//
#include "Sketch.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace jackc;
using namespace jackc::differential;
using llvm::StringRef;

namespace {

enum Mark : char { Statement = 1, Guarded, Definition, Value, EndOfName, Close, File };

/// A bracketed piece, with its marks.
struct Piece {
  size_t Begin, End;
  char Kind;
  StringRef Name;

  StringRef in(StringRef Program) const { return Program.slice(Begin, End); }
};

} // namespace

Sketch differential::join(std::initializer_list<Sketch> Parts) { return llvm::join(Parts, ""); }

static Sketch bracket(char Kind, const Sketch &Text) { return Kind + Text + char(Close); }

Sketch differential::statement(const Sketch &Text) { return bracket(Statement, Text); }
Sketch differential::guarded(const Sketch &Text) { return bracket(Guarded, Text); }
Sketch differential::value(const Sketch &Text) { return bracket(Value, Text); }
Sketch differential::definition(StringRef Name, const Sketch &Text) {
  return bracket(Definition, Name.str() + char(EndOfName) + Text);
}
Sketch differential::file(StringRef Name) { return char(File) + Name.str() + '\n'; }

Sketch differential::fixedFile(StringRef Name) {
  static const std::pair<StringRef, StringRef> Files[] = {
#include "Classes.inc"
  };
  const auto *Found = llvm::find_if(Files, [&](const auto &Each) { return Each.first == Name; });
  return definition(Name, file(Name) + Found->second.str());
}

static std::string withoutMarks(StringRef Program) {
  std::string Text;
  for (size_t At = 0; At < Program.size(); ++At) {
    if (Program[At] == Definition)
      At = Program.find(EndOfName, At);
    else if (Program[At] > Close)
      Text += Program[At];
  }
  return Text;
}

static std::string indentByBraces(StringRef Text) {
  std::string Indented;
  size_t Depth = 0;
  for (StringRef Line : llvm::split(Text.rtrim(), '\n')) {
    Line = Line.ltrim();
    Depth -= Line.startswith("}");
    Indented.append(4 * Depth, ' ').append(Line.str()).push_back('\n');
    Depth += Line.endswith("{");
  }
  return Indented;
}

std::vector<TextFile> differential::render(StringRef Program) {
  std::vector<TextFile> Files;
  std::string Plain = withoutMarks(Program);
  for (StringRef Part : llvm::split(Plain, File))
    if (auto [Name, Text] = Part.split('\n'); !Name.empty())
      Files.push_back({Name.str(), indentByBraces(Text)});
  // The order of a folder, so that a saved failure compiles to the same ROM.
  llvm::sort(Files, [](const TextFile &A, const TextFile &B) { return A.Name < B.Name; });
  return Files;
}

/// In the order in which they open.
static std::vector<Piece> piecesOf(StringRef Program) {
  std::vector<Piece> Pieces;
  std::vector<size_t> Open;
  for (size_t At = 0; At < Program.size(); ++At) {
    char Kind = Program[At];
    if (Kind == Close) {
      Pieces[Open.back()].End = At + 1;
      Open.pop_back();
    } else if (Kind >= Statement && Kind <= Value) {
      Open.push_back(Pieces.size());
      StringRef Name = Kind == Definition ? Program.slice(At + 1, Program.find(EndOfName, At)) : "";
      Pieces.push_back({At, At, Kind, Name});
    }
  }
  return Pieces;
}

static Sketch withoutDefinition(StringRef Program, llvm::ArrayRef<Piece> Pieces, StringRef Name) {
  Sketch Rest;
  size_t From = 0;
  for (const Piece &P : Pieces)
    if (P.Name == Name && P.Begin >= From)
      Rest += Program.slice(std::exchange(From, P.End), P.Begin);
  return Rest + Program.substr(From).str();
}

/// What may stand in the place of the first of \p Pieces, the smallest first.
static std::vector<Sketch> replacementsFor(StringRef Program, llvm::ArrayRef<Piece> Pieces) {
  const Piece &Outer = Pieces.front();
  std::vector<Sketch> Inner;
  size_t From = Outer.Begin;
  for (const Piece &P : Pieces.drop_front()) {
    if (P.Begin >= Outer.End)
      break;
    if (P.Begin < From)
      continue;
    From = P.End;
    if (P.Kind == Outer.Kind || (Outer.Kind == Statement && P.Kind == Guarded))
      Inner.push_back(P.in(Program).str());
  }
  if (Outer.Kind == Value) {
    bool IsVMCode = Outer.in(Program).contains('\n');
    Inner.insert(Inner.begin(), {IsVMCode ? "push constant 0\n" : "0", //
                                 IsVMCode ? "push constant 1\n" : "1"});
    return Inner;
  }
  if (Outer.Kind == Guarded || Inner.empty())
    return {""};
  return {"", llvm::join(Inner, "")};
}

static std::vector<Sketch> smallerVersions(StringRef Program, llvm::ArrayRef<Piece> Pieces,
                                           size_t Index) {
  const Piece &P = Pieces[Index];
  if (P.Kind == Definition)
    return {withoutDefinition(Program, Pieces, P.Name)};
  std::vector<Sketch> Versions = replacementsFor(Program, Pieces.drop_front(Index));
  for (Sketch &Version : Versions)
    Version = (Program.take_front(P.Begin) + Version + Program.drop_front(P.End)).str();
  return Versions;
}

/// Tries each piece, the outer ones first. Generators put callers before their callees, so that a
/// function has lost its calls by the time it is tried.
static bool sweep(Sketch &Program, bool WithValues,
                  llvm::function_ref<bool(const Sketch &)> StillFails) {
  bool HasShrunk = false;
  std::vector<Piece> Pieces = piecesOf(Program);
  for (size_t Index = 0; Index < Pieces.size();) {
    std::vector<Sketch> Versions;
    if (WithValues || Pieces[Index].Kind != Value)
      Versions = smallerVersions(Program, Pieces, Index);
    auto Smaller = llvm::find_if(Versions, StillFails);
    if (Smaller == Versions.end()) {
      ++Index;
      continue;
    }
    Program = std::move(*Smaller);
    Pieces = piecesOf(Program);
    HasShrunk = true;
  }
  return HasShrunk;
}

Sketch differential::shrink(Sketch Program, llvm::function_ref<bool(const Sketch &)> StillFails) {
  while (sweep(Program, /*WithValues=*/false, StillFails) ||
         sweep(Program, /*WithValues=*/true, StillFails)) {
  }
  return Program;
}
