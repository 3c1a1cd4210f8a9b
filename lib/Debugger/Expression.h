//===- Expression.h - Evaluate what the user types --------------------------------------------===//
// Jack's expressions without calls, and so without precedence. There are also `object.field`,
// `Class.static`, `*address`, `&variable`, hex numbers, 'c', and the comparisons of C.
#pragma once

#include "Scope.h"

namespace jackc::debug {

llvm::Expected<Value> evaluate(llvm::StringRef Text, const Scope &Names);

} // namespace jackc::debug
