//===- Errors.cpp - Why a run ended, in words -------------------------------------------------===//
#include "jackc/Emulator/Session.h"

#include "llvm/Support/ErrorHandling.h"

using namespace jackc;

llvm::StringRef emu::nameOf(Status How) {
  switch (How) {
  case Status::Limit:
  case Status::Paused:
    return "limit";
  case Status::Input:
    return "input";
  case Status::Halt:
    return "halt";
  case Status::Fault:
    return "fault";
  }
  llvm_unreachable("unknown status");
}

llvm::StringRef emu::meaningOfError(int16_t Code) {
  static constexpr std::pair<int16_t, llvm::StringLiteral> Meanings[] = {
      {1, "Sys.wait was given a negative duration"},
      {2, "an array's size must be positive"},
      {3, "division by zero"},
      {4, "the square root of a negative number"},
      {5, "Memory.alloc was given a negative size"},
      {6, "the heap is full"},
      {7, "the pixel is off the screen"},
      {8, "an end of the line is off the screen"},
      {9, "the rectangle is off the screen, or its corners are in the wrong order"},
      {12, "the circle's centre is off the screen"},
      {13, "the circle does not fit on the screen"},
      {14, "a string's capacity cannot be negative"},
      {15, "String.charAt was given an index outside the string"},
      {16, "String.setCharAt was given an index outside the string"},
      {17, "the string is full"},
      {18, "the string is empty, so it has no last character to erase"},
      {19, "the number does not fit in the string"},
      {20, "the cursor's row or column is off the screen"}};
  for (const auto &[Known, Meaning] : Meanings)
    if (Known == Code)
      return Meaning;
  return {};
}
