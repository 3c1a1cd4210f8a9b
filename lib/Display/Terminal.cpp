//===- Terminal.cpp - The screen in a terminal ------------------------------------------------===//
// The picture is in braille, with a line of status under it. Where it is too small for its text to
// be read, the last lines printed stand there too. Only what has changed is sent.
#include "RawTerminal.h"
#include "TerminalKeys.h"
#include "jackc/Display/Braille.h"
#include "jackc/Display/Display.h"

using namespace jackc;
using namespace jackc::display;
using llvm::StringRef;

constexpr const char *BlackOnWhite = "\x1b[38;5;16;48;5;231m";
constexpr const char *PlainColours = "\x1b[m";
constexpr const char *ClearScreen = "\x1b[2J", *ClearRestOfLine = "\x1b[K";

/// In a narrower picture, letters run together.
constexpr unsigned LegibleColumns = 160;

namespace {

class Terminal final : public Display {
public:
  Terminal(std::unique_ptr<RawTerminal> Device, const Captions &Printed)
      : Device(std::move(Device)), Printed(Printed) {}
  ~Terminal() override;

  void show(const Screen &Now, StringRef Status) override;
  std::vector<Event> poll() override;
  bool closesWithPicture() const override { return false; }

private:
  bool needsCaptions() const { return std::min(Size.Columns, 4 * Size.Rows) < LegibleColumns; }
  std::string changesTo(const Braille &Next) const;
  std::string footer(StringRef Status) const;

  std::unique_ptr<RawTerminal> Device;
  const Captions &Printed;
  TerminalKeys Keys;

  RawTerminal::Size Size{0, 0};
  Screen Shown;
  Braille Drawn;
  std::string ShownFooter;
};

} // namespace

static std::string moveTo(unsigned Column, unsigned Row) {
  return "\x1b[" + std::to_string(Row + 1) + ';' + std::to_string(Column + 1) + 'H';
}

void Captions::write_impl(const char *Text, size_t Size) {
  constexpr size_t ScreenColumns = 64;
  for (char C : StringRef(Text, Size)) {
    if (C == '\n' || (C != '\b' && Lines.back().size() == ScreenColumns))
      Lines.emplace_back();
    if (C == '\b' && !Lines.back().empty())
      Lines.back().pop_back();
    else if (C != '\b' && C != '\n')
      Lines.back() += C;
    if (Lines.size() > Captions::Rows)
      Lines.erase(Lines.begin());
  }
}

Terminal::~Terminal() {
  if (Shown.isBlank())
    return;
  std::string LastPicture;
  for (unsigned Row = 0; Row < Drawn.Rows; ++Row)
    LastPicture += BlackOnWhite + Drawn.text(Row, 0, Drawn.Columns) + PlainColours + '\n';
  for (const std::string &Line : Printed.lines())
    if (needsCaptions() && !Line.empty())
      LastPicture += Line + '\n';
  Device->leaveBehind(std::move(LastPicture));
}

std::string Terminal::changesTo(const Braille &Next) const {
  std::string Bytes;
  for (unsigned Row = 0; Row < Next.Rows; ++Row) {
    auto Differs = [&](unsigned Column) {
      return Column < Next.Columns &&
             (Drawn.Cells.empty() || Drawn.dotsAt(Column, Row) != Next.dotsAt(Column, Row));
    };
    for (unsigned Begin = 0, End = 0; Begin < Next.Columns; Begin = ++End) {
      while (Differs(End))
        ++End;
      if (End > Begin)
        Bytes += moveTo(Begin, Row) + Next.text(Row, Begin, End);
    }
  }
  return Bytes.empty() ? Bytes : BlackOnWhite + Bytes + PlainColours;
}

std::string Terminal::footer(StringRef Status) const {
  std::vector<std::string> Lines{Status.str()};
  if (needsCaptions()) {
    Lines.insert(Lines.end(), Printed.lines().begin(), Printed.lines().end());
    Lines.resize(1 + Captions::Rows);
  }
  std::string Bytes;
  for (unsigned Row = 0; Row < Lines.size(); ++Row)
    Bytes += moveTo(0, Drawn.Rows + Row) + ClearRestOfLine + Lines[Row].substr(0, Size.Columns);
  return Bytes;
}

void Terminal::show(const Screen &Now, StringRef Status) {
  std::string Bytes;
  RawTerminal::Size Before = std::exchange(Size, Device->size());
  bool IsResized = Size.Columns != Before.Columns || Size.Rows != Before.Rows;
  if (IsResized) {
    Bytes = ClearScreen;
    Drawn = {};
  }
  if (IsResized || Now.Words != Shown.Words) {
    unsigned FooterRows = 1 + (needsCaptions() ? Captions::Rows : 0);
    Braille Next(Now, Size.Columns, Size.Rows - std::min(FooterRows, Size.Rows));
    Bytes += changesTo(Next);
    Shown = Now;
    Drawn = std::move(Next);
  }
  if (std::string Footer = footer(Status); IsResized || Footer != ShownFooter)
    Bytes += ShownFooter = Footer;
  Device->write(Bytes);
}

std::vector<Event> Terminal::poll() {
  if (std::optional<std::string> Bytes = Device->read())
    return Keys.decode(*Bytes, Clock::now());
  return {{Event::Kind::Quit}};
}

llvm::Expected<std::unique_ptr<Display>> display::openTerminal(const Captions &Printed) {
  llvm::Expected<std::unique_ptr<RawTerminal>> Device = RawTerminal::open();
  if (!Device)
    return Device.takeError();
  return std::make_unique<Terminal>(std::move(*Device), Printed);
}
