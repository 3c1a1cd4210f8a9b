//===- ParseOperands.cpp - Variables, numbers and column formats ------------------------------===//
#include "Script.h"

#include "jackc/Emulator/VMCode.h"
#include "jackc/Support/LineScanner.h"
#include "jackc/Support/Spelling.h"

#include "llvm/ADT/StringExtras.h"

using namespace jackc;
using namespace jackc::script;
using llvm::StringRef;
using Kind = Operand::Kind;

namespace {

struct Variable {
  StringRef Name;
  Kind What;
  /// The address of a word, or of an array's pointer or first element.
  uint8_t Address = 0;
  /// 0 for a variable that takes no index.
  int Elements = 0;
};

constexpr int RamWords = KeyboardAddress + 1;

constexpr Variable CpuVariables[] = {{"RAM", Kind::Ram, 0, RamWords},
                                     {"ROM", Kind::Rom, 0, RomWords},
                                     {"A", Kind::A},
                                     {"D", Kind::D},
                                     {"PC", Kind::PC},
                                     {"time", Kind::Time}};

// clang-format off
constexpr Variable VMVariables[] = {
    {"RAM",      Kind::Ram, 0, RamWords},
    {"sp",       Kind::Ram, emu::SP},
    {"local",    Kind::Ram, emu::LCL},     {"local",    Kind::Based, emu::LCL,  RamWords},
    {"argument", Kind::Ram, emu::ARG},     {"argument", Kind::Based, emu::ARG,  RamWords},
    {"this",     Kind::Ram, emu::THIS},    {"this",     Kind::Based, emu::THIS, RamWords},
    {"that",     Kind::Ram, emu::THAT},    {"that",     Kind::Based, emu::THAT, RamWords},
    {"temp",     Kind::Ram, emu::TempBase, emu::TempWords},
    {"currentFunction", Kind::CurrentFunction},
    {"line",     Kind::Line},
    // Only the web IDE has these.
    {"lcl",      Kind::Ram, emu::LCL},
    {"arg",      Kind::Ram, emu::ARG},
    {"pointer",  Kind::Ram, emu::THIS, 2},
    {"static",   Kind::Static, 0, INT16_MAX + 1},
};
// clang-format on

} // namespace

static void reportUnknown(StringRef Name, bool HasIndex, llvm::ArrayRef<Variable> Known, Target For,
                          Diagnostics &Diags) {
  std::vector<StringRef> Names;
  for (const Variable &V : Known)
    Names.push_back(V.Name);
  if (llvm::is_contained(Names, Name))
    return Diags.error(
        endOf(Name), quoted(Name) + (HasIndex ? " takes no index" : " needs an index in brackets"));
  reportWithFix(Diags, Name,
                llvm::Twine("the ") + (For == Target::VM ? "VM" : "CPU") +
                    " emulator has no variable " + quoted(Name),
                closestSpelling(Name, Names));
}

std::optional<Operand> script::parseVariable(StringRef Word, Target For, Diagnostics &Diags) {
  llvm::ArrayRef<Variable> Known = CpuVariables;
  if (For == Target::VM)
    Known = VMVariables;
  StringRef Name = Word.substr(0, Word.find('[')), Subscript = Word.substr(Name.size());
  const Variable *Found = llvm::find_if(Known, [&](const Variable &V) {
    // The web IDE ignores the case of the VM's pointers.
    bool IsPointer = V.What == Kind::Ram && !V.Elements;
    return (IsPointer ? V.Name.equals_insensitive(Name) : V.Name == Name) &&
           !V.Elements == Subscript.empty();
  });
  if (Found == Known.end()) {
    reportUnknown(Name, !Subscript.empty(), Known, For, Diags);
    return std::nullopt;
  }

  int Index = 0;
  StringRef Digits = Subscript;
  if (Digits.consume_front("[") && (!Digits.consume_back("]") || Digits.getAsInteger(10, Index) ||
                                    Index < 0 || Index >= Found->Elements)) {
    Diags.error(startOf(Subscript), "expected an index from [0] to [" +
                                        llvm::Twine(Found->Elements - 1) + "], not " +
                                        quoted(Subscript));
    return std::nullopt;
  }
  if (Found->What == Kind::Based)
    return Operand{Word, Kind::Based, Index, Found->Address};
  return Operand{Word, Found->What, Found->Address + Index};
}

bool script::looksLikeNumber(StringRef Word) {
  return llvm::isDigit(Word[0]) || Word[0] == '-' || Word[0] == '%';
}

std::optional<Operand> script::parseNumber(StringRef Word, Diagnostics &Diags) {
  StringRef Digits = Word;
  unsigned Radix = Digits.consume_front("%X") ? 16 : Digits.consume_front("%B") ? 2 : 10;
  if (Radix == 10)
    Digits.consume_front("%D");
  int Value = 0;
  if (!Digits.getAsInteger(Radix, Value)) {
    bool IsWholeWord = (Radix == 16 && Digits.size() == 4) || (Radix == 2 && Digits.size() == 16);
    if (IsWholeWord || Value == wrap(Value))
      return Operand{Word, Kind::Number, wrap(Value)};
  }
  Diags.error(startOf(Word),
              "expected a number from -32768 to 32767, such as -5, %XBEEF or %B101, not " +
                  quoted(Word));
  return std::nullopt;
}

static bool parseFormat(StringRef Format, Column &Into) {
  constexpr unsigned Widest = 1000;
  llvm::SmallVector<StringRef, 3> Sizes;
  Format.substr(2).split(Sizes, '.');
  Into.Format = Format.size() > 1 ? Format[1] : ' ';
  return StringRef("DXBS").contains(Into.Format) && Sizes.size() == 3 &&
         !Sizes[0].getAsInteger(10, Into.Left) && !Sizes[1].getAsInteger(10, Into.Width) &&
         !Sizes[2].getAsInteger(10, Into.Right) &&
         std::max({Into.Left, Into.Width, Into.Right}) <= Widest;
}

std::optional<Column> script::parseColumn(StringRef Word, const Script &In, Diagnostics &Diags) {
  StringRef Name = Word.substr(0, Word.find('%')), Format = Word.substr(Name.size());
  std::optional<Operand> Shown = parseVariable(Name, In.For, Diags);
  if (!Shown)
    return std::nullopt;
  Column Parsed{*Shown};
  Parsed.Width = In.IsForWeb ? 16 : 1;
  if (Format.empty() || parseFormat(Format, Parsed))
    return Parsed;
  Diags.error(startOf(Format),
              "expected a format such as %D1.6.1 (D, X, B or S, then the left margin, "
              "the width and the right margin), not " +
                  quoted(Format));
  return std::nullopt;
}
