//===- DropUnusedGlyphs.cpp - Keep only the glyphs that the program can print -----------------===//
// A program that prints "Score: " and a number carries 18 glyphs, not 95. The pass follows the
// argument of Output.printChar backward, through variables, calls and strings, until it finds
// constants. If it meets anything else, such as a sum or a key, the whole font stays.
//
// All strings count as one: a character read from any may be one that was put into any. Their
// layout is private, so only String's methods put characters there.
#include "jackc/Compiler/BundledOS.h"
#include "jackc/Pass/Pass.h"
#include "jackc/VM/Commands.h"
#include "jackc/VM/Runtime.h"

#include <map>
#include <optional>
#include <set>

using namespace jackc;
using namespace jackc::vm;
using llvm::StringRef;

namespace {

struct Place {
  const Function *In;
  const Inst *At;
};

/// Something that values pass through: a variable, or a function's result.
struct Channel {
  enum Kind : uint8_t { Argument, Local, Static, Result } Of;
  StringRef Owner; ///< A function, or the file of a static.
  unsigned Index = 0;

  bool operator<(const Channel &Other) const {
    return std::tie(Of, Owner, Index) < std::tie(Other.Of, Other.Owner, Other.Index);
  }
};

class PrintedCodes {
public:
  explicit PrintedCodes(const Module &M);

  /// Empty if they cannot be known.
  std::optional<std::set<unsigned>> find();
  /// What made them unknowable.
  Origin obstacle() const { return Obstacle; }

private:
  bool followOperand(Place User, unsigned Depth);
  bool followValue(Place Maker);
  void follow(Channel C) {
    if (Seen.insert(C).second)
      Pending.push_back(C);
  }

  bool HasBundledString;
  std::map<Channel, std::vector<Place>> Writers;
  std::map<StringRef, std::vector<Place>> Calls;

  std::set<Channel> Seen;
  std::vector<Channel> Pending;
  std::set<unsigned> Codes;
  Origin Obstacle = Origin::None;
};

} // namespace

/// The variable that \p I pushes or pops.
static std::optional<Channel> variableOf(const Inst &I, const Function &F) {
  switch (I.Seg) {
  case Segment::Argument:
    return Channel{Channel::Argument, F.Name, I.Index};
  case Segment::Local:
    return Channel{Channel::Local, F.Name, I.Index};
  case Segment::Static:
    return Channel{Channel::Static, F.File, I.Index};
  default:
    return std::nullopt;
  }
}

PrintedCodes::PrintedCodes(const Module &M) {
  const File *String = M.findFile("String");
  HasBundledString = String && String->IsBundled;
  for (const Function &F : M.Functions)
    for (const Inst &I : F.Code) {
      if (I.is(Op::Call))
        Calls[I.Name].push_back({&F, &I});
      else if (I.is(Op::Return))
        Writers[{Channel::Result, F.Name}].push_back({&F, &I});
      else if (std::optional<Channel> Variable = I.is(Op::Pop) ? variableOf(I, F) : std::nullopt)
        Writers[*Variable].push_back({&F, &I});
    }
}

/// Follows the value that is \p Depth below the top of the stack when \p User runs.
bool PrintedCodes::followOperand(Place User, unsigned Depth) {
  Obstacle = User.At->From;
  if (User.In->IsBundled &&
      (User.In->Name == "Output.printDigit" || User.In->Name == "String.appendDigit")) {
    for (char Code : StringRef("0123456789"))
      Codes.insert(Code);
    return true;
  }
  for (const Inst *I = User.At; I != User.In->Code.data();) {
    --I;
    if (I->is(Op::Label) || !fallsThrough(*I))
      return false;
    if (Depth < pushes(*I))
      return followValue({User.In, I});
    Depth += pops(*I) - pushes(*I);
  }
  return false;
}

bool PrintedCodes::followValue(Place Maker) {
  const Inst &I = *Maker.At;
  if (I.isPush(Segment::Constant)) {
    Codes.insert(I.Index);
  } else if (I.is(Op::Call) && I.Name == "String.charAt" && HasBundledString) {
    follow({Channel::Argument, "String.appendChar", 1});
    follow({Channel::Argument, "String.setCharAt", 2});
  } else if (I.is(Op::Call)) {
    follow({Channel::Result, I.Name});
  } else if (std::optional<Channel> Variable =
                 I.is(Op::Push) ? variableOf(I, *Maker.In) : std::nullopt) {
    follow(*Variable);
  } else {
    return false;
  }
  return true;
}

std::optional<std::set<unsigned>> PrintedCodes::find() {
  follow({Channel::Argument, runtime::PrintChar, 0});
  while (!Pending.empty()) {
    Channel C = Pending.back();
    Pending.pop_back();
    for (Place Writer : Writers[C])
      if (!followOperand(Writer, 0))
        return std::nullopt;
    if (C.Of == Channel::Local || C.Of == Channel::Static)
      Codes.insert(0);
    if (C.Of == Channel::Argument)
      for (Place Call : Calls[C.Owner])
        if (C.Index >= Call.At->Index || !followOperand(Call, Call.At->Index - 1 - C.Index))
          return std::nullopt;
  }
  return Codes;
}

/// Word k of the font is stored by `push constant; pop that k`. Returns the glyphs dropped.
static unsigned dropStores(Function &Init, const std::set<unsigned> &Codes) {
  Body Kept;
  for (const Inst &I : Init.Code)
    if (I.isPop(Segment::That) && !Codes.count(font::FirstCode + I.Index / font::WordsPerGlyph))
      Kept.pop_back();
    else
      Kept.push_back(I);
  unsigned Dropped = (Init.Code.size() - Kept.size()) / (2 * font::WordsPerGlyph);
  Init.Code = std::move(Kept);
  return Dropped;
}

/// Leaves the argument to stand for the result, which is not used.
static void dropSpecialCodes(Function &PrintChar) {
  llvm::erase_if(PrintChar.Code,
                 [](const Inst &I) { return I.is(Op::Call) && I.Name == "Output.printSpecial"; });
}

static void dropUnusedGlyphs(Module &M, PassContext &Pass) {
  // Without the bootstrap, calls may come from outside.
  const Function *PrintChar = M.findFunction(runtime::PrintChar);
  if (!M.HasBootstrap || !PrintChar || !PrintChar->IsBundled)
    return;
  PrintedCodes Printed(M);
  std::optional<std::set<unsigned>> Codes = Printed.find();
  if (!Codes) {
    Pass.missed(Printed.obstacle(), "the whole font stays, as this could print any character");
    return;
  }

  bool AllHaveGlyphs = llvm::all_of(
      *Codes, [](unsigned Code) { return Code >= font::FirstCode && Code <= font::LastCode; });
  for (Function &F : M.Functions) {
    if (F.Name == "Output.init")
      Pass.count("glyphs dropped", dropStores(F, *Codes));
    if (F.Name == runtime::PrintChar && AllHaveGlyphs)
      dropSpecialCodes(F);
  }
}

static RegisterPass Reg("drop-unused-glyphs", "Keep only the glyphs that the program can print",
                        dropUnusedGlyphs);
