//===- Shadow.cpp - Follow pointers through a run ---------------------------------------------===//
#include "Shadow.h"

#include "llvm/ADT/BitVector.h"

using namespace jackc;
using namespace jackc::emu;
using Kind = VMCommand::Kind;

Block *Shadow::blockOf(Tag Pointer) {
  return isBlock(Pointer) ? &Blocks[indexOf(Pointer)] : nullptr;
}

/// The desktop compiler pushes the index first; other compilers, the array.
Tag Shadow::sum(Tag Index, Tag Base, uint16_t BaseValue) {
  if (Index == Tag::Distance || Base == Tag::Distance || (isBlock(Index) && isBlock(Base)))
    return Tag::Distance;
  if (isBlock(Index) || isBlock(Base))
    return std::max(Index, Base);
  return BaseValue == 0 ? Tag::FromNull : Tag::Number;
}

Tag Shadow::difference(Tag From, Tag Taken) {
  if (Taken >= Tag::Distance)
    return From == Taken && isBlock(From) ? Tag::Number : Tag::Distance;
  return From >= Tag::Distance ? From : Tag::Number;
}

void Shadow::follow(const VMCommand &Command, const Machine &M) {
  uint16_t Top = M.Ram[SP];
  Tag &X = Tags[uint16_t(Top - 2)], &Y = Tags[uint16_t(Top - 1)];
  uint16_t Based = M.Ram[Command.Base] + Command.Index;
  switch (Command.What) {
  case Kind::PushConstant:
  case Kind::PushPrivate:
    Tags[Top] = Tag::Number;
    break;
  case Kind::PushFixed:
    Tags[Top] = Tags[Command.Index];
    break;
  case Kind::PushBased:
    Tags[Top] = Tags[Based];
    break;
  case Kind::PopFixed:
    Tags[Command.Index] = Y;
    break;
  case Kind::PopBased:
    Tags[Based] = Y;
    break;
  case Kind::Add:
    X = sum(X, Y, M.Ram[Top - 1]);
    break;
  case Kind::Sub:
    X = difference(X, Y);
    break;
  case Kind::Neg:
  case Kind::Not:
    Y = difference(Tag::Number, Y);
    break;
  case Kind::Eq:
  case Kind::Gt:
  case Kind::Lt:
  case Kind::And:
  case Kind::Or:
    X = Tag::Number;
    break;
  case Kind::Function:
    std::fill_n(&Tags[Top], Command.Index, Tag::Number);
    break;
  case Kind::Call:
    std::fill_n(&Tags[Top], SavedFrameWords, Tag::Number);
    std::copy_n(&Tags[THIS], 2, &Tags[Top + THIS]);
    break;
  case Kind::Return:
    Tags[M.Ram[ARG]] = Y;
    std::copy_n(&Tags[uint16_t(M.Ram[LCL] - 2)], 2, &Tags[THIS]);
    break;
  default:
    break;
  }
}

llvm::MutableArrayRef<Tag> Shadow::tagsIn(const Block &B) {
  return llvm::MutableArrayRef<Tag>(Tags).drop_front(B.Address).take_front(B.Size);
}

/// A freed block is remembered for as long as a pointer to it is left.
Tag Shadow::unusedTag() {
  constexpr size_t LeastNewTags = 4096;
  if (Unused.empty()) {
    Blocks.resize(std::max(Blocks.size(), LeastNewTags));
    llvm::BitVector Held(Blocks.size());
    for (Tag Pointer : Tags)
      if (isBlock(Pointer))
        Held.set(indexOf(Pointer));
    for (const auto &[Address, Pointer] : ByAddress)
      Held.set(indexOf(Pointer));
    Blocks.resize(std::max(Blocks.size(), Held.count() + LeastNewTags));
    Held.resize(Blocks.size());
    for (size_t Index = Blocks.size(); Index-- > 0;)
      if (!Held[Index])
        Unused.push_back(Tag(uint32_t(Tag::FirstBlock) + Index));
  }
  Tag Fresh = Unused.back();
  Unused.pop_back();
  return Fresh;
}

void Shadow::allocate(Block New, uint16_t Holder) {
  llvm::MutableArrayRef<Tag> Contents = tagsIn(New);
  std::fill(Contents.begin(), Contents.end(), Tag::Number);
  Tag Fresh = unusedTag();
  Tags[Holder] = ByAddress[New.Address] = Fresh;
  *blockOf(Fresh) = std::move(New);
}

void Shadow::release(Block &Old, std::vector<uint32_t> FreedAt) {
  llvm::MutableArrayRef<Tag> Contents = tagsIn(Old);
  std::fill(Contents.begin(), Contents.end(), Tag::Number);
  Old.IsLive = false;
  Old.FreedAt = std::move(FreedAt);
}

std::vector<const Block *> Shadow::unreachable(uint16_t StackTop) const {
  llvm::BitVector Lost(Blocks.size()), IsRoot(Tags.size());
  IsRoot.set(StaticBase, std::clamp(StackTop, StaticBase, HeapBase));
  IsRoot.set(HeapBase, KeyboardAddress);
  IsRoot.set(THIS); // All that holds an object while its constructor runs.
  auto EndOf = [](const Block &B) { return std::min<unsigned>(B.Address + B.Size, UINT16_MAX); };
  for (const auto &[Address, Pointer] : ByAddress)
    if (const Block &B = Blocks[indexOf(Pointer)]; B.IsLive) {
      Lost.set(indexOf(Pointer));
      IsRoot.reset(B.Address, EndOf(B));
    }

  std::vector<unsigned> ToVisit;
  for (unsigned Address : IsRoot.set_bits())
    ToVisit.push_back(Address);
  while (!ToVisit.empty()) {
    Tag Pointer = Tags[ToVisit.back()];
    ToVisit.pop_back();
    if (!isBlock(Pointer) || !Lost[indexOf(Pointer)])
      continue;
    Lost.reset(indexOf(Pointer));
    const Block &Reached = Blocks[indexOf(Pointer)];
    for (unsigned Address = Reached.Address; Address < EndOf(Reached); ++Address)
      ToVisit.push_back(Address);
  }

  std::vector<const Block *> Result;
  for (unsigned Index : Lost.set_bits())
    Result.push_back(&Blocks[Index]);
  return Result;
}
