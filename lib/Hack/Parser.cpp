//===- Parser.cpp - From an .asm file to assembly in memory -----------------------------------===//
// Takes every spelling that the desktop or the web assembler reads correctly: blanks inside an
// instruction, several items on a line, `M[x]`. Refuses what they misread, such as `@-1`.
#include "SymbolChecks.h"

#include "jackc/Hack/Encoding.h"
#include "jackc/Hack/Text.h"
#include "jackc/Support/LineScanner.h"

#include "llvm/ADT/StringExtras.h"

using namespace jackc;
using namespace jackc::hack;
using llvm::StringRef;

namespace {

/// Each `parse` function takes one item from the line, and returns false after an error.
class Parser {
public:
  explicit Parser(Context &Ctx) : Ctx(Ctx) {}

  void parseLine(llvm::ArrayRef<StringRef> Words);

  std::vector<Inst> Code;

private:
  bool parseItem(bool IsFirst);
  bool parseLabel();
  bool parseAddress();
  bool parseInstruction(bool IsFirst);
  bool addAddress(StringRef Operand, Origin From);
  void explain(StringRef Spelled, const std::string &Text);

  StringRef take() {
    StringRef Word = Line.front();
    Line = Line.drop_front();
    return Word;
  }
  bool error(SourceLoc Loc, const llvm::Twine &Message) {
    Ctx.Diags.error(Loc, Message);
    return false;
  }
  Origin originAt(StringRef Word) { return Ctx.Origins.add({startOf(Word), {}}); }

  Context &Ctx;
  llvm::ArrayRef<StringRef> Line; ///< What is left of it.
};

} // namespace

static constexpr llvm::StringLiteral Punctuation = "@()";
static bool isPunctuation(StringRef Word) { return Punctuation.contains(Word[0]); }

static bool isNumber(StringRef Word) {
  if (!Word.consume_front("-"))
    Word.consume_front("+");
  return !Word.empty() && llvm::all_of(Word, llvm::isDigit);
}

bool Parser::parseLabel() {
  StringRef Open = take();
  if (Line.empty() || isPunctuation(Line[0]))
    return error(endOf(Open), "expected a label's name after '('");
  StringRef Name = take();
  if (isNumber(Name))
    return error(startOf(Name), "a number cannot be a label");
  Code.push_back(Inst::label(Name, originAt(Open)));
  if (Line.empty() || take() != ")")
    return error(endOf(Name), "expected ')' after the label's name");
  return true;
}

bool Parser::addAddress(StringRef Operand, Origin From) {
  if (!isNumber(Operand)) {
    Code.push_back(Inst::symbol(Operand, From));
    return true;
  }
  uint16_t Value = 0;
  if (Operand.ltrim('+').getAsInteger(10, Value) || Value > INT16_MAX)
    return error(Ctx.locationOf(From),
                 "an A-instruction holds a number from 0 to 32767, not " + quoted(Operand));
  Code.push_back(Inst::number(Value, From));
  return true;
}

bool Parser::parseAddress() {
  StringRef At = take();
  if (Line.empty() || isPunctuation(Line[0]))
    return error(endOf(At), "expected a number or a symbol after '@'");
  return addAddress(take(), originAt(At));
}

/// What the writer of the faulty instruction \p Text probably meant, or an empty string.
static std::string repair(StringRef Text) {
  std::string Upper = Text.upper();
  std::replace(Upper.begin(), Upper.end(), '~', '!');
  ComputeFields Parts(Upper);
  std::string To;
  for (char Register : {'A', 'M', 'D'})
    if (Parts.To.contains(Register))
      To += Register;
  if (To.size() != Parts.To.size())
    return {};
  std::string Computes = Parts.Computes.str();
  if (Parts.Computes.startswith("1+"))
    Computes = Computes.substr(2) + "+1";
  if (parseJump(Computes) && !Parts.HasDest)
    Computes = (Computes == "JMP" ? "0;" : "D;") + Computes;

  std::string Fixed = (Parts.HasDest ? To + "=" : "") + Computes + (Parts.When.empty() ? "" : ";") +
                      Parts.When.str();
  return Fixed != Text && parseCompute(Fixed) ? Fixed : "";
}

/// \p Text is \p Spelled without its blanks.
void Parser::explain(StringRef Spelled, const std::string &Text) {
  ComputeFields Parts(Text);
  std::string Message;
  if (Parts.HasDest && !parseDest(Parts.To))
    Message = quoted(Parts.To) + " is not a destination (M, D, MD, A, AM, AD or AMD)";
  else if (Parts.Computes.empty())
    Message = "this instruction has no computation";
  else if (isNumber(Parts.Computes) && !parseComp(Parts.Computes))
    Message = "the ALU has only the constants 0, 1 and -1; load any other with '@'";
  else if (!Parts.HasDest && !Spelled.contains(';'))
    Message = quoted(Spelled) + " is not an instruction";
  else if (!parseComp(Parts.Computes))
    Message = "the ALU cannot compute " + quoted(Parts.Computes);
  else
    Message = quoted(Parts.When) + " is not a jump (JGT, JEQ, JGE, JLT, JNE, JLE or JMP)";
  reportWithFix(Ctx.Diags, Spelled, Message, repair(Text));
}

/// Removes the `[x]` of the desktop assembler's `D=M[x]` from \p Text, and returns x.
static std::string takeSubscript(std::string &Text) {
  size_t Open = Text.find("M["), Close = Text.find(']');
  if (Open == std::string::npos || Close == std::string::npos || Close <= Open + 2)
    return {};
  std::string Operand = Text.substr(Open + 2, Close - Open - 2);
  Text.erase(Open + 1, Close - Open);
  return Operand;
}

/// Blanks may part two instructions or stand inside one, so the longest reading wins.
bool Parser::parseInstruction(bool IsFirst) {
  constexpr size_t MostWords = 12;
  llvm::ArrayRef<StringRef> Words = Line.take_front(MostWords).take_until(isPunctuation);
  for (size_t Count = Words.size(); Count > 0; --Count) {
    std::string Text = llvm::join(Words.take_front(Count), "");
    std::string Subscript = takeSubscript(Text);
    std::optional<Inst> I = parseCompute(Text);
    bool IsAlone = IsFirst && Count == Line.size();
    if (!I || (I->To == Dest::None && !I->isJump() && !IsAlone))
      continue;
    // `D=D + 2` is one faulty instruction, not `D=D` and another.
    if (Count < Words.size() && !llvm::isAlnum(Words[Count][0]))
      continue;
    I->From = originAt(Words[0]);
    if (!Subscript.empty() && !addAddress(Ctx.intern(Subscript), I->From))
      return false;
    Code.push_back(*I);
    Line = Line.drop_front(Count);
    return true;
  }

  std::string Text = llvm::join(Words, "");
  if (parseCompute(Text) || (!IsFirst && Text.find_first_of("=;") == std::string::npos))
    return error(startOf(Words[0]), "unexpected " + quoted(Words[0]) + " on this line");
  explain(StringRef(Words[0].data(), Words.back().end() - Words[0].begin()), Text);
  return false;
}

bool Parser::parseItem(bool IsFirst) {
  if (Line[0] == "@")
    return parseAddress();
  if (Line[0] == "(")
    return parseLabel();
  if (Line[0] == ")")
    return error(startOf(Line[0]), "this ')' has no '('");
  return parseInstruction(IsFirst);
}

void Parser::parseLine(llvm::ArrayRef<StringRef> Words) {
  Line = Words;
  while (!Line.empty() && parseItem(/*IsFirst=*/Line.size() == Words.size())) {
  }
}

Assembly hack::parseAssembly(const SourceFile &Source, Context &Ctx) {
  Parser Lines(Ctx);
  LineScanner Scanner(Source.Text, Ctx.Diags, Punctuation);
  for (auto Words = Scanner.nextLine(); !Words.empty(); Words = Scanner.nextLine())
    Lines.parseLine(Words);
  checkSymbols(Lines.Code, Ctx);

  Assembly Asm;
  Routine &Whole = Asm.Routines.emplace_back();
  Whole.Name = Source.stem();
  Whole.Code = std::move(Lines.Code);
  return Asm;
}
