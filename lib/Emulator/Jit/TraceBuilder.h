//===- TraceBuilder.h - Growing a trace along the paths of the profile ------------------------===//
#pragma once

#include "Plan.h"

namespace jackc::emu::jit {

/// Also requests from \p Roots the traces that this one goes on to.
Trace buildTrace(const Block &Root, Plan &Roots);

} // namespace jackc::emu::jit
