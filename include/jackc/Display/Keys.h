//===- Keys.h - The keys of the Hack keyboard -------------------------------------------------===//
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <cstdint>
#include <optional>
#include <string>

namespace jackc::display {

/// Codes 32 to 126 are ASCII, and these are the rest.
namespace key {
// clang-format off
enum : uint16_t {
  Release = 0,
  NewLine = 128, BackSpace, Left, Up, Right, Down, Home, End, PageUp, PageDown, Insert, Delete,
  Escape, F1, F12 = F1 + 11,
};
// clang-format on
} // namespace key

constexpr bool isCharacter(unsigned Code) { return Code >= ' ' && Code <= '~'; }

/// The desktop emulator reports every letter in upper case, and games written on it expect that.
enum class KeyCase : uint8_t { Upper, Typed };
uint16_t inCase(uint16_t Key, KeyCase Case);

/// The key that a byte of plain text stands for, if any.
std::optional<uint16_t> keyOfByte(unsigned char Byte);

/// A key's name is its character, or one of keyNames() in either case.
std::optional<uint16_t> keyNamed(llvm::StringRef Name);
std::string nameOfKey(uint16_t Key);
llvm::ArrayRef<llvm::StringRef> keyNames();

} // namespace jackc::display
