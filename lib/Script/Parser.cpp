//===- Parser.cpp - From a .tst file to commands ----------------------------------------------===//
// A script does not say which simulator it is for, so its words are looked over first. Unlike the
// official tools, this finds unknown commands and variables before anything runs.
#include "Script.h"

#include "jackc/Support/InputFiles.h"
#include "jackc/Support/LineScanner.h"
#include "jackc/Support/Spelling.h"

using namespace jackc;
using namespace jackc::script;
using llvm::StringRef;
using Kind = Command::Kind;

static constexpr std::pair<StringRef, Kind> CommandNames[] = {
    {"load", Kind::Load},
    {"output-file", Kind::OutputFile},
    {"compare-to", Kind::CompareTo},
    {"output-list", Kind::OutputList},
    {"output", Kind::Output},
    {"set", Kind::Set},
    {"ticktock", Kind::Step},
    {"vmstep", Kind::Step},
    {"resetRam", Kind::ResetRam},
    {"repeat", Kind::Repeat},
    {"while", Kind::While},
    {"echo", Kind::ForWindow},
    {"clear-echo", Kind::ForWindow},
    {"breakpoint", Kind::ForWindow},
    {"clear-breakpoints", Kind::ForWindow}};

static std::optional<Kind> commandNamed(StringRef Word) {
  for (auto [Name, What] : CommandNames)
    if (Name == Word)
      return What;
  return std::nullopt;
}

static bool isTerminator(StringRef Word) { return Word == "," || Word == ";" || Word == "!"; }
static bool endsCommand(StringRef Word) { return isTerminator(Word) || Word == "{" || Word == "}"; }
static StringRef unquoted(StringRef Word) { return Word.trim('"'); }

namespace {

class Parser {
public:
  Parser(llvm::ArrayRef<StringRef> Words, Script &Into, Diagnostics &Diags)
      : Words(Words), Into(Into), Diags(Diags) {}

  void parseCommands(std::vector<Command> &List, bool IsInLoop);

private:
  void parseCommand(std::vector<Command> &List, bool IsInLoop);
  bool parseArguments(Command &C);
  bool parseSet(Command &C);
  bool parseCondition(Command &C);
  bool parseCount(Command &C);
  void parseBody(Command &Loop, bool IsInLoop);
  std::optional<Operand> parseOperand(bool MayBeText);

  StringRef peek() const { return Next < Words.size() ? Words[Next] : ""; }
  bool consume(StringRef Word) { return peek() == Word && ++Next; }
  /// A command's name is taken for the start of the next command, after a forgotten comma.
  bool atArgument() const {
    return !peek().empty() && !endsCommand(peek()) && !commandNamed(peek());
  }
  std::optional<StringRef> takeArgument(StringRef What);
  bool expected(StringRef What, llvm::ArrayRef<FixIt> Fixes = {});
  void skipArguments();

  llvm::ArrayRef<StringRef> Words;
  size_t Next = 0;
  Script &Into;
  Diagnostics &Diags;
};

} // namespace

bool Parser::expected(StringRef What, llvm::ArrayRef<FixIt> Fixes) {
  Diags.error(endOf(Words[Next - 1]), "expected " + What + " after " + quoted(Words[Next - 1]),
              Fixes);
  return false;
}

std::optional<StringRef> Parser::takeArgument(StringRef What) {
  if (atArgument())
    return Words[Next++];
  expected(What);
  return std::nullopt;
}

void Parser::skipArguments() {
  while (atArgument())
    ++Next;
}

bool Parser::parseSet(Command &C) {
  std::optional<StringRef> Name = takeArgument("a variable");
  std::optional<Operand> Variable = Name ? parseVariable(*Name, Into.For, Diags) : std::nullopt;
  std::optional<StringRef> Number = Variable ? takeArgument("a value") : std::nullopt;
  std::optional<Operand> Value = Number ? parseNumber(*Number, Diags) : std::nullopt;
  if (!Value)
    return false;
  C.Left = *Variable;
  C.Right = *Value;
  if (C.Left.What == Operand::Kind::Time || C.Left.What == Operand::Kind::CurrentFunction)
    Diags.error(startOf(*Name), quoted(*Name) + " can only be read");
  if (C.Left.What == Operand::Kind::PC && Value->Index < 0)
    Diags.error(startOf(*Number), "an address in the ROM cannot be negative");
  return true;
}

std::optional<Operand> Parser::parseOperand(bool MayBeText) {
  std::optional<StringRef> Word = takeArgument("a variable or a value");
  if (!Word)
    return std::nullopt;
  if (MayBeText || Word->startswith("\""))
    return Operand{unquoted(*Word), Operand::Kind::Text};
  return looksLikeNumber(*Word) ? parseNumber(*Word, Diags) : parseVariable(*Word, Into.For, Diags);
}

bool Parser::parseCondition(Command &C) {
  std::optional<Operand> Left = parseOperand(/*MayBeText=*/false);
  if (!Left)
    return false;
  C.Relation = consume("<") ? Command::Less : 0;
  C.Relation |= consume(">") ? Command::Greater : 0;
  C.Relation |=
      C.Relation != (Command::Less | Command::Greater) && consume("=") ? Command::Equal : 0;
  if (!C.Relation)
    return expected("one of = <> < > <= >=");
  std::optional<Operand> Right = parseOperand(Left->isText());
  if (!Right)
    return false;
  C.Left = *Left;
  C.Right = *Right;
  bool IsEquality =
      C.Relation == Command::Equal || C.Relation == (Command::Less | Command::Greater);
  if (Left->isText() != Right->isText() || (Left->isText() && !IsEquality))
    Diags.error(startOf(Left->Name), "a text can only be compared with a text, by '=' or '<>'");
  return true;
}

bool Parser::parseCount(Command &C) {
  if (!atArgument())
    return true;
  StringRef Word = Words[Next++];
  if (!Word.getAsInteger(10, C.Count.emplace()) && *C.Count > 0)
    return true;
  Diags.error(startOf(Word), "expected a count from 1 to 4294967295, not " + quoted(Word));
  return false;
}

bool Parser::parseArguments(Command &C) {
  switch (C.What) {
  case Kind::Load:
    if (Into.For == Target::VM && !atArgument())
      return true;
    [[fallthrough]];
  case Kind::OutputFile:
  case Kind::CompareTo:
    if (!atArgument() || unquoted(peek()).empty())
      return expected("a file's name");
    C.File = unquoted(Words[Next++]);
    return true;
  case Kind::OutputList:
    if (!atArgument())
      return expected("a column");
    while (atArgument())
      if (std::optional<Column> Parsed = parseColumn(Words[Next++], Into, Diags))
        C.Columns.push_back(*Parsed);
    return true;
  case Kind::Set:
    return parseSet(C);
  case Kind::Repeat:
    return parseCount(C);
  case Kind::While:
    return parseCondition(C);
  case Kind::Step:
    if ((C.Word == "vmstep") != (Into.For == Target::VM))
      Diags.error(startOf(C.Word), "a script cannot use both 'vmstep' and 'ticktock'");
    return true;
  case Kind::ForWindow:
    skipArguments();
    return true;
  default:
    return true;
  }
}

void Parser::parseBody(Command &Loop, bool IsInLoop) {
  StringRef Open = Words[Next - 1];
  if (IsInLoop) {
    Diags.error(startOf(Loop.Word), "loops cannot be nested");
    Next = Words.size();
    return;
  }
  if (peek() == "}")
    Diags.error(startOf(Open), "this loop is empty");
  unsigned Errors = Diags.errorCount();
  parseCommands(Loop.Body, /*IsInLoop=*/true);
  if (!consume("}") && Diags.errorCount() == Errors)
    Diags.error(startOf(Open), "this '{' has no '}'");
}

static void reportUnknownCommand(StringRef Word, Diagnostics &Diags) {
  std::vector<StringRef> Names;
  for (const auto &Entry : CommandNames)
    Names.push_back(Entry.first);
  reportWithFix(Diags, Word, "expected a command, not " + quoted(Word),
                closestSpelling(Word, Names));
}

void Parser::parseCommand(std::vector<Command> &List, bool IsInLoop) {
  Command &C = List.emplace_back();
  C.Word = Words[Next++];
  std::optional<Kind> What = commandNamed(C.Word);
  if (!What)
    reportUnknownCommand(C.Word, Diags);
  C.What = What.value_or(Kind::ForWindow);
  bool IsSound = What && parseArguments(C);
  if (!IsSound)
    skipArguments();

  bool IsLoop = C.is(Kind::Repeat) || C.is(Kind::While);
  if ((IsLoop || !IsSound) && consume("{"))
    return parseBody(C, IsInLoop);
  if (IsSound && IsLoop) {
    expected("'{'");
  } else if (IsSound && !isTerminator(peek())) {
    SourceLoc End = endOf(Words[Next - 1]);
    expected("',' or ';'", FixIt::insert(End, ","));
  }
  skipArguments();
  if (isTerminator(peek()) && Words[Next++] == "!")
    List.emplace_back().What = Kind::Stop;
}

void Parser::parseCommands(std::vector<Command> &List, bool IsInLoop) {
  while (!peek().empty() && !(IsInLoop && peek() == "}") && !Diags.hasTooManyErrors())
    parseCommand(List, IsInLoop);
}

static Target targetOf(llvm::ArrayRef<StringRef> Words) {
  bool Steps = llvm::is_contained(Words, "ticktock");
  for (StringRef Word : Words)
    if (unquoted(Word).endswith_insensitive(".hdl") || Word == "eval" || Word == "ROM32K" ||
        (Word == "tock" && !Steps))
      return Target::Chip;
  if (llvm::is_contained(Words, "vmstep"))
    return Target::VM;
  const StringRef *Load = llvm::find(Words, "load");
  if (Steps || Words.end() - Load < 2)
    return Target::CPU;
  FileKind Loaded = kindOf(unquoted(Load[1]));
  return Loaded == FileKind::Asm || Loaded == FileKind::Hack ? Target::CPU : Target::VM;
}

bool Script::has(Kind What) const {
  auto Matches = [&](const Command &C) { return C.is(What); };
  return llvm::any_of(
      Commands, [&](const Command &C) { return Matches(C) || llvm::any_of(C.Body, Matches); });
}

Script script::parse(const SourceFile &Source, Diagnostics &Diags) {
  std::vector<StringRef> Words;
  LineScanner Scanner(Source.Text, Diags, ",;!{}<>=\"");
  for (auto Line = Scanner.nextLine(); !Line.empty(); Line = Scanner.nextLine())
    llvm::append_range(Words, Line);
  for (size_t At = 0; At < Words.size(); ++At)
    if (Words[At].startswith("“") && (At == 0 || Words[At - 1] != "echo"))
      Diags.error(startOf(Words[At]), "this is a curly quote; a script needs the plain '\"'");

  Script Parsed;
  Parsed.For = targetOf(Words);
  Parsed.IsForWeb = !llvm::is_contained(Words, "output-file");
  if (Words.empty() && !Diags.hasErrors())
    Diags.error(endOf(Source.Text), "the script has no commands");
  if (Parsed.For != Target::Chip && !Diags.hasErrors())
    Parser(Words, Parsed, Diags).parseCommands(Parsed.Commands, /*IsInLoop=*/false);
  return Parsed;
}
