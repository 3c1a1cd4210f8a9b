//===- Cost.h - What SSA will cost on Hack ----------------------------------------------------===//
// Rough counts of words. In straight code they are the cycles too.
#pragma once

#include "jackc/SSA/Module.h"

namespace jackc::ssa {

/// Loading the return address and jumping; keeping that address, and jumping back.
constexpr unsigned CallWords = 4, ReturnWords = 5;
constexpr unsigned ArgumentWords = 4;

inline unsigned estimateWords(const Inst &I) {
  switch (I.Opcode) {
  case Op::Call:
    return CallWords + ArgumentWords * I.Operands.size();
  case Op::Store:
    return 6;
  case Op::Fetch:
    return 8;
  case Op::Branch:
    return 4;
  case Op::Load:
  case Op::StoreGlobal:
  case Op::Add:
  case Op::Sub:
  case Op::And:
  case Op::Or:
  case Op::Eq:
  case Op::Lt:
  case Op::Phi:
    return 3;
  case Op::Return:
  case Op::Unreachable:
    return 0;
  default:
    return 1;
  }
}

inline unsigned estimateWords(const Function &F, BlockId B) {
  unsigned Words = 0;
  for (ValueId V : F.Blocks[B].Insts)
    Words += estimateWords(F[V]);
  return Words;
}

inline unsigned estimateWords(const Function &F) {
  unsigned Words = 0;
  for (BlockId B = 0; B < F.Blocks.size(); ++B)
    Words += estimateWords(F, B);
  return Words;
}

} // namespace jackc::ssa
