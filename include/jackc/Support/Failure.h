//===- Failure.h - An llvm::Error that is only a message --------------------------------------===//
#pragma once

#include "llvm/Support/Error.h"

namespace jackc {

inline llvm::Error failure(const llvm::Twine &Message) {
  return llvm::createStringError(llvm::inconvertibleErrorCode(), Message);
}

} // namespace jackc
