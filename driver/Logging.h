//===- Logging.h - The progress that -v shows -------------------------------------------------===//
#pragma once

#include "jackc/Pass/PassObserver.h"

namespace jackc::driver {

/// Until this is called, nothing is logged.
void startLogging();
bool isLogging();
void logStep(const llvm::Twine &Message);

/// Logs each pass, and the size of what it leaves.
std::unique_ptr<PassObserver> createPassLogger();

} // namespace jackc::driver
