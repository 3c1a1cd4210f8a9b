//===- Finding.h - What went wrong in a run, in Jack's terms ----------------------------------===//
#pragma once

#include "jackc/Emulator/CodeMap.h"

#include <string>

namespace jackc::emu {

struct Finding {
  struct Note {
    std::string Message;
    Backtrace Stack;
  };

  std::string Message;
  Backtrace Stack;
  std::vector<Note> Notes;
};

/// "division by zero (Sys.error 3)". The frames of Sys.error itself are dropped.
Finding errorFinding(int16_t Code, Backtrace Stack);
/// Names the recursion in \p Stack, if there is one.
Finding overflowFinding(Backtrace Stack);
std::string describeIllegalAccess(uint16_t Address);

/// The innermost frame that is the user's own code; null if there is none.
const SourceFrame *blamedFrame(const Backtrace &Stack);

/// "Main.main at Pong/Main.jack:12"
void printFrame(const SourceFrame &Frame, const SourceManager &Sources, llvm::raw_ostream &Out);
/// A line for each frame, but for the middle of a deep stack.
void printBacktrace(const Backtrace &Stack, const SourceManager &Sources, llvm::raw_ostream &Out);
/// As a compiler's error, at the line that is to blame, and followed by the stack.
void printFinding(const Finding &Found, const SourceManager &Sources, llvm::raw_ostream &Out);

} // namespace jackc::emu
