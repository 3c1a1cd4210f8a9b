//===- SizeReport.h - Where the ROM's words went ----------------------------------------------===//
#pragma once

#include "jackc/Hack/Assembly.h"

#include "llvm/Support/raw_ostream.h"

namespace jackc::report {

/// The words of each function, the largest first, and their totals.
void printSizes(const hack::Assembly &Asm, llvm::raw_ostream &Out);

} // namespace jackc::report
