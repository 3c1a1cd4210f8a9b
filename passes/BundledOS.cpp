//===- BundledOS.cpp - The Jack OS inside the binary ------------------------------------------===//
#include "jackc/Compiler/BundledOS.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

using namespace jackc;

namespace {
struct EmbeddedFile {
  const char *Name;
  const char *Text;
};
} // namespace

static constexpr EmbeddedFile RuntimeFiles[] = {
#include "Runtime.inc"
};

static constexpr EmbeddedFile FontFiles[] = {
#include "Font.inc"
};

llvm::ArrayRef<jack::ClassPtr> jackc::bundledDeclarations(Program &Prog) {
  if (Prog.BundledDeclarations.empty())
    for (const EmbeddedFile &File : RuntimeFiles) {
      llvm::StringRef Path = Prog.Ctx.intern(llvm::Twine("<os>/") + File.Name);
      SourceFile Source = Prog.Ctx.Sources.add(Path, File.Text, /*IsBundled=*/true);
      Prog.BundledDeclarations.push_back(jack::parse(Source, Prog.Ctx, jack::Extent::Declarations));
    }
  return Prog.BundledDeclarations;
}

jack::ClassPtr jackc::bundledClass(llvm::StringRef Name, Program &Prog) {
  for (size_t I = 0; I < std::size(RuntimeFiles); ++I)
    if (llvm::sys::path::stem(RuntimeFiles[I].Name) == Name)
      return bundledDeclarations(Prog)[I];
  return nullptr;
}

/// The text is bands of pictures that stand side by side, each band under a line of captions.
static std::vector<uint16_t> packFont(llvm::StringRef Text) {
  using namespace font;
  std::vector<uint16_t> Words;
  for (llvm::StringRef Band : llvm::split(Text.rtrim(), "\n\n")) {
    size_t First = Words.size();
    llvm::SmallVector<llvm::StringRef> Rows;
    Band.split('\n').second.split(Rows, '\n');
    Words.resize(First + (Rows[0].count(' ') + 1) * WordsPerGlyph);
    for (size_t Y = 0; Y < Rows.size(); ++Y)
      for (size_t Column = 0; Column < Rows[Y].size(); ++Column) {
        size_t Glyph = Column / (Width + 1), X = Column % (Width + 1);
        if (Rows[Y][Column] == '#')
          Words[First + Glyph * WordsPerGlyph + Y / RowsPerWord] |=
              1U << (Y % RowsPerWord * Width + X);
      }
  }
  return Words;
}

llvm::ArrayRef<uint16_t> font::words() {
  static const std::vector<uint16_t> Words = packFont(FontFiles[0].Text);
  return Words;
}
