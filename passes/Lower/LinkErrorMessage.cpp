//===- LinkErrorMessage.cpp - Draw "ERR3" without the font ------------------------------------===//
// In a program that prints nothing, the cursor is still at the top left when Sys.error runs. The
// message is then a known picture for each code, and storing its screen words takes a fraction of
// the ROM that the font and Output.printChar would.
#include "Link.h"

#include "jackc/Compiler/BundledOS.h"
#include "jackc/Support/Platform.h"

#include <map>

using namespace jackc;
using namespace jackc::vm;
using llvm::StringRef;

namespace {

constexpr unsigned CellRows = 11, GlyphTop = 2, GlyphLeft = 2;
constexpr unsigned RowWords = ScreenWidth / 16;
constexpr uint16_t RightHalf = 0xFF00;

class MessageWriter {
public:
  MessageWriter(Origin From, Body &Out) : From(From), Out(Out) {}

  void write(uint32_t Codes);

private:
  void push(uint16_t Value) { Out.push_back(Inst::push(Segment::Constant, Value, From)); }
  void plain(Op Opcode) { Out.push_back(Inst::plain(Opcode, From)); }
  void skipUnless(Op Comparison, unsigned Code, StringRef Label);
  void label(StringRef Name) { Out.push_back(Inst::flow(Op::Label, Name, From)); }
  void storeColumn(unsigned Column, StringRef Text, bool AddsToScreen);

  Origin From;
  Body &Out;
};

} // namespace

static constexpr llvm::StringLiteral NotCode[] = {"NOT_0",  "NOT_1",  "NOT_2",  "NOT_3",  "NOT_4",
                                                  "NOT_5",  "NOT_6",  "NOT_7",  "NOT_8",  "NOT_9",
                                                  "NOT_10", "NOT_11", "NOT_12", "NOT_13", "NOT_14",
                                                  "NOT_15", "NOT_16", "NOT_17", "NOT_18", "NOT_19"};
static_assert(std::size(NotCode) == link::BriefErrorCodes);

/// The eight pixels of one row of a character's cell.
static uint16_t cellRow(char Code, unsigned Row) {
  using namespace font;
  if (Row < GlyphTop)
    return 0;
  Row -= GlyphTop;
  uint16_t Word = words()[(Code - FirstCode) * WordsPerGlyph + Row / RowsPerWord];
  return (Word >> (Row % RowsPerWord * Width) & ((1U << Width) - 1)) << GlyphLeft;
}

/// The `that` index of a row of the cells in a column of screen words.
static uint16_t indexOf(unsigned Column, unsigned Row) { return (Row + 1) * RowWords + Column; }

void MessageWriter::skipUnless(Op Comparison, unsigned Code, StringRef Label) {
  Out.push_back(Inst::push(Segment::Argument, 0, From));
  push(Code);
  plain(Comparison);
  plain(Op::Not);
  Out.push_back(Inst::flow(Op::IfGoto, Label, From));
}

/// Stores the rows of two characters that are not blank. Equal words go together, to share a load.
void MessageWriter::storeColumn(unsigned Column, StringRef Text, bool AddsToScreen) {
  std::multimap<uint16_t, uint16_t> Stores;
  for (unsigned Row = 0; Row < CellRows; ++Row)
    if (uint16_t Word = cellRow(Text[0], Row) | cellRow(Text[1], Row) << 8)
      Stores.emplace(Word, indexOf(Column, Row));
  for (auto [Word, Index] : Stores) {
    push(Word);
    if (AddsToScreen) {
      Out.push_back(Inst::push(Segment::That, Index, From));
      plain(Op::Or);
    }
    Out.push_back(Inst::pop(Segment::That, Index, From));
  }
}

void MessageWriter::write(uint32_t Codes) {
  push(ScreenBase);
  Out.push_back(Inst::pop(Segment::Pointer, 1, From));
  // Capitals and digits all have ink in the same rows.
  for (unsigned Row = 0; Row < CellRows; ++Row)
    for (unsigned Column = 0; Column < 2 && cellRow('E', Row) == 0; ++Column) {
      push(0);
      Out.push_back(Inst::pop(Segment::That, indexOf(Column, Row), From));
    }
  storeColumn(0, "ER", /*AddsToScreen=*/false);

  if (Codes >> 10 != 0) {
    skipUnless(Op::Gt, 9, "ONE_DIGIT");
    storeColumn(1, "R1", /*AddsToScreen=*/false);
    for (unsigned Row = 0; Row < CellRows; ++Row) {
      push(static_cast<uint16_t>(~RightHalf));
      plain(Op::Not);
      Out.push_back(Inst::push(Segment::That, indexOf(2, Row), From));
      plain(Op::And);
      Out.push_back(Inst::pop(Segment::That, indexOf(2, Row), From));
    }
    label("ONE_DIGIT");
  }

  for (unsigned Code = 0; Code < link::BriefErrorCodes; ++Code) {
    if (!(Codes >> Code & 1))
      continue;
    char Digit = '0' + Code % 10;
    skipUnless(Op::Eq, Code, NotCode[Code]);
    if (Code < 10)
      storeColumn(1, std::string{'R', Digit}, /*AddsToScreen=*/false);
    else
      storeColumn(2, std::string{Digit, ' '}, /*AddsToScreen=*/true);
    label(NotCode[Code]);
  }
}

void link::drawError(uint32_t Codes, Origin From, Body &Out) {
  MessageWriter(From, Out).write(Codes);
}
