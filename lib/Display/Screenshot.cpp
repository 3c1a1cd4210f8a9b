//===- Screenshot.cpp - The screen as an image file -------------------------------------------===//
#include "jackc/Display/Picture.h"
#include "jackc/Support/Failure.h"

#include "llvm/Support/MathExtras.h"
#include "llvm/Support/Path.h"

#include <algorithm>
#include <png.h>

using namespace jackc;
using namespace jackc::display;

Screen::Screen(const emu::Machine &M) {
  std::copy_n(M.Ram.begin() + ScreenBase, Words.size(), Words.begin());
}

llvm::Expected<ImageFormat> display::imageFormatOf(llvm::StringRef Path) {
  llvm::StringRef Extension = llvm::sys::path::extension(Path);
  if (Extension.equals_insensitive(".png"))
    return ImageFormat::Png;
  if (Extension.equals_insensitive(".pbm"))
    return ImageFormat::Pbm;
  return failure("the name of a screenshot must end in .png or .pbm: '" + Path + "'");
}

/// A PBM has its leftmost pixel in the high bit of a byte, and Hack in the low bit of a word.
static std::string encodePbm(const Screen &Shown) {
  std::string Bytes =
      "P4\n" + std::to_string(ScreenWidth) + ' ' + std::to_string(ScreenHeight) + '\n';
  for (uint16_t Word : Shown.Words) {
    uint16_t Mirrored = llvm::reverseBits(Word);
    Bytes += {static_cast<char>(Mirrored >> 8), static_cast<char>(Mirrored)};
  }
  return Bytes;
}

static std::string encodePng(const Screen &Shown) {
  std::vector<uint8_t> Pixels;
  for (unsigned Y = 0; Y < ScreenHeight; ++Y)
    for (unsigned X = 0; X < ScreenWidth; ++X)
      Pixels.push_back(Shown.isBlack(X, Y) ? 0 : UINT8_MAX);

  png_image Png{};
  Png.version = PNG_IMAGE_VERSION;
  Png.width = ScreenWidth;
  Png.height = ScreenHeight;
  Png.format = PNG_FORMAT_GRAY;
  png_alloc_size_t Size = PNG_IMAGE_PNG_SIZE_MAX(Png);
  std::string Bytes(Size, 0);
  if (!png_image_write_to_memory(&Png, Bytes.data(), &Size, 0, Pixels.data(), 0, nullptr))
    llvm::report_bad_alloc_error(Png.message);
  Bytes.resize(Size);
  return Bytes;
}

std::string display::encode(const Screen &Shown, ImageFormat Format) {
  return Format == ImageFormat::Png ? encodePng(Shown) : encodePbm(Shown);
}
