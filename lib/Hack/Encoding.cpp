//===- Encoding.cpp - Mnemonics and the bits that they stand for ------------------------------===//
#include "jackc/Hack/Encoding.h"

#include "jackc/Support/Platform.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc;
using namespace jackc::hack;
using llvm::StringRef;

// clang-format off
static constexpr std::pair<StringRef, Comp> Comps[] = {
    {"0", Comp::Zero},      {"1", Comp::One},       {"-1", Comp::MinusOne},
    {"D", Comp::D},         {"A", Comp::A},         {"M", Comp::M},
    {"!D", Comp::NotD},     {"!A", Comp::NotA},     {"!M", Comp::NotM},
    {"-D", Comp::NegD},     {"-A", Comp::NegA},     {"-M", Comp::NegM},
    {"D+1", Comp::DPlus1},  {"A+1", Comp::APlus1},  {"M+1", Comp::MPlus1},
    {"D-1", Comp::DMinus1}, {"A-1", Comp::AMinus1}, {"M-1", Comp::MMinus1},
    {"D+A", Comp::DPlusA},  {"D+M", Comp::DPlusM},  {"D-A", Comp::DMinusA}, {"D-M", Comp::DMinusM},
    {"A-D", Comp::AMinusD}, {"M-D", Comp::MMinusD}, {"D&A", Comp::DAndA},   {"D&M", Comp::DAndM},
    {"D|A", Comp::DOrA},    {"D|M", Comp::DOrM},
    // The desktop assembler's other spellings, which are read but never written.
    {"A+D", Comp::DPlusA},  {"M+D", Comp::DPlusM},  {"A&D", Comp::DAndA},   {"M&D", Comp::DAndM},
    {"A|D", Comp::DOrA},    {"M|D", Comp::DOrM},
    {"NOTD", Comp::NotD},   {"NOTA", Comp::NotA},   {"NOTM", Comp::NotM},
};
static constexpr std::pair<StringRef, Dest> Dests[] = {
    {"M", Dest::M},   {"D", Dest::D},     {"MD", Dest::MD}, {"A", Dest::A}, {"AM", Dest::AM},
    {"AD", Dest::AD}, {"AMD", Dest::AMD},
    // The second edition's spellings.
    {"DM", Dest::MD}, {"ADM", Dest::AMD},
};
static constexpr std::pair<StringRef, Jump> Jumps[] = {
    {"JGT", Jump::JGT}, {"JEQ", Jump::JEQ}, {"JGE", Jump::JGE}, {"JLT", Jump::JLT},
    {"JNE", Jump::JNE}, {"JLE", Jump::JLE}, {"JMP", Jump::JMP},
};
// clang-format on

template <typename Table, typename Field> static StringRef nameIn(const Table &Rows, Field Wanted) {
  for (const auto &[Name, Bits] : Rows)
    if (Bits == Wanted)
      return Name;
  return {};
}

template <typename Field, size_t Size>
static std::optional<Field> bitsIn(const std::pair<StringRef, Field> (&Rows)[Size],
                                   StringRef Text) {
  for (const auto &[Name, Bits] : Rows)
    if (Name == Text)
      return Bits;
  return std::nullopt;
}

StringRef hack::mnemonic(Comp Computes) { return nameIn(Comps, Computes); }
StringRef hack::mnemonic(Dest To) { return nameIn(Dests, To); }
StringRef hack::mnemonic(Jump When) { return nameIn(Jumps, When); }

llvm::ArrayRef<Comp> hack::allComps() {
  static const std::vector<Comp> All = [] {
    std::vector<Comp> Found;
    for (const auto &[Name, Bits] : Comps)
      if (mnemonic(Bits) == Name)
        Found.push_back(Bits);
    return Found;
  }();
  return All;
}

std::optional<Comp> hack::parseComp(StringRef Text) { return bitsIn(Comps, Text); }
std::optional<Dest> hack::parseDest(StringRef Text) { return bitsIn(Dests, Text); }
std::optional<Jump> hack::parseJump(StringRef Text) { return bitsIn(Jumps, Text); }

ComputeFields::ComputeFields(StringRef Text) {
  std::tie(Computes, When) = Text.split(';');
  HasDest = Computes.contains('=');
  if (HasDest)
    std::tie(To, Computes) = Computes.split('=');
}

std::optional<Inst> hack::parseCompute(StringRef Text) {
  ComputeFields Parts(Text);
  std::optional<Dest> To = Parts.HasDest ? parseDest(Parts.To) : Dest::None;
  std::optional<Comp> Computes = parseComp(Parts.Computes);
  std::optional<Jump> When = Parts.When.empty() ? Jump::None : parseJump(Parts.When);
  if (!To || !Computes || !When)
    return std::nullopt;
  Inst I = Inst::compute(*To, *Computes, Origin::None);
  I.When = *When;
  return I;
}

static constexpr uint16_t ComputePrefix = 0b111 << 13;

uint16_t hack::encode(const Inst &I) {
  if (!I.isCompute())
    return I.Value;
  return ComputePrefix | unsigned(I.Computes) << 6 | unsigned(I.To) << 3 | unsigned(I.When);
}

std::optional<Inst> hack::decode(uint16_t Word) {
  if (Word <= INT16_MAX)
    return Inst::number(Word, Origin::None);
  Inst I = Inst::compute(Dest(Word >> 3 & 7), Comp(Word >> 6 & 127), Origin::None);
  I.When = Jump(Word & 7);
  if (Word < ComputePrefix || mnemonic(I.Computes).empty())
    return std::nullopt;
  return I;
}

int16_t hack::evaluate(Comp Computes, int16_t D, int16_t Y) {
  auto Bit = [&](unsigned Position) { return unsigned(Computes) >> Position & 1; };
  int Left = (Bit(5) ? 0 : D) ^ -int(Bit(4));
  int Right = (Bit(3) ? 0 : Y) ^ -int(Bit(2));
  return wrap((Bit(1) ? Left + Right : Left & Right) ^ -int(Bit(0)));
}
