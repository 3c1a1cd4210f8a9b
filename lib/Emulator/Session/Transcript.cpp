//===- Transcript.cpp - What a program prints, as plain text ----------------------------------===//
#include "Transcript.h"

#include "llvm/ADT/StringExtras.h"

using namespace jackc::emu;

void Transcript::printChar(uint16_t Code) {
  constexpr uint16_t NewLine = 128, BackSpace = 129; // These arrive again, as calls of their own.
  constexpr size_t LongestHeld = 4096;
  if (HidesCursor || Code == NewLine || Code == BackSpace)
    return;
  if (Held.size() == LongestHeld)
    flush();
  Held += Code < NewLine && llvm::isPrint(Code) ? static_cast<char>(Code) : '?';
  ++Column;
}

void Transcript::println() {
  Out << Held << '\n';
  Held.clear();
  Column = 0;
}

void Transcript::backSpace() {
  if (std::exchange(HidesCursor, false) || Column == 0)
    return;
  --Column;
  if (Held.empty())
    Out << "\b \b";
  else
    Held.pop_back();
}

void Transcript::endLine() {
  if (Column != 0)
    println();
}

void Transcript::flush() {
  Out << Held;
  Held.clear();
  Out.flush();
}
