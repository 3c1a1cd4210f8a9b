//===- Assembler.cpp - From assembly to a ROM -------------------------------------------------===//
// The book's two passes: the first places the labels, the second encodes and places the variables.
#include "jackc/Hack/Encoding.h"
#include "jackc/Hack/Symbols.h"
#include "jackc/Hack/Text.h"
#include "jackc/Support/Platform.h"

using namespace jackc;
using namespace jackc::hack;
using llvm::Twine;

size_t hack::countWords(const Routine &R) {
  return llvm::count_if(R.Code, [](const Inst &I) { return !I.isLabel(); });
}

size_t hack::countWords(const Assembly &Asm) {
  size_t Words = 0;
  for (const Routine &R : Asm.Routines)
    Words += countWords(R);
  return Words;
}

static void noteLargestRoutines(const Assembly &Asm, Context &Ctx) {
  constexpr size_t Shown = 5;
  std::vector<std::pair<size_t, llvm::StringRef>> Sizes;
  for (const Routine &R : Asm.Routines)
    Sizes.emplace_back(countWords(R), R.Name);
  llvm::sort(Sizes, std::greater<>());
  Sizes.resize(std::min(Shown, Sizes.size()));
  std::string List;
  for (auto [Words, Name] : Sizes)
    List += (Twine(List.empty() ? "" : ", ") + Name + " (" + Twine(Words) + " words)").str();
  Ctx.Diags.note({}, "its largest functions are " + List);
}

static SourceLoc firstWordPastRom(const Routine &R, const Context &Ctx) {
  size_t Address = 0;
  for (const Inst &I : R.Code)
    if (!I.isLabel() && Address++ == RomWords)
      return Ctx.locationOf(I.From);
  return {};
}

static void reportTooBig(const Assembly &Asm, size_t Words, Context &Ctx) {
  Ctx.Diags.error(Asm.IsGenerated ? SourceLoc() : firstWordPastRom(Asm.Routines[0], Ctx),
                  "the program needs " + Twine(Words) + " words, which is " +
                      Twine(Words - RomWords) + " more than the ROM's " + Twine(RomWords));
  if (Asm.IsGenerated)
    noteLargestRoutines(Asm, Ctx);
}

static void placeLabels(const Assembly &Asm, Rom &Code) {
  unsigned Address = 0;
  for (const Routine &R : Asm.Routines) {
    unsigned Begin = Address;
    for (const Inst &I : R.Code) {
      if (I.isLabel())
        Code.Labels[I.Name] = Address;
      else
        ++Address;
    }
    Code.Routines.push_back({R.Name, Begin, Address, R.Layout, R.IsBundled, R.IsObserved});
  }
}

static uint16_t addressOf(llvm::StringRef Symbol, Rom &Code) {
  if (auto Label = Code.Labels.find(Symbol); Label != Code.Labels.end())
    return Label->second;
  if (std::optional<uint16_t> Address = predefinedAddress(Symbol))
    return *Address;
  return Code.Variables.try_emplace(Symbol, StaticBase + Code.Variables.size()).first->second;
}

Rom hack::assemble(const Assembly &Asm, Context &Ctx) {
  if (size_t Words = countWords(Asm); Words > RomWords) {
    reportTooBig(Asm, Words, Ctx);
    return {};
  }

  Rom Code;
  Code.StackStart = Asm.StackStart;
  placeLabels(Asm, Code);
  for (const Routine &R : Asm.Routines)
    for (const Inst &I : R.Code) {
      if (I.isLabel())
        continue;
      uint16_t Word = I.What == Inst::Kind::Symbol ? addressOf(I.Name, Code) : encode(I);
      if (I.isAddress() && Word > INT16_MAX)
        Ctx.Diags.error(Ctx.locationOf(I.From), "'" + I.Name + "' stands for " + Twine(Word) +
                                                    ", and an A-instruction holds at most 32767");
      Code.Words.push_back(Word);
      Code.Info.push_back({I.From, I.Acts, I.isCompute() ? I.Value : uint16_t(0)});
    }
  return Code;
}
