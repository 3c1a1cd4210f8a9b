//===- Terminal.cpp - Fuzzing the decoding of a terminal's key sequences ----------------------===//
#include "Fuzz.h"

#include "../../lib/Display/TerminalKeys.h"

#include "llvm/ADT/StringExtras.h"

void jackc::fuzz(llvm::StringRef Bytes) {
  display::TerminalKeys Decoder;
  display::Clock::time_point Now;
  // A line is what one frame brings, so that sequences are also cut in two.
  for (llvm::StringRef Frame : llvm::split(Bytes, '\n'))
    Decoder.decode(Frame, Now += std::chrono::milliseconds(30));
}
