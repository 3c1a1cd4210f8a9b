//===- Dumper.cpp - The IR before and after passes --------------------------------------------===//
// Headings are comments, so that a dump can be saved and compiled.
#include "jackc/Pass/Diff.h"
#include "jackc/Pass/Instruments.h"
#include "jackc/Support/Spelling.h"

#include "llvm/ADT/StringSet.h"
#include "llvm/Support/WithColor.h"

using namespace jackc;
using namespace llvm;

namespace {

/// A class's name stands for all of its functions.
bool selects(StringRef Wanted, StringRef Function) {
  return Function == Wanted || Function.split('.').first == Wanted;
}

class Dumper final : public PassObserver {
public:
  Dumper(DumpOptions Options, raw_ostream &Out) : Options(std::move(Options)), Out(Out) {}

  void beforePass(const PassInfo &Info, const Program &Prog) override {
    if (is_contained(Options.Before, &Info))
      dump("Before " + Info.Name, list(Prog), Prog);
    // The input may be an IR that no pass has made.
    if (Options.Changed && !Last && Prog.Stage != IR::Source)
      dump("At Start", Last.emplace(list(Prog)), Prog);
  }

  void afterPass(const PassInfo &Info, const Program &Prog) override {
    if (is_contained(Options.After, &Info))
      dump("After " + Info.Name, list(Prog), Prog);
    if (!Options.Changed)
      return;
    Listing Now = list(Prog);
    if (Info.From != Info.To)
      dump("After " + Info.Name, Now, Prog);
    else
      dumpChanges(Info, changesBetween(*Last, Now), Prog);
    Last = std::move(Now);
  }

  void rewound(const Program &Prog, const Twine &Reason) override {
    Out << "// *** Back to " << nameOf(Prog.Stage) << " code: " << Reason << " ***\n";
    Last.reset();
  }

  void finished(const Program &) override {
    std::vector<StringRef> Names(Seen.keys().begin(), Seen.keys().end());
    llvm::sort(Names);
    for (const std::string &Wanted : Options.Only)
      if (!Names.empty() && none_of(Names, [&](StringRef Name) { return selects(Wanted, Name); }))
        WithColor::warning(Out, "jackc") << "no dump has a function or class '" << Wanted << "'"
                                         << didYouMean(closestSpelling(Wanted, Names)) << '\n';
    Last.reset();
  }

private:
  Listing list(const Program &Prog) {
    Listing Sections = listingOf(Prog, Prog.Stage);
    if (!Options.Only.empty())
      erase_if(Sections, [&](const Section &Code) {
        Seen.insert(Code.Name);
        return none_of(Options.Only, [&](StringRef Wanted) { return selects(Wanted, Code.Name); });
      });
    return Sections;
  }

  void dump(const Twine &When, ArrayRef<Section> Sections, const Program &Prog) {
    // Stderr has no buffer of its own.
    buffer_ostream Buffer(Out);
    Buffer << "// *** IR Dump " << When << " ***\n";
    for (Section Code : Sections) {
      if (Options.Annotate)
        annotate(Code, Prog);
      print(Code, Buffer);
    }
  }

  void dumpChanges(const PassInfo &Info, ArrayRef<Change> Changes, const Program &Prog) {
    if (Changes.empty() && !Options.Quiet)
      dump("After " + Info.Name + " omitted because no change", {}, Prog);
    for (const Change &C : Changes) {
      std::string When = ("After " + Info.Name + " on " + C.name()).str();
      if (C.New.Lines.empty()) {
        Out << "// *** IR Deleted " << When << " ***\n";
      } else if (Options.AsDiff) {
        dump(When, {}, Prog);
        buffer_ostream Buffer(Out);
        printDiff(C.Old, C.New, Prog.Stage, Buffer);
      } else {
        dump(When, C.New, Prog);
      }
    }
  }

  DumpOptions Options;
  raw_ostream &Out;
  std::optional<Listing> Last;
  StringSet<> Seen;
};

} // namespace

std::unique_ptr<PassObserver> jackc::createDumper(DumpOptions Options, raw_ostream &Out) {
  return std::make_unique<Dumper>(std::move(Options), Out);
}
