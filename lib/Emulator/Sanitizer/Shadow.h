//===- Shadow.h - What the sanitizer knows of each word of RAM --------------------------------===//
#pragma once

#include "jackc/Emulator/VMCode.h"

#include "llvm/ADT/DenseMap.h"

namespace jackc::emu {

/// Where a word's value came from. The numbers from FirstBlock on each stand for one allocation.
enum class Tag : uint32_t {
  Number,
  /// A number that was added to 0, as an index is to a null array.
  FromNull,
  /// The distance between two places. Added to a pointer, it may lead anywhere.
  Distance,
  FirstBlock,
};

struct Block {
  uint16_t Address = 0;
  uint16_t Size = 0;
  bool IsLive = false;
  /// The call stacks, innermost first.
  std::vector<uint32_t> AllocatedAt, FreedAt;

  bool contains(uint16_t Word) const { return uint16_t(Word - Address) < Size; }
};

class Shadow {
public:
  Tag at(uint16_t Address) const { return Tags[Address]; }
  /// Null unless \p Pointer is a block's tag. It stays valid until the next allocation.
  Block *blockOf(Tag Pointer);
  /// The block that was last allocated at \p Address, if that is still known.
  Block *blockAt(uint16_t Address) { return blockOf(ByAddress.lookup(Address)); }

  /// Moves the tags as \p Command, which is about to run and will not fault, moves values.
  void follow(const VMCommand &Command, const Machine &M);

  /// The word at \p Holder now points at a new block.
  void allocate(Block New, uint16_t Holder);
  void release(Block &Old, std::vector<uint32_t> FreedAt);

  /// The live blocks to which no chain of pointers leads from the statics, the stack below
  /// \p StackTop, or data at fixed addresses.
  std::vector<const Block *> unreachable(uint16_t StackTop) const;

private:
  static bool isBlock(Tag Of) { return Of >= Tag::FirstBlock; }
  static size_t indexOf(Tag Of) { return uint32_t(Of) - uint32_t(Tag::FirstBlock); }
  static Tag sum(Tag Index, Tag Base, uint16_t BaseValue);
  static Tag difference(Tag From, Tag Taken);

  llvm::MutableArrayRef<Tag> tagsIn(const Block &B);
  Tag unusedTag();

  /// One for every 16-bit address, so that no access needs a check.
  std::vector<Tag> Tags = std::vector<Tag>(UINT16_MAX + 1);
  std::vector<Block> Blocks;
  std::vector<Tag> Unused;
  llvm::DenseMap<uint32_t, Tag> ByAddress;
};

} // namespace jackc::emu
