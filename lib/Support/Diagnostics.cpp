//===- Diagnostics.cpp - Errors, warnings and remarks -----------------------------------------===//
#include "jackc/Support/Diagnostics.h"

#include "Snippet.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/WithColor.h"

using namespace jackc;
using llvm::HighlightColor;
using llvm::StringRef;
using llvm::Twine;

static constexpr unsigned MaxShownErrors = 20;
static constexpr unsigned MaxShownWarnings = 100;

namespace {
struct Severity {
  const char *Label;
  HighlightColor Color;
};
constexpr Severity AsError{"error: ", HighlightColor::Error};
constexpr Severity AsWarning{"warning: ", HighlightColor::Warning};
constexpr Severity AsNote{"note: ", HighlightColor::Note};
constexpr Severity AsRemark{"remark: ", HighlightColor::Remark};
} // namespace

static void print(const SourceManager &Sources, llvm::raw_ostream &Out, Severity Kind,
                  SourceLoc Loc, const Twine &Message, llvm::ArrayRef<FixIt> Fixes = {}) {
  auto Bold = [&](const Twine &Text) {
    llvm::WithColor(Out, llvm::raw_ostream::SAVEDCOLOR, /*Bold=*/true) << Text.str();
  };
  Position At = Sources.position(Loc);
  if (At.Line)
    Bold(At.Path + ":" + Twine(At.Line) + ":" + Twine(At.Column) + ": ");
  else
    Bold("jackc: ");
  llvm::WithColor(Out, Kind.Color) << Kind.Label;
  Bold(Message);
  Out << '\n';
  if (At.Line)
    printSnippet(Sources.lineAt(Loc), Loc, Fixes, Out);
}

llvm::ArrayRef<StringRef> jackc::warningNames() {
  static const StringRef Names[] = {
#define WARNING(Name, Purpose) Name,
#include "jackc/Support/Warnings.def"
#undef WARNING
  };
  return Names;
}

Diagnostics::Diagnostics(const SourceManager &Sources, llvm::raw_ostream &Out,
                         DiagnosticOptions Options)
    : Sources(Sources), Out(Out), Options(std::move(Options)) {}

bool Diagnostics::hasTooManyErrors() const { return Errors > MaxShownErrors; }

void Diagnostics::error(SourceLoc Loc, const Twine &Message, llvm::ArrayRef<FixIt> Fixes) {
  LastWasShown = ++Errors <= MaxShownErrors;
  if (LastWasShown)
    print(Sources, Out, AsError, Loc, Message, Fixes);
  else if (Errors == MaxShownErrors + 1)
    print(Sources, Out, AsError, {}, "too many errors; the rest are not shown");
}

void Diagnostics::warning(StringRef Name, SourceLoc Loc, const Twine &Message,
                          llvm::ArrayRef<FixIt> Fixes) {
  assert(llvm::is_contained(warningNames(), Name) && "the warning is not in Warnings.def");
  LastWasShown = false;
  if (Options.NoWarnings || llvm::is_contained(Options.DisabledWarnings, Name) ||
      hasTooManyErrors())
    return;
  // Users cannot mend the bundled OS.
  if (const SourceFile *File = Sources.fileOf(Loc); File && File->IsBundled)
    return;
  if (Options.WarningsAreErrors)
    return error(Loc, Message + " [-Werror,-W" + Name + "]", Fixes);

  LastWasShown = ++Warnings <= MaxShownWarnings;
  if (LastWasShown)
    print(Sources, Out, AsWarning, Loc, Message + " [-W" + Name + "]", Fixes);
  else if (Warnings == MaxShownWarnings + 1)
    print(Sources, Out, AsNote, {}, "too many warnings; the rest are not shown");
}

void Diagnostics::note(SourceLoc Loc, const Twine &Message, llvm::ArrayRef<FixIt> Fixes) {
  if (LastWasShown)
    print(Sources, Out, AsNote, Loc, Message, Fixes);
}

void Diagnostics::remark(SourceLoc Loc, const Twine &Message) {
  LastWasShown = true;
  print(Sources, Out, AsRemark, Loc, Message);
}
