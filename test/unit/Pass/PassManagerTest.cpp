//===- PassManagerTest.cpp - Running passes, and telling the observers ------------------------===//
#include "jackc/Pass/PassManager.h"
#include "jackc/Pass/Pass.h"

#include <catch2/catch.hpp>

using namespace jackc;
using Events = std::vector<std::string>;

namespace {

void addLocal(vm::Function &F, PassContext &Pass) {
  ++F.NumLocals;
  Pass.count("locals");
}
void complain(vm::Module &, PassContext &Pass) { Pass.Ctx.Diags.error({}, "no"); }
void refuse(vm::Function &F, PassContext &Pass) { Pass.useStandardMapping(Origin::None, F.Name); }
void jumpAway(vm::Function &F, PassContext &) {
  F.Code.push_back(vm::Inst::flow(vm::Op::Goto, "nowhere", Origin::None));
}
void lower(Program &, PassContext &) {}

RegisterPass Passes[] = {{"add-local", "", addLocal},
                         {"complain", "", complain},
                         {"refuse", "", refuse},
                         {"jump-away", "", jumpAway}};
RegisterLowering Lowering("lower", "", IR::VM, IR::Asm, lower);

struct Fixture : PassObserver {
  Fixture() {
    Prog.Stage = IR::VM;
    Prog.VM.Files.emplace_back().Name = "A";
    for (const char *Name : {"A.f", "A.g"}) {
      vm::Function &F = Prog.VM.Functions.emplace_back();
      F.Name = Name;
      F.File = "A";
    }
  }

  bool run(const std::vector<std::string> &Names) {
    return Manager.run(llvm::cantFail(lookUpPasses(Names)));
  }

  bool allows(const PassInfo &, llvm::StringRef Function) override { return Function != Spared; }
  void beforePass(const PassInfo &Info, const Program &) override { note("before " + Info.Name); }
  void afterPass(const PassInfo &Info, const Program &) override { note("after " + Info.Name); }
  void counted(const PassInfo &, llvm::StringRef What, unsigned) override { note(What); }
  void note(const llvm::Twine &Event) { Seen.push_back(Event.str()); }

  std::string Messages;
  llvm::raw_string_ostream Stream{Messages};
  Context Ctx{Stream};
  Program Prog{Ctx};
  PassObserver *Self = this;
  PassManager Manager{Prog, Self, /*VerifyEach=*/true};
  Events Seen;
  llvm::StringRef Spared = "none";
};

} // namespace

TEST_CASE_METHOD(Fixture, "passes run in order, and a lowering moves the program on") {
  REQUIRE(run({"add-local", "lower"}));
  CHECK(Seen == Events{"before add-local", "locals", "locals", "after add-local", "before lower",
                       "after lower"});
  CHECK(Prog.Stage == IR::Asm);
}

TEST_CASE_METHOD(Fixture, "an observer can spare one function") {
  Spared = "A.f";
  REQUIRE(run({"add-local", "add-local"}));
  CHECK(Prog.VM.Functions[0].NumLocals == 0);
  CHECK(Prog.VM.Functions[1].NumLocals == 2);
}

TEST_CASE_METHOD(Fixture, "an error ends the pipeline") {
  CHECK(!run({"complain", "add-local"}));
  CHECK(Seen == Events{"before complain"});
  CHECK(!Manager.refusal());
}

TEST_CASE_METHOD(Fixture, "the first refusal ends the pipeline, and another can follow") {
  CHECK(!run({"refuse", "add-local"}));
  REQUIRE(Manager.refusal());
  CHECK(Manager.refusal()->Reason == "A.f");
  CHECK(run({"lower"}));
  CHECK(Messages.empty());
}

TEST_CASE_METHOD(Fixture, "the verifier names the pass that broke the IR") {
  CHECK(!run({"add-local", "jump-away", "add-local"}));
  CHECK_THAT(Messages, Catch::Contains("pass 'jump-away' broke the vm code"));
}

TEST_CASE("the registry lists optimizations before the lowering that leaves their IR") {
  CHECK(pipelineText(allPasses()) == "add-local,complain,jump-away,refuse,lower");
  CHECK(llvm::toString(lookUpPass("add-locl").takeError()) ==
        "unknown pass 'add-locl'; did you mean 'add-local'?");
}
