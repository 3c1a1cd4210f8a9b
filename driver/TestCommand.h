//===- TestCommand.h - Scripts, with the compiler as their loader -----------------------------===//
#pragma once

#include "Driver.h"

#include "jackc/Script/JUnit.h"

namespace jackc::driver {

/// Runs one script, and prints its diagnostics.
script::TestRecord runScript(const std::string &Path);

/// The status of a run of one script.
ExitStatus statusOf(script::Verdict What);

} // namespace jackc::driver
