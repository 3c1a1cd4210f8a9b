//===- Platform.h - The Hack computer's memory map --------------------------------------------===//
#pragma once

#include <cstdint>

namespace jackc {

constexpr unsigned RomWords = 32768;

constexpr uint16_t StaticBase = 16;
constexpr uint16_t StackBase = 256;
constexpr uint16_t HeapBase = 2048;
constexpr uint16_t ScreenBase = 16384;
constexpr uint16_t KeyboardAddress = 24576;

constexpr unsigned ScreenWidth = 512;
constexpr unsigned ScreenHeight = 256;

/// The low 16 bits of \p Value, as a signed number.
constexpr int16_t wrap(int64_t Value) { return static_cast<int16_t>(static_cast<uint16_t>(Value)); }

} // namespace jackc
