//===- PassManager.cpp - Running passes over one program --------------------------------------===//
#include "jackc/Pass/PassManager.h"

#include "jackc/Hack/Text.h"
#include "jackc/Pass/Pass.h"
#include "jackc/SSA/Text.h"
#include "jackc/VM/Text.h"

using namespace llvm;

namespace jackc {

static Error verify(const Program &Prog) {
  switch (Prog.Stage) {
  case IR::VM:
    return vm::verify(Prog.VM);
  case IR::SSA:
    return ssa::verify(Prog.SSA);
  case IR::Asm:
    return hack::verify(Prog.Asm);
  default:
    return Error::success();
  }
}

bool PassManager::run(ArrayRef<const PassInfo *> Passes) {
  Refused.reset();
  return all_of(Passes, [&](const PassInfo *Info) { return runOne(*Info); });
}

bool PassManager::runOne(const PassInfo &Info) {
  assert(Prog.Stage == Info.From && "the pipeline lacks a lowering");
  for (PassObserver *Observer : Observers)
    Observer->beforePass(Info, Prog);

  PassContext Pass(Prog, Info, *this);
  Info.Run(Prog, Pass);
  if (Refused || Prog.Ctx.Diags.hasErrors())
    return false;
  Prog.Stage = Info.To;
  if ((VerifyEach || Info.IsFromPlugin) && !verifyAfter(Info))
    return false;

  // In reverse, so that the last observer sees the pass alone: that is the place for a timer.
  for (PassObserver *Observer : reverse(Observers))
    Observer->afterPass(Info, Prog);
  return true;
}

bool PassManager::verifyAfter(const PassInfo &Info) {
  Error Problem = verify(Prog);
  if (!Problem)
    return true;
  Prog.Ctx.Diags.error({}, "pass '" + Info.Name + "' broke the " + nameOf(Info.To) +
                               " code: " + toString(std::move(Problem)));
  return false;
}

void PassManager::rewind(IR Stage, const Twine &Reason) {
  Prog.Stage = Stage;
  for (PassObserver *Observer : Observers)
    Observer->rewound(Prog, Reason);
}

void PassContext::count(StringRef What, unsigned Amount) {
  for (PassObserver *Observer : Manager.Observers)
    Observer->counted(Info, What, Amount);
}

void PassContext::remark(Origin At, const Twine &Message) {
  for (PassObserver *Observer : Manager.Observers)
    Observer->remarked(Info, Ctx, RemarkKind::Done, At, Message);
}

void PassContext::missed(Origin At, const Twine &Message) {
  for (PassObserver *Observer : Manager.Observers)
    Observer->remarked(Info, Ctx, RemarkKind::Missed, At, Message);
}

void PassContext::useStandardMapping(Origin At, const Twine &Reason) {
  if (!Manager.Refused)
    Manager.Refused = {At, Reason.str()};
}

unsigned PassContext::sizePressure() const { return Manager.SizePressure; }

bool PassContext::mayRunOn(StringRef Function) {
  return !Manager.Refused && all_of(Manager.Observers, [&](PassObserver *Observer) {
    return Observer->allows(Info, Function);
  });
}

} // namespace jackc
