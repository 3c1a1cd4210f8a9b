//===- Verifier.h - The first broken rule of a module, with its place -------------------------===//
#pragma once

#include "jackc/SSA/Module.h"

#include <optional>
#include <string>

namespace jackc::ssa {

struct Flaw {
  std::string Message;
  Origin At;
};

std::optional<Flaw> findFlaw(const Module &M);

} // namespace jackc::ssa
