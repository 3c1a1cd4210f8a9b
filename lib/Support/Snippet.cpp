//===- Snippet.cpp - A source line with a caret under it --------------------------------------===//
// llvm::SMDiagnostic drops the caret when a line holds an accent, prints a megabyte-long line
// whole, and lets control characters through to the terminal, so the line is drawn here.
#include "Snippet.h"

#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Unicode.h"
#include "llvm/Support/WithColor.h"

using namespace jackc;
using llvm::StringRef;

static constexpr size_t ShownAroundCaret = 120;
static constexpr unsigned TabStop = 8;

namespace {

/// The part of a line that is shown, and the screen column of each of its bytes.
class ShownLine {
public:
  ShownLine(StringRef Line, const char *Caret) : Part(around(Line, Caret - Line.data())) {
    if (Part.begin() != Line.begin())
      append("...", 3);
    for (StringRef Rest = Part; !Rest.empty();) {
      StringRef Character = Rest.take_front(llvm::getNumBytesForUTF8(Rest.front()));
      Rest = Rest.drop_front(Character.size());
      Columns.insert(Columns.end(), Character.size(), Width);
      appendCharacter(Character);
    }
    Columns.push_back(Width);
    if (Part.end() != Line.end())
      append("...", 3);
  }

  StringRef text() const { return Text; }
  bool contains(SourceLoc Loc) const {
    return Loc.getPointer() >= Part.begin() && Loc.getPointer() <= Part.end();
  }
  unsigned columnOf(SourceLoc Loc) const {
    return contains(Loc) ? Columns[Loc.getPointer() - Part.begin()] : Columns.back();
  }

private:
  static StringRef around(StringRef Line, size_t Offset) {
    auto StartOfCharacter = [&](size_t At) {
      while (At > 0 && At < Line.size() && (Line[At] & 0xC0) == 0x80)
        --At;
      return At;
    };
    return Line.slice(StartOfCharacter(Offset - std::min(Offset, ShownAroundCaret)),
                      StartOfCharacter(Offset + ShownAroundCaret));
  }

  void appendCharacter(StringRef Character) {
    if (Character == "\t") {
      unsigned Blanks = TabStop - Width % TabStop;
      return append(std::string(Blanks, ' '), Blanks);
    }
    int Cells = llvm::sys::unicode::columnWidthUTF8(Character);
    if (Cells < 0)
      return append("?", 1);
    append(Character, Cells);
  }

  void append(StringRef Piece, unsigned Cells) {
    Text += Piece;
    Width += Cells;
  }

  StringRef Part;
  std::string Text;
  unsigned Width = 0;
  std::vector<unsigned> Columns;
};

} // namespace

static void mark(std::string &Marks, unsigned From, unsigned To, char With) {
  if (From >= To)
    return;
  if (Marks.size() < To)
    Marks.resize(To, ' ');
  std::fill(Marks.begin() + From, Marks.begin() + To, With);
}

void jackc::printSnippet(StringRef Line, SourceLoc Loc, llvm::ArrayRef<FixIt> Fixes,
                         llvm::raw_ostream &Out) {
  ShownLine Shown(Line, Loc.getPointer());
  std::string Marks, Edits;
  for (const FixIt &Fix : Fixes) {
    if (!Shown.contains(Fix.Range.Start))
      continue;
    unsigned Column = Shown.columnOf(Fix.Range.Start);
    mark(Marks, Column, Shown.columnOf(Fix.Range.End), '~');
    if (Fix.Text.empty())
      continue;
    Edits.resize(std::max<size_t>(Column, Edits.size()), ' ');
    Edits += Fix.Text;
  }
  unsigned Caret = Shown.columnOf(Loc);
  mark(Marks, Caret, Caret + 1, '^');

  Out << Shown.text() << '\n';
  llvm::WithColor(Out, llvm::raw_ostream::GREEN, /*Bold=*/true) << Marks;
  Out << '\n';
  if (!Edits.empty()) {
    llvm::WithColor(Out, llvm::raw_ostream::GREEN) << StringRef(Edits).rtrim();
    Out << '\n';
  }
}
