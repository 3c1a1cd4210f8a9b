//===- Division.h - Routines that divide faster than the general one --------------------------===//
#pragma once

#include "jackc/SSA/Module.h"
#include "jackc/Support/Context.h"

#include <map>
#include <optional>

namespace jackc::ssa {

/// Which routine. With a Divisor, which is at least 2, it takes only the dividend.
struct Division {
  std::optional<int16_t> Divisor;
  bool GivesRemainder = false;
  /// The dividend is not negative, and the divisor is positive.
  bool IsPositive = false;

  bool operator<(const Division &Other) const {
    return std::tie(Divisor, GivesRemainder, IsPositive) <
           std::tie(Other.Divisor, Other.GivesRemainder, Other.IsPositive);
  }
};

/// Adds each routine to the module when it is first asked for.
class DivisionRoutines {
public:
  DivisionRoutines(Module &M, Context &Ctx) : M(M), Ctx(Ctx) {}

  /// \p Divide and \p Multiply are the builtins, which take the rare cases of a divisor that
  /// varies. The second is needed only for a remainder. References into the module do not survive.
  FunctionId get(Division Which, FunctionId Divide, FunctionId Multiply);
  size_t size() const { return Made.size(); }

private:
  Module &M;
  Context &Ctx;
  std::map<Division, FunctionId> Made;
};

} // namespace jackc::ssa
