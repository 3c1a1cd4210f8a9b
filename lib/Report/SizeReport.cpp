//===- SizeReport.cpp - Where the ROM's words went --------------------------------------------===//
#include "jackc/Report/SizeReport.h"

#include "jackc/Hack/Text.h"
#include "jackc/Support/Platform.h"

#include "llvm/Support/Format.h"

using namespace jackc;
using namespace llvm;

void report::printSizes(const hack::Assembly &Asm, raw_ostream &Out) {
  std::vector<std::pair<size_t, const hack::Routine *>> Sizes;
  size_t Total = 0, Bundled = 0;
  for (const hack::Routine &R : Asm.Routines)
    if (size_t Words = hack::countWords(R)) {
      Sizes.emplace_back(Words, &R);
      Total += Words;
      Bundled += R.IsBundled ? Words : 0;
    }
  llvm::stable_sort(Sizes, [](const auto &L, const auto &R) { return L.first > R.first; });

  auto Row = [&](size_t Words, const Twine &Name) {
    Out << format("%6zu %5.1f%%  ", Words, Total ? 100.0 * Words / Total : 0.0) << Name << '\n';
  };
  Out << " words  share  function\n";
  for (auto [Words, R] : Sizes)
    Row(Words, R->Name + (R->IsBundled ? " (OS)" : ""));
  Out << '\n';
  if (Bundled)
    Row(Bundled, "in the OS");
  Row(Total, Total <= RomWords ? "in all, which leaves " + Twine(RomWords - Total) + " free"
                               : "in all, which is " + Twine(Total - RomWords) + " too many");
}
