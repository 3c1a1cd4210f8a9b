//===- Rotate.cpp - Testing at the bottom of a loop -------------------------------------------===//
// Before: while (test) { body }          After: if (test) { do { body } while (test); }
//
// The test then follows the step that it looks at, which is still in D, and the body is sure to run
// once the loop is entered, so that its loads can move out.
#include "../Cost.h"
#include "../Simplify.h"
#include "LoopShape.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/BlockCopier.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc;
using namespace jackc::ssa;

static constexpr unsigned MaxCopiedWords = 30;

/// Whether the copy of \p Header for \p Preheader would fold to nothing.
static bool foldsOnEntry(const Function &F, BlockId Header, BlockId Preheader) {
  auto IsKnown = [&](ValueId V) {
    if (F[V].is(Op::Phi) && F[V].Parent == Header)
      return F[F[V].Operands[predIndex(F, Preheader, Header)]].is(Op::Const);
    return F[V].is(Op::Const) || F[V].Parent == Header;
  };
  return llvm::all_of(F.Blocks[Header].Insts, [&](ValueId V) {
    return F[V].is(Op::Phi) || ((isArithmetic(F[V].Opcode) || F[V].is(Op::Branch)) &&
                                llvm::all_of(F[V].Operands, IsKnown));
  });
}

static bool shouldRotate(const Function &F, const Loops &Nest, LoopId L) {
  auto Exits = [&](BlockId B) { return exitFrom(F, Nest, L, B) != NoId; };
  // A check that fails into Sys.error is not the loop's own test.
  auto Tests = [&](BlockId B) {
    return Exits(B) && (F.Blocks[exitFrom(F, Nest, L, B)].Insts.size() != 2 ||
                        !F.Blocks[exitFrom(F, Nest, L, B)].Succs.empty());
  };
  BlockId Header = Nest[L].Header;
  if (!Exits(Header) || llvm::is_contained(Nest[L].Latches, Header) ||
      llvm::all_of(Nest[L].Latches, Tests))
    return false;
  if (F.PrefersSize)
    return foldsOnEntry(F, Header, preheaderOf(F, Nest, L));
  return estimateWords(F, Header) - 3 * phisOf(F, Header).size() <= MaxCopiedWords;
}

static void rotateLoops(Function &F, PassContext &Pass) {
  if (!addPreheaders(F))
    return;
  Loops Nest(F, Dominators(F));
  std::vector<BlockGroup> Headers;
  std::vector<BlockId> Preheaders;
  for (LoopId L = 0; L < Nest.size(); ++L)
    if (shouldRotate(F, Nest, L)) {
      Headers.push_back({Nest[L].Header});
      Preheaders.push_back(preheaderOf(F, Nest, L));
    }
  BlockCopier Copier(F, Headers);
  for (auto [Header, Preheader] : llvm::zip(Headers, Preheaders)) {
    Pass.count("loops rotated");
    Pass.remark(F[F.Blocks[Header[0]].terminator()].From, "this loop now tests at its bottom");
    Copier.copy(Header, Preheader);
  }
  Copier.finish();
  simplify(F);
}

static RegisterPass Reg("rotate-loops", "Move a loop's test to its bottom", rotateLoops);
