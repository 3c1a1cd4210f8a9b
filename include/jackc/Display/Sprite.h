//===- Sprite.h - A picture as a Jack class ---------------------------------------------------===//
#pragma once

#include "jackc/Display/Picture.h"

namespace jackc::display {

enum class Shading : uint8_t {
  Threshold, ///< The darker colours become black: for icons and pixel art.
  Dither,    ///< Shades become patterns of dots: for photographs.
};

/// "SpaceShip" for "art/space-ship.png".
std::string classNameFor(llvm::StringRef Path);

/// A class whose draw(offset) writes \p Art to the screen, and leaves what is behind its
/// transparent pixels.
std::string spriteClass(const Image &Art, llvm::StringRef Name, Shading Shades);

} // namespace jackc::display
