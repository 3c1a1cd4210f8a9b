//===- Runtime.h - The functions of the bundled OS that the tools know ------------------------===//
// A ROM has no port to the host. The emulator learns what a program prints, and that it waits or
// has failed, by watching the entries of these functions.
#pragma once

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringRef.h"

namespace jackc::vm::runtime {

/// Entered once for each character. Codes 128 and 129 go on to Println and BackSpace; a line that
/// is full wraps without Println.
constexpr llvm::StringLiteral PrintChar = "Output.printChar";
constexpr llvm::StringLiteral Println = "Output.println";
constexpr llvm::StringLiteral BackSpace = "Output.backSpace";
constexpr llvm::StringLiteral MoveCursor = "Output.moveCursor";
/// Shows its cursor with printChar(0) and removes it with backSpace().
constexpr llvm::StringLiteral ReadChar = "Keyboard.readChar";
/// Draws its message, then calls Halt.
constexpr llvm::StringLiteral Error = "Sys.error";
constexpr llvm::StringLiteral Halt = "Sys.halt";
/// spin(count), for count >= 1, is the clock of Sys.wait. Back ends replace its Jack body by a loop
/// of exactly CyclesPerSpin cycles a count, so that it takes the same time at every level.
constexpr llvm::StringLiteral Spin = "Sys.spin";
constexpr unsigned CyclesPerSpin = 2;
/// Not watched: the OS asks it where the fastest and the smallest algorithm differ. It says no,
/// until the `prefer-size` pass changes its answer.
constexpr llvm::StringLiteral PrefersSize = "Sys.prefersSize";

inline bool isObserved(llvm::StringRef Name) {
  static constexpr llvm::StringLiteral All[] = {PrintChar, Println, BackSpace, MoveCursor,
                                                ReadChar,  Error,   Halt,      Spin};
  return llvm::is_contained(All, Name);
}

} // namespace jackc::vm::runtime
