//===- Entry.cpp - What libFuzzer calls -------------------------------------------------------===//
#include "Fuzz.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  jackc::fuzz(llvm::StringRef(reinterpret_cast<const char *>(Data), Size));
  return 0;
}
