//===- PointsTo.h - Which blocks a value may point into ---------------------------------------===//
// Any integer is a pointer, but a program cannot know where the bundled allocator puts a block
// unless it is told. So a block is reached only through values that come from its call of the
// allocator, for as long as those are just copied, offset, and compared with each other or null.
// Any other use exposes the call: its blocks then count as raw memory, like a fixed address.
#pragma once

#include "jackc/SSA/CallGraph.h"

#include <bitset>
#include <optional>

namespace jackc::ssa {

/// A site is a call of the allocator, and stands for all the blocks that it gives. The last site
/// stands for all further calls.
constexpr unsigned MaxSites = 128;
using SiteSet = std::bitset<MaxSites>;
/// The words of a block that are told apart.
constexpr int MaxFields = 48;

using FieldSet = std::bitset<MaxFields>;

/// For each of \p Sites, the fields that are surely written before anything can read them.
std::vector<FieldSet> findInitializedFields(const Module &M, llvm::ArrayRef<CallSite> Sites);

struct Pointer {
  SiteSet Sites;
  /// From the start of the block; unset if it varies.
  std::optional<int16_t> Offset;
  /// It may be null, or another constant that is too small to be an address.
  bool MayBeSmall = false;
  /// It may be any number that comes from no block.
  bool MayBeNumber = false;

  /// Below this, in size, a constant is small.
  static constexpr int SmallLimit = 1024;

  bool isEmpty() const { return Sites.none() && !MayBeSmall && !MayBeNumber; }
  /// True if this grew.
  bool merge(const Pointer &Other);
};

class PointsTo {
public:
  /// Null for a program that takes too long to settle.
  static std::optional<PointsTo> analyze(const Module &M, const CallGraph &Calls);

  llvm::ArrayRef<CallSite> sites() const { return Sites; }
  /// Those that are told apart.
  unsigned numSites() const { return Contents.size(); }
  const SiteSet &exposed() const { return Exposed; }
  const Pointer &of(FunctionId F, ValueId V) const { return Values[F][V]; }

  const Pointer &ofGlobal(GlobalId G) const { return Globals[G]; }
  /// What any word of a site's blocks may hold.
  const Pointer &contentsOf(unsigned Site) const { return Contents[Site].Whole; }
  /// Where a load or store goes. Its offset is below MaxFields, or else unset or negative.
  Pointer targetOf(FunctionId F, const Inst &Access) const;
  /// Whether an access to \p Target may touch raw memory.
  bool isRaw(const Pointer &Target) const {
    return Target.MayBeNumber || Target.Sites.none() || (Target.Sites & Exposed).any();
  }

  template <typename Action> void forEachSite(const Pointer &P, Action Visit) const {
    if (P.Sites.any())
      for (unsigned Site = 0; Site < numSites(); ++Site)
        if (P.Sites[Site])
          Visit(Site);
  }

private:
  PointsTo(const Module &M, const CallGraph &Calls);

  /// What the blocks of one site hold.
  struct BlockContents {
    Pointer Fields[MaxFields];
    Pointer Indexed; ///< Stored at a varying offset.
    Pointer Whole;
  };

  void visit(FunctionId Id, ValueId V);
  Pointer add(const Pointer &X, const Pointer &Y);
  Pointer load(const Pointer &Target);
  void store(const Pointer &Target, const Pointer &Value);
  Pointer call(FunctionId Id, const Inst &Call);
  void flow(const Pointer &From, Pointer &Into) { Changed |= Into.merge(From); }
  void expose(const Pointer &P);

  const Module &M;
  std::vector<CallSite> Sites;
  SiteSet Exposed;
  std::vector<std::vector<Pointer>> Values;
  std::vector<Pointer> Results, Globals;
  std::vector<BlockContents> Contents;
  bool Changed = true;
  /// Once all else has settled, a word that nothing writes is taken to be 0, as fresh RAM is.
  bool HasSettled = false;
};

} // namespace jackc::ssa
