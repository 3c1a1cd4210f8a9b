//===- Decode.h - Text files as people really save them ---------------------------------------===//
#pragma once

#include "llvm/ADT/StringRef.h"

#include <string>

namespace jackc {

/// \p Bytes as valid UTF-8 with LF line ends, and with neither a byte-order mark nor a NUL.
/// A no-break space becomes a plain one unless \p KeepNoBreakSpaces.
std::string decodeText(llvm::StringRef Bytes, bool KeepNoBreakSpaces);

} // namespace jackc
