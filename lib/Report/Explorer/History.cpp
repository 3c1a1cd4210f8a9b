//===- History.cpp - What each pass did, and where a run spends its time ----------------------===//
#include "jackc/Report/Explorer.h"

#include "jackc/Emulator/Profiler.h"
#include "jackc/Emulator/Session.h"
#include "jackc/Emulator/Tracer.h"
#include "jackc/Pass/Diff.h"

using namespace jackc;
using namespace jackc::report;
using namespace llvm;

void History::beforePass(const PassInfo &, const Program &Prog) {
  Pending.clear();
  if (Steps.empty() && Prog.Stage != IR::Source) {
    Current = listingOf(Prog, Prog.Stage);
    Steps.push_back({nullptr, Prog.Stage, Current, {}});
  }
}

void History::afterPass(const PassInfo &Info, const Program &Prog) {
  if (Info.From != Info.To)
    Current.clear();
  Listing Next = listingOf(Prog, Prog.Stage);
  Steps.push_back({&Info, Prog.Stage, {}, std::move(Pending)});
  for (const Change &C : changesBetween(Current, Next))
    Steps.back().Changed.push_back({C.name(), C.New.Lines});
  Current = std::move(Next);
}

void History::remarked(const PassInfo &, Context &, RemarkKind Kind, Origin At,
                       const Twine &Message) {
  Pending.push_back({Kind, At, Message.str()});
}

void History::rewound(const Program &Prog, const Twine &Reason) {
  // Whichever IR it is back at, the passes that worked on SSA are void.
  erase_if(Steps, [&](const Step &S) {
    return S.Form > Prog.Stage || (S.Pass && S.Pass->From == IR::SSA);
  });
  Current = listingOf(Prog, Prog.Stage);
  Restarts.push_back(Reason.str());
}

emu::Profile report::profileOf(const Program &Prog, uint64_t MaxCycles) {
  emu::CodeMap Map(Prog.ROM, Prog.Ctx);
  emu::Profiler Counts(Map);
  emu::Target Target = emu::targetOf(Prog.ROM);
  auto Cpu = emu::createTracer(Prog.ROM.Words, Target.traps(), Map, Counts);
  emu::Session(*Cpu, Target, {}).run(MaxCycles);
  return Counts.profile();
}
