//===- Keywords.h - The words of the VM language ----------------------------------------------===//
#pragma once

#include "llvm/ADT/StringRef.h"

namespace jackc::vm {

/// In the order of Op. The last is no instruction: it starts a Function.
constexpr llvm::StringRef CommandNames[] = {"push", "pop",     "add",  "sub",    "neg",     "eq",
                                            "gt",   "lt",      "and",  "or",     "not",     "label",
                                            "goto", "if-goto", "call", "return", "function"};

/// In the order of Segment.
constexpr llvm::StringRef SegmentNames[] = {"constant", "local",   "argument", "this",
                                            "that",     "pointer", "temp",     "static"};

} // namespace jackc::vm
