//===- Sdl.cpp - SDL2, loaded on first use ----------------------------------------------------===//
#include "Sdl.h"

#include "jackc/Support/Failure.h"

#include "llvm/Support/DynamicLibrary.h"

using namespace jackc;

#ifdef __APPLE__
constexpr const char *LibraryName = "libSDL2-2.0.0.dylib";
#else
constexpr const char *LibraryName = "libSDL2-2.0.so.0";
#endif

llvm::Expected<display::Sdl> display::loadSdl() {
  std::string Why = "it is too old";
  auto Library = llvm::sys::DynamicLibrary::getPermanentLibrary(LibraryName, &Why);
  bool IsComplete = Library.isValid();
  auto Find = [&](auto &Function, const char *Name) {
    using Pointer = std::remove_reference_t<decltype(Function)>;
    Function = reinterpret_cast<Pointer>(Library.getAddressOfSymbol(Name));
    IsComplete &= Function != nullptr;
  };

  Sdl Functions;
#define JACKC_FIND(Name) Find(Functions.Name, "SDL_" #Name);
  JACKC_SDL_FUNCTIONS(JACKC_FIND)
#undef JACKC_FIND
  if (!IsComplete)
    return failure("a window needs SDL2 (on Debian, the package libsdl2-2.0-0): " + Why);
  return Functions;
}
