//===- ImageReader.cpp - Reading PNG and PBM files --------------------------------------------===//
#include "jackc/Display/Picture.h"
#include "jackc/Support/Failure.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/StringExtras.h"

#include <png.h>

using namespace jackc;
using namespace jackc::display;
using llvm::Error;
using llvm::Expected;
using llvm::StringRef;
using llvm::Twine;

static Error problem(const Twine &Place, const Twine &Message) {
  return failure(Place + ": " + Message);
}

static Expected<Image> blankImage(unsigned Width, unsigned Height, StringRef Path) {
  if (Width > ScreenWidth || Height > ScreenHeight)
    return problem(Path, "the image is " + Twine(Width) + " x " + Twine(Height) +
                             " pixels, which is too big for the screen's " + Twine(ScreenWidth) +
                             " x " + Twine(ScreenHeight));
  return Image{Width, Height, std::vector<Image::Pixel>(Width * Height)};
}

static Expected<Image> decodePng(StringRef Bytes, StringRef Path) {
  png_image Png{};
  Png.version = PNG_IMAGE_VERSION;
  auto Release = llvm::make_scope_exit([&] { png_image_free(&Png); });
  auto Damaged = [&] { return problem(Path, Twine("the PNG is damaged: ") + Png.message); };

  if (!png_image_begin_read_from_memory(&Png, Bytes.data(), Bytes.size()))
    return Damaged();
  Expected<Image> Result = blankImage(Png.width, Png.height, Path);
  Png.format = PNG_FORMAT_GA;
  Png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
  if (Result && !png_image_finish_read(&Png, nullptr, Result->Pixels.data(), 0, nullptr))
    return Damaged();
  return Result;
}

namespace {

/// "P1" or "P4", the width and the height; then the pixels, as digits or as bits.
class PbmReader {
public:
  PbmReader(StringRef Bytes, StringRef Path) : Bytes(Bytes), Rest(Bytes.substr(2)), Path(Path) {}

  Expected<Image> read();

private:
  void skipBlanks();
  bool readSize(unsigned &Size);
  Error readDigits(Image &Result);
  Error readBits(Image &Result);
  Error expected(const Twine &What) const;

  StringRef Bytes, Rest, Path;
};

} // namespace

static Image::Pixel pbmPixel(bool IsBlack) { return {static_cast<uint8_t>(IsBlack ? 0 : 255)}; }

Error PbmReader::expected(const Twine &What) const {
  StringRef Before = Bytes.drop_back(Rest.size());
  size_t LineStart = Before.rfind('\n') + 1;
  return problem(Path + ":" + Twine(Before.count('\n') + 1) + ":" +
                     Twine(Before.size() - LineStart + 1),
                 "expected " + What + (Rest.empty() ? ", but the file ends" : ""));
}

void PbmReader::skipBlanks() {
  for (Rest = Rest.ltrim(); Rest.startswith("#"); Rest = Rest.ltrim())
    Rest = Rest.drop_until([](char C) { return C == '\n' || C == '\r'; });
}

bool PbmReader::readSize(unsigned &Size) {
  skipBlanks();
  StringRef Digits = Rest.take_while(llvm::isDigit);
  if (Digits.getAsInteger(10, Size) || Size == 0)
    return false;
  Rest = Rest.drop_front(Digits.size());
  return true;
}

Error PbmReader::readDigits(Image &Result) {
  for (Image::Pixel &Pixel : Result.Pixels) {
    skipBlanks();
    bool IsBlack = Rest.consume_front("1");
    if (!IsBlack && !Rest.consume_front("0"))
      return expected("a pixel, 0 or 1");
    Pixel = pbmPixel(IsBlack);
  }
  return Error::success();
}

Error PbmReader::readBits(Image &Result) {
  StringRef Bits = Rest.substr(1); // One blank ends the header.
  unsigned RowBytes = (Result.Width + 7) / 8;
  if (Bits.size() < RowBytes * Result.Height)
    return problem(Path, "the file ends in row " + Twine(Bits.size() / RowBytes + 1) + " of " +
                             Twine(Result.Height));
  for (unsigned Y = 0; Y < Result.Height; ++Y)
    for (unsigned X = 0; X < Result.Width; ++X)
      Result.Pixels[Y * Result.Width + X] = pbmPixel(Bits[Y * RowBytes + X / 8] & (0x80 >> X % 8));
  return Error::success();
}

Expected<Image> PbmReader::read() {
  unsigned Width = 0, Height = 0;
  if (!readSize(Width))
    return expected("the image's width");
  if (!readSize(Height))
    return expected("the image's height");
  Expected<Image> Result = blankImage(Width, Height, Path);
  if (!Result)
    return Result;
  if (Error Problem = Bytes.startswith("P1") ? readDigits(*Result) : readBits(*Result))
    return Problem;
  return Result;
}

Expected<Image> display::decodeImage(StringRef Bytes, StringRef Path) {
  if (Bytes.startswith("\x89PNG"))
    return decodePng(Bytes, Path);
  if (Bytes.startswith("P1") || Bytes.startswith("P4"))
    return PbmReader(Bytes, Path).read();
  return problem(Path, "this is neither a PNG nor a PBM image");
}
