//===- Inspection.h - The options that watch the passes ---------------------------------------===//
#pragma once

#include "jackc/Pass/PassObserver.h"

namespace jackc::driver {

void addInspectionOptions();
/// Makes the observers that the options ask for. Plugins must have been loaded.
llvm::Error applyInspectionOptions();

std::vector<PassObserver *> observers();
bool wantsAnnotations();
bool wantsDumps();

} // namespace jackc::driver
