//===- LayOutBlocks.cpp - The order of blocks in ROM ------------------------------------------===//
// On Hack a conditional jump costs the same whether it is taken or not. Only `0;JMP` is waste, so
// blocks are chained along the edges on which one would run most often.
#include "Backend.h"

#include "llvm/ADT/STLExtras.h"

#include <numeric>

namespace jackc::backend {

namespace {
struct Edge {
  BlockId From, To;
  float Gain;
  float Frequency;
};
} // namespace

/// What each edge would save if its blocks were neighbours, the most first.
static std::vector<Edge> rankEdges(const Function &F, llvm::ArrayRef<BlockId> Blocks) {
  auto Preds = F.predecessors();
  std::vector<Edge> Edges;
  for (BlockId Id : Blocks) {
    const Block &B = F.Blocks[Id];
    bool Branches = B.Succs.size() == 2;
    // A branch with no neighbour jumps twice on its rarer side.
    float Gain = Branches ? std::min(B.edgeFrequency(0), B.edgeFrequency(1)) : B.Frequency;
    for (unsigned Side = 0; Side < B.Succs.size(); ++Side) {
      BlockId To = B.Succs[Side];
      // A branch has two chances, so it should not take the only one of another block.
      float Share = Branches && Preds[To].size() > 1 ? 0.5F : 1;
      float Words = (Branches ? Share : 2) + Gain / (1 + Gain) / 4;
      // A way to fail may become a jump to a shared stub, which gains nothing by being next.
      bool Fails = Branches && F.Blocks[To].Succs.empty() && !F.Blocks[To].Returns;
      float Saved = F.Source->PrefersSize ? Words : Share * Gain;
      Edges.push_back({Id, To, Fails ? 0 : Saved, B.edgeFrequency(Side)});
    }
  }
  llvm::stable_sort(Edges, [](Edge L, Edge R) {
    return std::tie(L.Gain, L.Frequency) > std::tie(R.Gain, R.Frequency);
  });
  return Edges;
}

static std::vector<BlockId> chainBlocks(const Function &F) {
  std::vector<BlockId> Blocks = F.reversePostOrder();
  std::vector<BlockId> Next(F.Blocks.size(), NoId), Previous(F.Blocks.size(), NoId);
  // For the first block of a chain its last, and the other way round.
  std::vector<BlockId> OtherEnd(F.Blocks.size());
  std::iota(OtherEnd.begin(), OtherEnd.end(), 0);
  for (auto [From, To, Gain, Frequency] : rankEdges(F, Blocks)) {
    if (Next[From] != NoId || Previous[To] != NoId || OtherEnd[From] == To)
      continue;
    Next[From] = To;
    Previous[To] = From;
    BlockId First = OtherEnd[From], Last = OtherEnd[To];
    OtherEnd[First] = Last;
    OtherEnd[Last] = First;
  }

  std::vector<BlockId> Order;
  for (BlockId First : Blocks)
    if (Previous[First] == NoId)
      for (BlockId B = First; B != NoId; B = Next[B])
        Order.push_back(B);
  return Order;
}

/// The labels inside a tree are named after its nodes, so no node may stand twice.
static NodeId copyTree(Function &F, NodeId Id) {
  if (Id == NoId)
    return Id;
  Node Copy = F[Id];
  for (Term &T : Copy.Terms)
    T.Id = copyTree(F, T.Id);
  F.Nodes.push_back(std::move(Copy));
  return F.Nodes.size() - 1;
}

/// A jump to a small block that branches or returns gives way to a copy of that block.
static void absorbSuccessor(Function &F, Block &B) {
  constexpr float MinRunsSaved = 0.3F;
  constexpr unsigned MaxNodes = 14;
  Block Copy = F.Blocks[B.Succs[0]];
  float RarerShare = Copy.Returns ? 0 : std::min(Copy.FirstShare, 1 - Copy.FirstShare);
  if (!(Copy.Returns || Copy.Succs.size() == 2) || B.Frequency * (1 - RarerShare) < MinRunsSaved)
    return;

  auto SizeOf = [&](NodeId Id) { return Id == NoId ? 0 : F[Id].Size; };
  unsigned Size = SizeOf(Copy.Value);
  for (const Statement &S : Copy.Code)
    Size += S.Target == NoId ? MaxNodes : SizeOf(S.Target) + SizeOf(S.Value);
  // Outside loops, only the smallest are worth their words.
  if (Size > (B.Frequency > 1 ? MaxNodes : 1))
    return;

  for (Statement &S : Copy.Code) {
    S.Target = copyTree(F, S.Target);
    S.Value = copyTree(F, S.Value);
  }
  Copy.Value = copyTree(F, Copy.Value);
  Copy.Code.insert(Copy.Code.begin(), B.Code.begin(), B.Code.end());
  Copy.Frequency = B.Frequency;
  F.Blocks[B.Succs[0]].Frequency = std::max(F.Blocks[B.Succs[0]].Frequency - B.Frequency, 0.F);
  B = std::move(Copy);
}

/// Selection looks ahead only within a block.
static void joinStraightBlocks(Function &F) {
  auto Preds = F.predecessors();
  for (BlockId Id : F.reversePostOrder()) {
    Block &B = F.Blocks[Id];
    while (B.Succs.size() == 1 && Preds[B.Succs[0]].size() == 1) {
      Block Next = std::exchange(F.Blocks[B.Succs[0]], {});
      llvm::append_range(B.Code, Next.Code);
      Next.Code = std::move(B.Code);
      B = std::move(Next);
    }
  }
}

std::vector<BlockId> layOutBlocks(Function &F) {
  joinStraightBlocks(F);
  std::vector<BlockId> Order = chainBlocks(F);
  if (F.Source->PrefersSize)
    return Order;
  for (size_t At = 0; At < Order.size(); ++At) {
    Block &B = F.Blocks[Order[At]];
    if (B.Succs.size() == 1 && (At + 1 == Order.size() || Order[At + 1] != B.Succs[0]))
      absorbSuccessor(F, B);
  }
  joinStraightBlocks(F);
  return chainBlocks(F);
}

} // namespace jackc::backend
