//===- Builds.h - The pipelines that a program is tried with ----------------------------------===//
#pragma once

#include "Judge.h"
#include "Random.h"

#include "jackc/Compiler/Compile.h"

namespace jackc::differential {

Build buildAt(OptLevel Level);

/// A level's pipeline with optimizations dropped, repeated and moved, or with any in any order.
Build randomBuild(Random &Dice);

/// Drops every optimization without which it is true that the build \p StillFails.
Build shrink(Build Failing, llvm::function_ref<bool(const Build &)> StillFails);

} // namespace jackc::differential
