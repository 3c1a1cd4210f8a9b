//===- AssignRegions.cpp - Telling later passes which accesses cannot meet --------------------===//
// Before: store %cell, 0; %n = load %size          After: ..., region 3; ..., region 4
//
// Each field of each allocation site starts as a region of its own. Regions that one access may
// touch are then united.
#include "PointsTo.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/Effects.h"

#include "llvm/ADT/IntEqClasses.h"

using namespace jackc;
using namespace jackc::ssa;

static constexpr unsigned RawWord = 0;
static unsigned wordOf(unsigned Site, int Field) { return 1 + Site * MaxFields + Field; }

namespace {

class RegionAssigner {
public:
  RegionAssigner(Module &M, const PointsTo &Known) : M(M), Known(Known) {}

  void run(PassContext &Pass) {
    for (FunctionId Id = 0; Id < M.Functions.size(); ++Id)
      for (Inst &I : M.Functions[Id].Values)
        if (I.Parent != NoId && accessesRam(I))
          addAccess(I, Known.targetOf(Id, I));
    for (unsigned Site = 0; Site < MaxSites; ++Site)
      for (int Field = 1; Indexed[Site] && Field < MaxFields; ++Field)
        Words.join(wordOf(Site, 0), wordOf(Site, Field));
    findUninitializedClasses();
    for (auto [I, Word, IsRaw] : Accesses) {
      I.Imm = IsRaw ? region::Raw : numberOf(Words.findLeader(Word));
      Pass.count(IsRaw ? "accesses to raw memory" : "accesses to known blocks");
    }
  }

private:
  void addAccess(Inst &I, const Pointer &Target) {
    bool IsRaw = Known.isRaw(Target), IsField = Target.Offset >= 0;
    unsigned First = IsRaw ? RawWord : NoId;
    Known.forEachSite(Target, [&](unsigned Site) {
      unsigned Word = wordOf(Site, IsField ? *Target.Offset : 0);
      First = First == NoId ? Word : Words.join(First, Word);
      Indexed[Site] = Indexed[Site] || !IsField;
    });
    Accesses.push_back({I, First, IsRaw});
  }

  void findUninitializedClasses() {
    std::vector<FieldSet> Initialized = findInitializedFields(M, Known.sites());
    for (unsigned Site = 0; Site < Known.numSites(); ++Site)
      for (int Field = 0; Field < MaxFields; ++Field)
        if (Indexed[Site] || Site == MaxSites - 1 || !Initialized[Site][Field])
          IsUninitialized[Words.findLeader(wordOf(Site, Field))] = true;
  }

  /// Should the numbers run out, classes share them, which only hides that they are apart.
  int32_t numberOf(unsigned Class) {
    auto [Entry, IsNew] = Numbers.try_emplace(Class);
    if (IsNew && IsUninitialized[Class])
      Entry->second =
          region::FirstPrivate + NumPlain++ % (region::FirstInitialized - region::FirstPrivate);
    else if (IsNew)
      Entry->second =
          region::FirstInitialized + NumInitialized++ % (region::Count - region::FirstInitialized);
    return Entry->second;
  }

  struct Access {
    Inst &I;
    unsigned Word;
    bool IsRaw;
  };

  Module &M;
  const PointsTo &Known;
  std::vector<Access> Accesses;
  llvm::IntEqClasses Words{wordOf(MaxSites, 0)};
  SiteSet Indexed;
  std::vector<bool> IsUninitialized = std::vector<bool>(wordOf(MaxSites, 0));
  llvm::DenseMap<unsigned, int32_t> Numbers{{RawWord, region::RawHeap}};
  int32_t NumPlain = 0, NumInitialized = 0;
};

} // namespace

static void assignRegions(Module &M, PassContext &Pass) {
  std::optional<PointsTo> Known = PointsTo::analyze(M, CallGraph(M));
  if (!Known)
    return Pass.missed(Origin::None, "the program's pointers take too long to follow");
  RegionAssigner(M, *Known).run(Pass);
  for (unsigned Site = 0; Site < Known->numSites(); ++Site)
    if (auto [Caller, Call] = Known->sites()[Site]; Known->exposed()[Site])
      Pass.missed(M.Functions[Caller][Call].From,
                  "this block's address is used as a number, so any integer may point into it");
}

static RegisterPass Reg("assign-regions", "Find out which loads and stores cannot meet",
                        assignRegions);
