//===- Sprite.cpp - A picture as a Jack class -------------------------------------------------===//
#include "jackc/Display/Sprite.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

using namespace jackc;
using namespace jackc::display;

namespace {

/// A sprite's share of one word of the screen.
struct Patch {
  uint16_t Black = 0;
  uint16_t Opaque = 0;

  bool isSolid() const { return Opaque == UINT16_MAX; }
};

} // namespace

constexpr int White = UINT8_MAX, MidGrey = 128;
/// From this many equal words on, a loop is shorter than their stores.
constexpr size_t ShortestFill = 8;

std::string display::classNameFor(llvm::StringRef Path) {
  std::string Name;
  bool StartsWord = true;
  for (char C : llvm::sys::path::stem(Path)) {
    if (llvm::isAlnum(C))
      Name += StartsWord ? llvm::toUpper(C) : C;
    StartsWord = !llvm::isAlnum(C);
  }
  // A class of one of these names would replace the OS's, or the program's own.
  static constexpr llvm::StringLiteral Taken[] = {"Array",  "Keyboard", "Main",   "Math", "Memory",
                                                  "Output", "Screen",   "String", "Sys"};
  if (Name.empty() || llvm::isDigit(Name.front()) || llvm::is_contained(Taken, Name))
    return "Sprite" + Name;
  return Name;
}

static bool isOpaque(Image::Pixel P) { return P.Opacity >= MidGrey; }

/// Halfway between the picture's extremes, so that a pale or a dark one keeps its drawing. The
/// screen behind transparent pixels counts as white.
static int thresholdOf(const Image &Art) {
  constexpr int LeastContrast = 16;
  int Darkest = White, Lightest = 0;
  for (Image::Pixel P : Art.Pixels) {
    int Light = isOpaque(P) ? P.Light : White;
    Darkest = std::min(Darkest, Light);
    Lightest = std::max(Lightest, Light);
  }
  return Lightest - Darkest < LeastContrast ? MidGrey : (Darkest + Lightest + 1) / 2;
}

/// One patch for each word of the rows that the picture covers. Dithering is Floyd and
/// Steinberg's: what rounding takes from a pixel is handed to those not yet visited.
static std::vector<Patch> toPatches(const Image &Art, Shading Shades) {
  bool Dithers = Shades == Shading::Dither;
  int Threshold = Dithers ? MidGrey : thresholdOf(Art);
  std::vector<Patch> Patches(Art.Height * Screen::WordsPerRow);
  std::vector<int> Owed(Art.Width + 2); // In sixteenths; pixel X has entry X + 1.
  for (unsigned Y = 0; Y < Art.Height; ++Y) {
    std::vector<int> OwedBelow(Owed.size());
    for (unsigned X = 0; X < Art.Width; ++X) {
      Image::Pixel P = Art.Pixels[Y * Art.Width + X];
      if (!isOpaque(P))
        continue;
      int Light = P.Light + Owed[X + 1] / 16;
      bool IsBlack = Light < Threshold;
      Patch &Word = Patches[Y * Screen::WordsPerRow + X / 16];
      Word.Opaque |= 1 << X % 16;
      Word.Black |= IsBlack << X % 16;

      int Rounding = Dithers ? Light - (IsBlack ? 0 : White) : 0;
      Owed[X + 2] += 7 * Rounding;
      OwedBelow[X] += 3 * Rounding;
      OwedBelow[X + 1] += 5 * Rounding;
      OwedBelow[X + 2] += Rounding;
    }
    Owed = std::move(OwedBelow);
  }
  return Patches;
}

/// Jack has no literal for -32768.
static std::string literal(uint16_t Word) {
  return Word == 0x8000 ? "~32767" : std::to_string(wrap(Word));
}

static std::string valueOf(Patch P, size_t Offset) {
  if (P.isSolid())
    return literal(P.Black);
  std::string Old = "screen[" + std::to_string(Offset) + "]";
  if (P.Black == P.Opaque)
    return Old + " | " + literal(P.Black);
  std::string Cleared = Old + " & " + literal(~P.Opaque);
  return P.Black ? "(" + Cleared + ") | " + literal(P.Black) : Cleared;
}

static size_t solidRunAt(llvm::ArrayRef<Patch> Patches, size_t Offset) {
  uint16_t Black = Patches[Offset].Black;
  auto IsSame = [&](Patch P) { return P.isSolid() && P.Black == Black; };
  return Patches.drop_front(Offset).take_while(IsSame).size();
}

static void printOpening(llvm::raw_ostream &Out, const Image &Art, llvm::StringRef Name) {
  Out << "/** A sprite, made by `jackc sprite`. */\n"
      << "class " << Name << " {\n"
      << "    function int width() { return " << Art.Width << "; }\n"
      << "    function int height() { return " << Art.Height << "; }\n\n"
      << "    /** Draws with the top left corner at screen word (32 * y) + (x / 16). */\n"
      << "    function void draw(int offset) {\n";
  if (llvm::any_of(Art.Pixels, isOpaque))
    Out << "        var Array screen;\n"
        << "        let screen = " << ScreenBase << " + offset;\n";
}

constexpr const char *FillFunction = R"(
    function void fill(Array words, int count, int value) {
        while (count > 0) {
            let count = count - 1;
            let words[count] = value;
        }
        return;
    }
)";

std::string display::spriteClass(const Image &Art, llvm::StringRef Name, Shading Shades) {
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  printOpening(Out, Art, Name);

  std::vector<Patch> Patches = toPatches(Art, Shades);
  bool UsesFill = false;
  for (size_t Offset = 0; Offset < Patches.size(); ++Offset) {
    Patch P = Patches[Offset];
    if (size_t Run = solidRunAt(Patches, Offset); Run >= ShortestFill) {
      Out << "        do " << Name << ".fill(screen + " << Offset << ", " << Run << ", "
          << literal(P.Black) << ");\n";
      UsesFill = true;
      Offset += Run - 1;
    } else if (P.Opaque) {
      Out << "        let screen[" << Offset << "] = " << valueOf(P, Offset) << ";\n";
    }
  }
  Out << "        return;\n    }\n" << (UsesFill ? FillFunction : "") << "}\n";
  return Text;
}
