//===- Parser.cpp - From a .vm file to VM code in memory --------------------------------------===//
// One command a line, so a faulty line is reported and the next is read as if nothing had happened.
#include "Keywords.h"

#include "jackc/Support/LineScanner.h"
#include "jackc/Support/Spelling.h"
#include "jackc/VM/Commands.h"
#include "jackc/VM/Text.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"

#include <optional>

using namespace jackc;
using namespace jackc::vm;
using llvm::StringRef;

namespace {

class Parser {
public:
  Parser(const SourceFile &Source, Context &Ctx, Module &Into)
      : Source(Source), Ctx(Ctx), Into(Into) {}

  void parseFile();

private:
  void parseLine();
  bool parseFunction();
  bool parseCommand(Op Opcode);
  bool parseSlot(Inst &I);
  void checkJumps();
  void finishFunction();
  void define(llvm::StringMap<SourceLoc> &Names, StringRef Kind, StringRef Name);

  std::optional<StringRef> takeWord(StringRef What);
  std::optional<unsigned> takeKeyword(llvm::ArrayRef<StringRef> Keywords, StringRef What);
  std::optional<StringRef> takeName(StringRef What);
  std::optional<uint16_t> takeNumber(StringRef What, uint16_t Highest = INT16_MAX);

  const SourceFile &Source;
  Context &Ctx;
  Module &Into;
  llvm::ArrayRef<StringRef> Line;
  size_t Taken = 0; ///< Words of the line.
  Function Current;
  bool HasUnreadLine = false; ///< In the current function.
  llvm::StringMap<SourceLoc> Functions;
  llvm::StringMap<SourceLoc> Labels;
};

} // namespace

std::optional<StringRef> Parser::takeWord(StringRef What) {
  if (Taken < Line.size())
    return Line[Taken++];
  Ctx.Diags.error(endOf(Line.back()), "expected " + What + " after " + quoted(Line.back()));
  return std::nullopt;
}

std::optional<unsigned> Parser::takeKeyword(llvm::ArrayRef<StringRef> Keywords, StringRef What) {
  std::optional<StringRef> Word = takeWord(What);
  if (!Word)
    return std::nullopt;
  if (const StringRef *Found = llvm::find(Keywords, *Word); Found != Keywords.end())
    return Found - Keywords.begin();
  reportWithFix(Ctx.Diags, *Word, quoted(*Word) + " is not " + What,
                closestSpelling(*Word, Keywords));
  return std::nullopt;
}

/// The book allows letters, digits and `_ . :`. The emulator reads any word, and compilers use
/// that.
std::optional<StringRef> Parser::takeName(StringRef What) {
  std::optional<StringRef> Word = takeWord(What);
  if (!Word || !llvm::all_of(*Word, llvm::isDigit))
    return Word;
  Ctx.Diags.error(startOf(*Word), "expected " + What + ", but " + quoted(*Word) + " is a number");
  return std::nullopt;
}

std::optional<uint16_t> Parser::takeNumber(StringRef What, uint16_t Highest) {
  std::optional<StringRef> Word = takeWord(What);
  if (!Word)
    return std::nullopt;
  uint16_t Value = 0;
  if (!Word->getAsInteger(10, Value) && Value <= Highest)
    return Value;
  Ctx.Diags.error(startOf(*Word), "expected " + What + " from 0 to " + llvm::Twine(Highest) +
                                      ", not " + quoted(*Word));
  if (Line[1] == "constant" && Word->startswith("-"))
    Ctx.Diags.note(startOf(*Word), "for a negative number, push its magnitude and then 'neg'");
  return std::nullopt;
}

void Parser::define(llvm::StringMap<SourceLoc> &Names, StringRef Kind, StringRef Name) {
  auto [Entry, IsNew] = Names.try_emplace(Name, startOf(Name));
  if (IsNew)
    return;
  Ctx.Diags.error(startOf(Name), Kind + " " + quoted(Name) + " is defined twice");
  Ctx.Diags.note(Entry->second, "the first definition is here");
}

void Parser::checkJumps() {
  // The label may stand on a line that could not be read.
  if (HasUnreadLine)
    return;
  std::vector<StringRef> Known;
  for (const Inst &I : Current.Code)
    if (I.is(Op::Label))
      Known.push_back(I.Name);
  for (const Inst &I : Current.Code)
    if (isJump(I) && !Labels.count(I.Name) && !Ctx.Diags.hasTooManyErrors()) {
      std::string Scope =
          Current.isTopLevel() ? "outside a function" : "in " + quoted(Current.Name);
      reportWithFix(Ctx.Diags, I.Name, "there is no label " + quoted(I.Name) + " " + Scope,
                    closestSpelling(I.Name, Known));
    }
}

void Parser::finishFunction() {
  checkJumps();
  Current.File = Source.stem();
  Current.IsBundled = Source.IsBundled;
  if (!Current.isTopLevel() || !Current.Code.empty())
    Into.Functions.push_back(std::move(Current));
  Current = Function();
  Labels = {};
  HasUnreadLine = false;
}

bool Parser::parseFunction() {
  finishFunction();
  std::optional<StringRef> Name = takeName("a function's name");
  if (!Name)
    return false;
  define(Functions, "function", *Name);
  Current.Name = *Name;
  Current.From = Ctx.Origins.add({startOf(Line[0]), *Name});
  std::optional<uint16_t> Locals = takeNumber("a number of locals");
  Current.NumLocals = Locals.value_or(0);
  return Locals.has_value();
}

bool Parser::parseSlot(Inst &I) {
  std::optional<unsigned> Seg = takeKeyword(SegmentNames, "a segment");
  if (!Seg)
    return false;
  I.Seg = static_cast<Segment>(*Seg);
  if (I.isPop(Segment::Constant)) {
    Ctx.Diags.error(startOf(Line[1]), "cannot pop into a constant; 'pop temp 0' drops a value");
    return false;
  }
  std::optional<uint16_t> Index =
      takeNumber(I.Seg == Segment::Constant ? "a constant" : "an index", highestIndex(I.Seg));
  I.Index = Index.value_or(0);
  return Index.has_value();
}

bool Parser::parseCommand(Op Opcode) {
  auto Index = static_cast<uint32_t>(Current.Code.size());
  Inst I = Inst::plain(Opcode, Ctx.Origins.add({startOf(Line[0]), Current.Name, Index}));
  if ((I.is(Op::Push) || I.is(Op::Pop)) && !parseSlot(I))
    return false;
  if (I.is(Op::Label) || I.is(Op::Call) || isJump(I)) {
    std::optional<StringRef> Name = takeName(I.is(Op::Call) ? "a function's name" : "a label");
    if (!Name)
      return false;
    I.Name = *Name;
  }
  if (I.is(Op::Call)) {
    std::optional<uint16_t> Arguments = takeNumber("a number of arguments");
    if (!Arguments)
      return false;
    I.Index = *Arguments;
  }
  if (I.is(Op::Label))
    define(Labels, "label", I.Name);
  Current.Code.push_back(I);
  return true;
}

void Parser::parseLine() {
  Taken = 0;
  std::optional<unsigned> Command = takeKeyword(CommandNames, "a VM command");
  HasUnreadLine |= !Command;
  if (!Command)
    return;
  bool Parsed = Line[0] == "function" ? parseFunction() : parseCommand(static_cast<Op>(*Command));
  if (Parsed && Taken < Line.size())
    Ctx.Diags.error(startOf(Line[Taken]), "unexpected " + quoted(Line[Taken]) +
                                              " after the end of this " + quoted(Line[0]));
}

void Parser::parseFile() {
  if (const File *Other = Into.findFile(Source.stem()))
    return Ctx.Diags.error(startOf(Source.Text), "this file has the same name as '" + Other->Path +
                                                     "', so they would share their statics");
  Into.Files.push_back({Source.stem(), Source.Path, Source.IsBundled, {}, {}});
  for (const Function &F : Into.Functions)
    Functions[F.Name] = Ctx.locationOf(F.From);

  LineScanner Scanner(Source.Text, Ctx.Diags);
  while (!(Line = Scanner.nextLine()).empty())
    parseLine();
  finishFunction();
}

void vm::parse(const SourceFile &Source, Context &Ctx, Module &Into) {
  Parser(Source, Ctx, Into).parseFile();
}
