//===- Annotate.cpp - Jack lines and VM commands as comments ----------------------------------===//
//   // Main.jack:7: let sum = sum + i;
//   //   push local 1 (sum)
//       @LCL
#include "jackc/Pass/Listing.h"

#include "jackc/Support/InputFiles.h"
#include "jackc/VM/Text.h"

#include "llvm/Support/Path.h"
#include "llvm/Support/ScopedPrinter.h"

using namespace llvm;

namespace jackc {

/// \p Text, made safe for a comment that any assembler must skip: short, and on one line.
static std::string excerpt(StringRef Text) {
  constexpr size_t MaxLength = 100;
  Text = Text.trim();
  size_t Length = std::min(Text.size(), MaxLength);
  auto ContinuesCharacter = [](char Byte) { return (Byte & 0xC0) == 0x80; };
  while (Length > 0 && Length < Text.size() && ContinuesCharacter(Text[Length]))
    --Length;
  std::string Short = Text.take_front(Length).str();
  std::replace_if(
      Short.begin(), Short.end(), [](unsigned char C) { return C < ' '; }, ' ');
  return Length < Text.size() ? Short + "..." : Short;
}

static std::string placeOf(SourceLoc Loc, const SourceManager &Sources) {
  Position At = Sources.position(Loc);
  return excerpt(sys::path::filename(At.Path)) + ":" + std::to_string(At.Line);
}

static std::string sourceComment(const OriginInfo &Info, const Context &Ctx) {
  std::string Text = "// " + placeOf(Info.Loc, Ctx.Sources);
  for (Origin Site = Info.InlinedAt; Site != Origin::None; Site = Ctx.Origins[Site].InlinedAt)
    if (Ctx.locationOf(Site).isValid())
      Text += ", inlined at " + placeOf(Ctx.locationOf(Site), Ctx.Sources);
  return Text + ": " + excerpt(Ctx.Sources.lineAt(Info.Loc));
}

static std::string commandComment(const OriginInfo &Info, const vm::Module &Reference) {
  const vm::Function *F = Reference.findFunction(Info.Function);
  if (!F || Info.Command >= F->Code.size())
    return "";
  const vm::File *File = Reference.findFile(F->File);
  // In a .vm file, the line is the command.
  if (!File || kindOf(File->Path) == FileKind::VM)
    return "";
  const vm::Inst &Command = F->Code[Info.Command];
  StringRef Variable = variableOf(Command, *F, File);
  return "//   " + to_string(Command) + (Variable.empty() ? "" : " (" + Variable.str() + ")");
}

void annotate(Section &Code, const Program &Prog) {
  std::vector<Line> Lines;
  std::string LastSource;
  Origin Last = Origin::None;
  for (Line &Next : Code.Lines) {
    OriginInfo Info = Prog.Ctx.Origins[Next.From];
    if (Next.From != Last && Info.Loc.isValid()) {
      Last = Next.From;
      if (std::string Source = sourceComment(Info, Prog.Ctx); Source != LastSource) {
        LastSource = Source;
        Lines.push_back({Source, Next.From, Next.Loc});
      }
      if (std::string Command = commandComment(Info, Prog.ReferenceVM);
          Prog.Stage > IR::VM && !Command.empty())
        Lines.push_back({Command, Next.From, Next.Loc});
    }
    Lines.push_back(std::move(Next));
  }
  Code.Lines = std::move(Lines);
}

} // namespace jackc
