//===- Judge.h - One program's ROMs against the VM engine -------------------------------------===//
#pragma once

#include "Sketch.h"

#include "llvm/ADT/ArrayRef.h"

namespace jackc::differential {

/// A way to make a ROM: a pipeline, as -passes= takes it.
struct Build {
  std::string Name;
  std::vector<std::string> Passes;
  bool VerifyEach = false;
};

enum class Finding : uint8_t {
  Agrees,
  NoReference, ///< The program does not compile or end well unoptimized, so it proves nothing.
  Differs,
  Refused,
  Crashed, ///< Or took too long.
};

struct Verdict {
  Finding What = Finding::Agrees;
  unsigned Culprit = 0; ///< An index into the builds.
  unsigned TooBig = 0;  ///< How many builds were left out, as they did not fit the ROM.
  char Details[1000] = "";
};

/// Stops at the first build that fails. ROMs start with \p Noise in low RAM. The work is done in a
/// child process, so that a crash is a finding like any other.
Verdict judge(llvm::ArrayRef<TextFile> Files, llvm::ArrayRef<Build> Builds, uint64_t Noise);

} // namespace jackc::differential
