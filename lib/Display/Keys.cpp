//===- Keys.cpp - The keys of the Hack keyboard -----------------------------------------------===//
#include "jackc/Display/Keys.h"

#include "llvm/ADT/StringExtras.h"

using namespace jackc;
using namespace jackc::display;

// clang-format off
/// From key::NewLine on in order of code, then the few others.
static constexpr llvm::StringRef Names[] = {
    "newline", "backspace", "left", "up", "right", "down", "home", "end", "pageup", "pagedown",
    "insert", "delete", "escape",
    "f1", "f2", "f3", "f4", "f5", "f6", "f7", "f8", "f9", "f10", "f11", "f12",
    "space", "release", "enter", "esc"};
// clang-format on

static uint16_t keyAt(size_t Index) {
  constexpr size_t InOrder = key::F12 - key::NewLine + 1;
  constexpr uint16_t Others[] = {' ', key::Release, key::NewLine, key::Escape};
  static_assert(InOrder + std::size(Others) == std::size(Names));
  return Index < InOrder ? key::NewLine + Index : Others[Index - InOrder];
}

llvm::ArrayRef<llvm::StringRef> display::keyNames() { return Names; }

std::optional<uint16_t> display::keyNamed(llvm::StringRef Name) {
  if (Name.size() == 1 && isCharacter(Name.front()))
    return Name.front();
  for (size_t Index = 0; Index < std::size(Names); ++Index)
    if (Name.equals_insensitive(Names[Index]))
      return keyAt(Index);
  return std::nullopt;
}

std::string display::nameOfKey(uint16_t Key) {
  for (size_t Index = 0; Index < std::size(Names); ++Index)
    if (keyAt(Index) == Key)
      return Names[Index].str();
  return {static_cast<char>(Key)};
}

uint16_t display::inCase(uint16_t Key, KeyCase Case) {
  return Case == KeyCase::Upper && isCharacter(Key) ? llvm::toUpper(Key) : Key;
}

std::optional<uint16_t> display::keyOfByte(unsigned char Byte) {
  switch (Byte) {
  case '\n':
  case '\r':
    return key::NewLine;
  case '\b':
  case '\x7f':
    return key::BackSpace;
  case '\x1b':
    return key::Escape;
  default:
    return isCharacter(Byte) ? std::optional<uint16_t>(Byte) : std::nullopt;
  }
}
