//===- Image.cpp - Fuzzing the readers of images ----------------------------------------------===//
#include "Fuzz.h"

#include "jackc/Display/Sprite.h"

void jackc::fuzz(llvm::StringRef Bytes) {
  llvm::Expected<display::Image> Art = display::decodeImage(Bytes, "a.png");
  if (!Art)
    return llvm::consumeError(Art.takeError());
  require(Art->Pixels.size() == size_t(Art->Width) * Art->Height, "every pixel is there");
  display::spriteClass(*Art, "Art",
                       Bytes.size() % 2 ? display::Shading::Dither : display::Shading::Threshold);
}
