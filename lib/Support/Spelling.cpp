//===- Spelling.cpp - "Did you mean ...?" -----------------------------------------------------===//
#include "jackc/Support/Spelling.h"

#include <algorithm>

using namespace jackc;
using llvm::StringRef;

/// Edit distance is quadratic, and nobody types a longer name.
static constexpr size_t LongestName = 100;

static bool differsByOneSwap(StringRef A, StringRef B) {
  if (A.size() != B.size())
    return false;
  size_t At = std::mismatch(A.begin(), A.end(), B.begin()).first - A.begin();
  return At + 1 < A.size() && A[At] == B[At + 1] && A[At + 1] == B[At] &&
         A.drop_front(At + 2) == B.drop_front(At + 2);
}

StringRef jackc::closestSpelling(StringRef Typo, llvm::ArrayRef<StringRef> Candidates) {
  if (Typo.size() > LongestName)
    return {};
  // Case is free, and one edit is allowed for every three letters.
  std::string Wanted = Typo.lower();
  unsigned BestDistance = Typo.size() / 3 + 1;
  StringRef Best;
  for (StringRef Candidate : Candidates) {
    if (Candidate == Typo)
      continue;
    std::string Lower = Candidate.lower();
    unsigned Distance = differsByOneSwap(Wanted, Lower)
                            ? 1
                            : StringRef(Wanted).edit_distance(Lower, true, BestDistance);
    if (Distance < BestDistance) {
      BestDistance = Distance;
      Best = Candidate;
    }
  }
  return Best;
}

std::string jackc::didYouMean(StringRef Name) {
  return Name.empty() ? "" : "; did you mean '" + Name.str() + "'?";
}
