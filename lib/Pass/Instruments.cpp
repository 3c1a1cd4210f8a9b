//===- Instruments.cpp - Remarks, bisecting, statistics and timers ----------------------------===//
#include "jackc/Pass/Instruments.h"

#include "llvm/Support/Format.h"
#include "llvm/Support/Timer.h"

#include <map>

using namespace jackc;
using namespace llvm;

namespace {

class RemarkPrinter final : public PassObserver {
public:
  explicit RemarkPrinter(RemarkOptions Options) : Options(std::move(Options)) {}

  void remarked(const PassInfo &Info, Context &Ctx, RemarkKind Kind, Origin At,
                const Twine &Message) override {
    bool IsDone = Kind == RemarkKind::Done;
    const std::optional<Regex> &Passes = IsDone ? Options.Done : Options.Missed;
    if (!Passes || !Passes->match(Info.Name))
      return;
    // What was inlined from the OS is shown at the user's call.
    while (!Options.InBundledOS && isBundled(At, Ctx)) {
      At = Ctx.Origins[At].InlinedAt;
      if (At == Origin::None)
        return;
    }
    Ctx.Diags.remark(Ctx.locationOf(At),
                     Message + (IsDone ? " [-Rpass=" : " [-Rpass-missed=") + Info.Name + "]");
  }

  void rewound(const Program &Prog, const Twine &Reason) override {
    Prog.Ctx.Diags.remark({}, "starting over from " + nameOf(Prog.Stage) + " code: " + Reason);
  }

private:
  static bool isBundled(Origin At, const Context &Ctx) {
    const SourceFile *File = Ctx.Sources.fileOf(Ctx.locationOf(At));
    return File && File->IsBundled;
  }

  RemarkOptions Options;
};

class Bisector final : public PassObserver {
public:
  Bisector(int Limit, raw_ostream &Out) : Limit(Limit), Out(Out) {}

  bool allows(const PassInfo &Info, StringRef Function) override {
    bool Runs = ++Count <= Limit || Limit < 0;
    std::string Unit = Function.empty() ? "[module]" : ("function (" + Function + ")").str();
    Out << (Twine("BISECT: ") + (Runs ? "" : "NOT ") + "running pass (" + Twine(Count) + ") " +
            Info.Name + " on " + Unit + "\n")
               .str();
    return Runs;
  }

private:
  int Limit;
  int Count = 0;
  raw_ostream &Out;
};

class Statistics final : public PassObserver {
public:
  explicit Statistics(raw_ostream &Out) : Out(Out) {}

  void counted(const PassInfo &Info, StringRef What, unsigned Amount) override {
    if (Amount)
      Counters[{Info.Name, What}] += Amount;
  }

  void finished(const Program &) override {
    size_t Width = 0;
    for (const auto &[Key, Count] : Counters)
      Width = std::max(Width, Key.first.size());
    std::string Rule = "===" + std::string(73, '-') + "===\n";
    Out << Rule << center_justify("... Statistics Collected ...", 79) << '\n' << Rule << '\n';
    for (const auto &[Key, Count] : Counters)
      Out << format_decimal(Count, 7) << ' ' << left_justify(Key.first, Width) << " - "
          << Key.second << '\n';
    Counters.clear();
  }

private:
  std::map<std::pair<StringRef, StringRef>, uint64_t> Counters;
  raw_ostream &Out;
};

/// All runs of a pass share one timer.
class PassTimer final : public PassObserver {
public:
  explicit PassTimer(raw_ostream &Out) : Out(Out) {}

  void beforePass(const PassInfo &Info, const Program &) override {
    Running = &Timers.try_emplace(Info.Name, Info.Name, Info.Name, Group).first->second;
    Running->startTimer();
  }
  void afterPass(const PassInfo &, const Program &) override { stop(); }
  void rewound(const Program &, const Twine &) override { stop(); }
  void finished(const Program &) override {
    stop();
    Group.print(Out, /*ResetAfterPrint=*/true);
  }

private:
  void stop() {
    if (Timer *Current = std::exchange(Running, nullptr))
      Current->stopTimer();
  }

  TimerGroup Group{"passes", "Pass execution timing report"};
  StringMap<Timer> Timers;
  Timer *Running = nullptr;
  raw_ostream &Out;
};

} // namespace

std::unique_ptr<PassObserver> jackc::createRemarkPrinter(RemarkOptions Options) {
  return std::make_unique<RemarkPrinter>(std::move(Options));
}

std::unique_ptr<PassObserver> jackc::createBisector(int Limit, raw_ostream &Out) {
  return std::make_unique<Bisector>(Limit, Out);
}

std::unique_ptr<PassObserver> jackc::createStatistics(raw_ostream &Out) {
  return std::make_unique<Statistics>(Out);
}

std::unique_ptr<PassObserver> jackc::createPassTimer(raw_ostream &Out) {
  return std::make_unique<PassTimer>(Out);
}
