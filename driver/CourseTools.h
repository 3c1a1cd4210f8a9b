//===- CourseTools.h - The binary under the names of the course's tools -----------------------===//
#pragma once

#include "Driver.h"

namespace jackc::driver {

/// Behaves as the tool that \p CommandLine starts with, or does nothing if that is none of them.
std::optional<ExitStatus> runCourseTool(llvm::ArrayRef<const char *> CommandLine);

} // namespace jackc::driver
