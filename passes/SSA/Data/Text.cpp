//===- Text.cpp - Tables of characters, and the functions that read them ----------------------===//
#include "Text.h"

#include "jackc/Support/Platform.h"

#include "llvm/ADT/STLExtras.h"

namespace jackc::ssa {

static constexpr int CharacterBits = 7;
static constexpr int16_t CharacterLimit = 1 << CharacterBits;

bool canPack(llvm::ArrayRef<int16_t> Text) {
  return llvm::all_of(Text, [](int16_t C) { return C >= 0 && C < CharacterLimit; });
}

Table pack(llvm::ArrayRef<int16_t> Text) {
  Table Entries;
  for (size_t At = 0; At < Text.size(); At += 2) {
    unsigned Bits = 0, Count = 0;
    for (int16_t Character : Text.slice(At).take_front(2)) {
      Bits = Bits << CharacterBits | Character;
      Count += CharacterBits;
    }
    Entries.push_back(wrap((Bits << 1 | 1) << (15 - Count)));
  }
  return Entries;
}

/// Shifts the next character out of the top of \p Bits. It is gathered behind a 1, which has got to
/// CharacterLimit when all its bits are there.
static ValueId unpack(TableReader &Code, ValueId &Bits) {
  auto Shift = Code.label({"bits", "character"}), Shifted = Code.label({"character"});
  Code.jump(Shift, {Bits, Code.constant(1)});
  Code.place(Shift);
  ValueId Doubled = Code.emit(Op::Add, {Shift.Values[1], Shift.Values[1]});
  ValueId IsSet = Code.emit(Op::Lt, {Shift.Values[0], Code.constant(0)});
  Code.jumpIf(Code.emit(Op::Not, {IsSet}), Shifted, {Doubled});
  Code.jump(Shifted, {Code.plus(Doubled, 1)});
  Code.place(Shifted);
  Bits = Code.emit(Op::Add, {Shift.Values[0], Shift.Values[0]});
  ValueId Character = Code.plus(Shifted.Values[0], -CharacterLimit);
  Code.jumpIf(Code.emit(Op::Lt, {Character, Code.constant(0)}), Shift, {Bits, Shifted.Values[0]});
  return Character;
}

/// Writes the loop over a table's characters. \p Use takes a string and a character, and gives the
/// string to go on with. The first is \p String, and the last is returned.
static ValueId forEachCharacter(TableReader &Code, ValueId String, bool IsPacked,
                                llvm::function_ref<ValueId(ValueId, ValueId)> Use) {
  auto Next = Code.label({"table", "string"}), Done = Code.label();
  Code.jump(Next, {Code.param(0), String});
  Code.place(Next);
  ValueId Cursor = Next.Values[0];
  ValueId Entry = Code.next(Cursor);
  Code.jumpIf(Code.equals(Entry, Rest), Done);
  if (IsPacked) {
    auto Unpack = Code.label({"bits", "string"});
    Code.jump(Unpack, {Entry, Next.Values[1]});
    Code.place(Unpack);
    ValueId Bits = Unpack.Values[0];
    String = Use(Unpack.Values[1], unpack(Code, Bits));
    Code.jumpIf(Code.emit(Op::Add, {Bits, Bits}), Unpack, {Bits, String});
  } else {
    String = Use(Next.Values[1], Entry);
  }
  Code.jump(Next, {Cursor, String});
  Code.place(Done);
  return Next.Values[1];
}

FunctionId addTextPrinter(Module &M, Context &Ctx, FunctionId PrintChar, bool IsPacked) {
  TableReader Code(M, Ctx, "Output.print.table", 1);
  forEachCharacter(Code, Code.constant(0), IsPacked, [&](ValueId NoString, ValueId Character) {
    Code.emit(Op::Call, {Character}, PrintChar);
    return NoString;
  });
  return Code.finish(M);
}

FunctionId addTextAppender(Module &M, Context &Ctx, FunctionId AppendChar, bool IsPacked) {
  TableReader Code(M, Ctx, "String.append.table", 2);
  auto Append = [&](ValueId String, ValueId Character) {
    return Code.emit(Op::Call, {String, Character}, AppendChar);
  };
  return Code.finish(M, forEachCharacter(Code, Code.param(1), IsPacked, Append));
}

} // namespace jackc::ssa
