//===- Origin.cpp - Where an instruction came from --------------------------------------------===//
#include "jackc/Support/Origin.h"

using namespace jackc;

Origin OriginTable::inlined(Origin Callee, Origin Site) {
  if (Callee == Origin::None)
    return Site;
  if (Site == Origin::None)
    return Callee;
  std::pair Key(static_cast<uint32_t>(Callee), static_cast<uint32_t>(Site));
  if (auto Known = Inlined.find(Key); Known != Inlined.end())
    return Known->second;

  // Code that was itself inlined keeps its chain of calls, and the new one goes at the outer end.
  OriginInfo Info = (*this)[Callee];
  Info.InlinedAt = inlined(Info.InlinedAt, Site);
  return Inlined[Key] = add(Info);
}
