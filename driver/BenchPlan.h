//===- BenchPlan.h - The programs and pipelines that `jackc bench` tries ----------------------===//
#pragma once

#include "Driver.h"

#include "jackc/Report/Bench.h"

namespace jackc::driver {

llvm::cl::OptionCategory &benchGroup();

/// Every program of the command line with every pipeline, program by program.
llvm::Expected<std::vector<report::Trial>> planTrials();

} // namespace jackc::driver
