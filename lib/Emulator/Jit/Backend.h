//===- Backend.h - What the JIT needs of a host -----------------------------------------------===//
// A new kind of host implements this file, and nothing else.
#pragma once

#include "Trace.h"

namespace jackc::emu::jit {

class NativeCode {
public:
  virtual ~NativeCode() = default;

  virtual bool hasTraceAt(const Block &Root) const = 0;
  /// Runs trace after trace, from that of \p Root, and takes their cycles off \p Budget. It stops
  /// at the latest when that is negative, and leaves all of \p M exact but its count of cycles.
  virtual ExitPoint run(const Block &Root, Machine &M, int64_t &Budget) const = 0;
};

/// Turns traces into one piece of native code.
class Backend {
public:
  virtual ~Backend() = default;

  virtual void add(const Trace &T) = 0;
  virtual size_t codeBytes() const = 0;
  /// Every trace that a link names must have been added. Null if executable memory is refused.
  virtual std::unique_ptr<NativeCode> finish() = 0;
};

std::unique_ptr<Backend> createBackend();

} // namespace jackc::emu::jit
