//===- Effects.h - What instructions and calls read and write ---------------------------------===//
// Memory is divided into places: each global is one, and so is each region of RAM. A load or store
// names its region in Inst::Imm, and accesses to different regions never meet. Yet a block
// that is freed may come back in another region, so a load may move up past a store, but not down.
#pragma once

#include "jackc/SSA/CallGraph.h"

#include "llvm/ADT/BitVector.h"

namespace jackc::ssa {

namespace region {
/// Nothing is known: this overlaps every region.
constexpr int32_t Anywhere = 0;
/// What a plain integer can point to: the screen, the keyboard, and data at fixed addresses.
constexpr int32_t Raw = 1;
/// The same place as Raw, for an access that is known to miss the screen and the keyboard.
constexpr int32_t RawHeap = 2;
/// From here on, each region is some words of the blocks that some calls have allocated.
constexpr int32_t FirstPrivate = 3;
/// From here on, a word is also written before it is read, so that loads see only what stores to
/// the region have put there.
constexpr int32_t FirstInitialized = 128;
constexpr int32_t Count = 256;
} // namespace region

/// A region's number, or region::Count plus a global's.
using Place = uint32_t;

inline bool isRead(const Inst &I) { return I.is(Op::Load) || I.is(Op::LoadGlobal); }
inline bool isWrite(const Inst &I) { return I.is(Op::Store) || I.is(Op::StoreGlobal); }
inline bool accessesRam(const Inst &I) { return I.is(Op::Load) || I.is(Op::Store); }
inline Place placeOfGlobal(GlobalId G) { return region::Count + G; }
/// Of a read or a write.
Place placeOf(const Inst &Access);
/// Whether \p I is a load or store that may reach the screen or the keyboard.
bool mayReachDevice(const Function &F, const Inst &I);

class PlaceSet {
public:
  void insert(Place P);
  void insert(const PlaceSet &Other) { Bits |= Other.Bits; }
  bool includes(const PlaceSet &Other) const { return !Other.Bits.test(Bits); }
  bool overlaps(Place P) const;
  bool hasGlobal(GlobalId G) const { return has(placeOfGlobal(G)); }
  bool hasRam() const { return !empty() && Bits.find_first() < region::Count; }
  bool empty() const { return Bits.none(); }
  auto members() const { return Bits.set_bits(); }

private:
  bool has(Place P) const { return P < Bits.size() && Bits[P]; }

  llvm::BitVector Bits;
};

/// What a call of one function may do, with all that it calls.
struct Effects {
  PlaceSet Reads;
  /// Only on paths that return, as its caller sees no others.
  PlaceSet Writes;
  bool MayReturn = false;
  /// It may halt, fail, wait in a loop of the user's or never end, so that the program's run shows
  /// whether it was called, and all of RAM at that time.
  bool MayLinger = false;
  /// It may touch the screen or the keyboard, or enter a function that the emulator watches.
  bool IsVisible = false;
  /// If it returns, it has done nothing but compute its result from its arguments.
  bool IsPure = true;

  /// Whether a call may go when its result is not used.
  bool isRemovable() const { return Writes.empty() && !MayLinger && !IsVisible; }
};

/// Indexed by function.
std::vector<Effects> summarizeEffects(const Module &M, const CallGraph &Calls);

/// What the instructions of \p B may write, with the functions that they call.
PlaceSet writesOf(const Function &F, BlockId B, llvm::ArrayRef<Effects> Summaries);

/// How a call of one function begins with each global.
struct GlobalUses {
  llvm::BitVector ReadFirst;     ///< May be read before the call has written them.
  llvm::BitVector SurelyWritten; ///< When it returns.
};

/// Indexed by function.
std::vector<GlobalUses> summarizeGlobalUses(const Module &M, const CallGraph &Calls);

/// For each global, whether the program may read the 0 that it starts with.
llvm::BitVector findGlobalsReadAsZero(const Module &M, const CallGraph &Calls);

} // namespace jackc::ssa
