//===- Sdl.h - SDL2, loaded on first use ------------------------------------------------------===//
// Linking it would slow every start of jackc, and keep it off machines that have no desktop.
#pragma once

#include "llvm/Support/Error.h"

#define SDL_DISABLE_IMMINTRIN_H
#define SDL_MAIN_HANDLED
#include <SDL.h>

// clang-format off
#define JACKC_SDL_FUNCTIONS(X)                                                                     \
  X(Init) X(Quit) X(GetError) X(GetCurrentVideoDriver) X(SetHint) X(PollEvent)                     \
  X(CreateWindow) X(DestroyWindow) X(SetWindowTitle) X(SetWindowMinimumSize)                       \
  X(CreateRenderer) X(DestroyRenderer) X(RenderSetLogicalSize) X(RenderSetIntegerScale)            \
  X(SetRenderDrawColor) X(RenderClear) X(RenderCopy) X(RenderPresent)                              \
  X(CreateTexture) X(UpdateTexture)
// clang-format on

namespace jackc::display {

/// SDL_Init is Init here, and so on.
struct Sdl {
#define JACKC_DECLARE(Name) decltype(&SDL_##Name) Name = nullptr; // NOLINT(*-macro-parentheses)
  JACKC_SDL_FUNCTIONS(JACKC_DECLARE)
#undef JACKC_DECLARE
};

llvm::Expected<Sdl> loadSdl();

} // namespace jackc::display
