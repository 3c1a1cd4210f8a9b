//===- Table.cpp - The lines that a script writes, and how they are compared ------------------===//
#include "Table.h"

#include "jackc/Support/LineScanner.h"

#include "llvm/ADT/StringExtras.h"

#include <bitset>

using namespace jackc;
using namespace jackc::script;
using llvm::StringRef;
using llvm::Twine;

static std::string spaces(size_t Count) { return std::string(Count, ' '); }

std::string script::formatHeader(const Column &Of) {
  size_t Room = Of.Left + Of.Width + Of.Right;
  StringRef Name = Of.Shown.Name.take_front(Room);
  size_t Spare = Room - Name.size();
  return spaces(Spare / 2) + Name.str() + spaces(Spare - Spare / 2);
}

static std::string textOf(const Column &Of, const Value &Shown) {
  auto Word = static_cast<uint16_t>(Shown.Number);
  if (Of.Shown.isText())
    return Shown.Text;
  if (Of.Format == 'B')
    return std::bitset<16>(Word).to_string();
  if (Of.Format == 'X')
    return llvm::toHex({uint8_t(Word >> 8), uint8_t(Word)}, /*LowerCase=*/true);
  return std::to_string(Shown.Number);
}

std::string script::formatCell(const Column &Of, const Value &Shown, bool IsForWeb) {
  std::string Whole = textOf(Of, Shown);
  StringRef Text = IsForWeb && Of.Format == 'D' ? StringRef(Whole).take_front(Of.Width)
                                                : StringRef(Whole).take_back(Of.Width);
  size_t Spare = Of.Width - Text.size(), Before = Of.Format == 'S' ? 0 : Spare;
  return spaces(Of.Left + Before) + Text.str() + spaces(Spare - Before + Of.Right);
}

static llvm::SmallVector<StringRef, 16> cellsOf(StringRef Line) {
  Line = Line.trim();
  Line.consume_front("|");
  Line.consume_back("|");
  llvm::SmallVector<StringRef, 16> Cells;
  Line.split(Cells, '|');
  return Cells;
}

static bool matchesByCharacter(StringRef Wanted, StringRef Written) {
  return std::equal(Wanted.begin(), Wanted.end(), Written.begin(), Written.end(),
                    [](char Pattern, char Actual) { return Pattern == '*' || Pattern == Actual; });
}

static bool cellMatches(StringRef Wanted, StringRef Written) {
  StringRef Bare = Wanted.trim();
  return Bare == Written.trim() || (!Bare.empty() && Bare.ltrim('*').empty()) ||
         matchesByCharacter(Wanted, Written);
}

bool script::matches(StringRef Wanted, StringRef Written) {
  auto WantedCells = cellsOf(Wanted), WrittenCells = cellsOf(Written);
  return matchesByCharacter(Wanted.trim(), Written) ||
         std::equal(WantedCells.begin(), WantedCells.end(), WrittenCells.begin(),
                    WrittenCells.end(), cellMatches);
}

void script::reportMismatch(StringRef Wanted, StringRef Written, unsigned Line,
                            llvm::ArrayRef<Column> Columns, Diagnostics &Diags) {
  auto WantedCells = cellsOf(Wanted), WrittenCells = cellsOf(Written);
  if (WantedCells.size() != Columns.size() || WrittenCells.size() != Columns.size())
    return Diags.error(startOf(Wanted), "row " + Twine(Line) + " has " + Twine(WantedCells.size()) +
                                            " columns here, but the script wrote " +
                                            Twine(Columns.size()) + ": " + Written);
  bool IsFirst = true;
  for (size_t At = 0; At < Columns.size(); ++At) {
    if (cellMatches(WantedCells[At], WrittenCells[At]))
      continue;
    StringRef Cell = WantedCells[At].trim();
    std::string Difference =
        ("column " + Twine(At + 1) + " (" + Columns[At].Shown.Name + "): wanted " + quoted(Cell) +
         ", got " + quoted(WrittenCells[At].trim()))
            .str();
    if (std::exchange(IsFirst, false))
      Diags.error(startOf(Cell), "row " + Twine(Line) + ", " + Difference);
    else
      Diags.note({}, "also " + Difference);
  }
}
