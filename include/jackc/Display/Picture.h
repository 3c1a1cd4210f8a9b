//===- Picture.h - The screen, and image files ------------------------------------------------===//
#pragma once

#include "jackc/Emulator/Machine.h"

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <string>
#include <vector>

namespace jackc::display {

/// The screen's memory map, at one moment.
struct Screen {
  static constexpr unsigned WordsPerRow = ScreenWidth / 16;

  Screen() = default;
  explicit Screen(const emu::Machine &M);

  bool isBlack(unsigned X, unsigned Y) const {
    return Words[Y * WordsPerRow + X / 16] >> (X % 16) & 1;
  }
  bool isBlank() const { return Words == Screen().Words; }

  std::array<uint16_t, WordsPerRow * ScreenHeight> Words{};
};

enum class ImageFormat : uint8_t { Png, Pbm };

/// By the extension, in either case.
llvm::Expected<ImageFormat> imageFormatOf(llvm::StringRef Path);
std::string encode(const Screen &Shown, ImageFormat Format);

/// Any picture that fits on the screen.
struct Image {
  struct Pixel {
    uint8_t Light = 0;
    uint8_t Opacity = UINT8_MAX;
  };

  unsigned Width = 0;
  unsigned Height = 0;
  std::vector<Pixel> Pixels; ///< Row by row.
};

/// Reads a PNG or a PBM, whichever \p Bytes are. \p Path is for messages.
llvm::Expected<Image> decodeImage(llvm::StringRef Bytes, llvm::StringRef Path);

} // namespace jackc::display
