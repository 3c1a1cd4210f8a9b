//===- Page.cpp - The explorer's data, inside its page ----------------------------------------===//
// web/model.js describes the JSON that is written here, and reads it.
#include "../Embedding.h"

#include "jackc/Emulator/Profile.h"
#include "jackc/Pass/Diff.h"
#include "jackc/Report/Explorer.h"
#include "jackc/Support/Platform.h"

using namespace jackc;
using namespace jackc::report;
using namespace llvm;

namespace {

class DataWriter {
public:
  DataWriter(const Program &Prog, raw_ostream &Out) : Prog(Prog), Ctx(Prog.Ctx), Json(Out) {}

  void write(const History &Past, const emu::Profile *Heat) {
    Json.object([&] {
      Json.attribute("romWords", RomWords);
      array("restarts", Past.Restarts, [&](StringRef Reason) { Json.value(asUnicode(Reason)); });
      array("files", Ctx.Sources.files(), [&](const SourceFile &File) { writeFile(File); });
      array("steps", Past.Steps, [&](const History::Step &S) { writeStep(S); });
      writeClasses("symbols", listingOfSymbols(Prog.Classes));
      writeClasses("bundledSymbols", listingOfSymbols(Prog.BundledClasses));
      writeClasses("bundledTrees", listingOfTrees(Prog.BundledClasses));
      if (Heat)
        Json.attributeObject("heat", [&] { writeHeat(*Heat); });
      writePlaces();
    });
  }

private:
  template <typename Range, typename Writer>
  void array(StringRef Key, const Range &Items, Writer WriteOne) {
    Json.attributeArray(Key, [&] { for_each(Items, WriteOne); });
  }

  void writeFile(const SourceFile &File) {
    Json.value(json::Object{{"path", asUnicode(File.Path)},
                            {"bundled", File.IsBundled},
                            {"text", asUnicode(File.Text)}});
  }

  void writeStep(const History::Step &S) {
    Json.object([&] {
      Json.attribute("pass", S.Pass ? asUnicode(S.Pass->Name) : "input");
      Json.attribute("purpose", S.Pass ? asUnicode(S.Pass->Purpose) : "The file as it was read");
      Json.attribute("ir", nameOf(S.Form));
      if (S.Form != LatestForm)
        Latest.clear();
      LatestForm = S.Form;
      array("changes", S.Changed, [&](const Section &New) {
        const Section *Old = std::exchange(Latest[New.Name], &New);
        writeChange(Old ? *Old : Section(), New, S.Form);
      });
      array("remarks", S.Remarks, [&](const History::Remark &R) {
        Json.value(json::Object{{"missed", R.Kind == RemarkKind::Missed},
                                {"place", placeOf(R.At, Ctx.locationOf(R.At))},
                                {"message", asUnicode(R.Message)}});
      });
    });
  }

  /// Leaves out the functions that were not linked.
  void writeClasses(StringRef Key, const Listing &Sections) {
    array(Key, Sections, [&](const Section &Part) {
      if (!StringRef(Part.Name).contains('.') || Prog.ReferenceVM.findFunction(Part.Name))
        writeChange({}, Part, IR::AST);
    });
  }

  void writeChange(const Section &Old, const Section &New, IR Form) {
    Json.object([&] {
      Json.attribute("name", asUnicode(New.Name));
      Json.attributeArray("edits", [&] { writeEdits(Old, New, Form); });
    });
  }

  void writeEdits(const Section &Old, const Section &New, IR Form) {
    auto Before = Old.Lines.begin(), After = New.Lines.begin();
    // Lines that stay exactly as they are, or if negative, lines that go.
    int Run = 0;
    auto EndRun = [&] {
      if (int Length = std::exchange(Run, 0))
        Json.value(Length);
    };
    for (Edit Step : diff(Old, New, Form)) {
      bool Stays = Step == Edit::Keep && Before->Text == After->Text && Before->From == After->From;
      int Change = Stays ? 1 : Step == Edit::Remove ? -1 : 0;
      if (Change * Run <= 0)
        EndRun();
      Run += Change;
      if (!Change)
        writeLine(*After, Step == Edit::Keep);
      Before += Step != Edit::Insert;
      After += Step != Edit::Remove;
    }
    EndRun();
  }

  void writeLine(const Line &L, bool IsRespelled) {
    Json.array([&] {
      Json.value(asUnicode(L.Text));
      Json.value(placeOf(L.From, L.Loc));
      if (IsRespelled)
        Json.value(1);
    });
  }

  void writeHeat(const emu::Profile &Heat) {
    Json.attribute("cycles", static_cast<int64_t>(Heat.cycles()));
    array("lines", Heat.byLine(Ctx.Sources), [&](const emu::LineCost &Cost) {
      auto Cycles = static_cast<int64_t>(std::max(Cost.Self, Cost.WithOS));
      Json.value({placeOf(Origin::None, Cost.Loc), Cycles});
    });
    array("functions", Heat.byFunction(), [&](const emu::FunctionCost &Cost) {
      Json.value(json::Array{asUnicode(Cost.Name), static_cast<int64_t>(Cost.Self)});
    });
  }

  /// Numbers the origins that the page needs, and the locations of those lines that have none.
  unsigned placeOf(Origin From, SourceLoc Loc) {
    if (!Loc.isValid())
      return 0;
    auto [Entry, IsNew] =
        PlaceIds.try_emplace({static_cast<uint32_t>(From), Loc.getPointer()}, Places.size() + 1);
    if (IsNew) {
      Places.push_back(Ctx.Origins[From]);
      Places.back().Loc = Loc;
    }
    return Entry->second;
  }

  void writePlaces() {
    Json.attributeArray("places", [&] {
      // The list grows on the way, by the calls at which code was inlined.
      for (size_t Index = 0; Index < Places.size(); ++Index) {
        OriginInfo Info = Places[Index];
        Position At = Ctx.Sources.position(Info.Loc);
        const SourceFile *File = Ctx.Sources.fileOf(Info.Loc);
        Json.value({File ? File - Ctx.Sources.files().data() : 0, At.Line, At.Column,
                    asUnicode(Info.Function), static_cast<int32_t>(Info.Command),
                    placeOf(Info.InlinedAt, Ctx.locationOf(Info.InlinedAt))});
      }
    });
  }

  const Program &Prog;
  const Context &Ctx;
  json::OStream Json;

  /// Each section, as the steps so far have left it.
  StringMap<const Section *> Latest;
  IR LatestForm = IR::Source;

  std::vector<OriginInfo> Places;
  DenseMap<std::pair<uint32_t, const char *>, unsigned> PlaceIds;
};

} // namespace

/// JSON that cannot end the script element around it, whatever its strings hold.
static void printData(const Program &Prog, const History &Past, const emu::Profile *Heat,
                      raw_ostream &Out) {
  std::string Data;
  raw_string_ostream DataStream(Data);
  DataWriter(Prog, DataStream).write(Past, Heat);
  for (char C : Data)
    C == '<' ? Out << "\\u003c" : Out << C;
}

void report::printExplorer(StringRef Title, const Program &Prog, const History &Past,
                           const emu::Profile *Heat, raw_ostream &Out) {
  printTemplate("explorer.html", Out, [&](StringRef Slot) {
    if (Slot == "title")
      Out << asHtml(Title);
    else
      printData(Prog, Past, Heat, Out);
  });
}
