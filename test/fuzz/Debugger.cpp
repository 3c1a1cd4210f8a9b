//===- Debugger.cpp - Fuzzing the debugger's commands and expressions -------------------------===//
#include "Fuzz.h"

#include "../../lib/Debugger/Shell.h"
#include "jackc/Hack/Text.h"
#include "jackc/Jack/Frontend.h"

#include "llvm/ADT/StringExtras.h"

#include <csignal>
#include <sys/time.h>

using namespace jackc;

namespace {

struct NoDevices final : debug::Devices {
  void drawScreen(const emu::Machine &, llvm::raw_ostream &) override {}
  llvm::Error saveScreen(const emu::Machine &, llvm::StringRef) override {
    return llvm::Error::success();
  }
  std::optional<uint16_t> keyCode(llvm::StringRef Name) override {
    return Name.empty() ? std::nullopt : std::optional<uint16_t>(Name.front());
  }
};

/// One program in Jack, which needs no OS, and one in assembly.
struct Programs {
  Programs() {
    jack::ClassPtr C = jack::parse(Jack.File, Jack.Ctx);
    jack::check(C, {}, {}, Jack.Ctx);
    jack::generate(*C, Jack.Ctx, VM);
    VM.HasBootstrap = true;
    interruptOften();
  }

  /// Commands can make a program run for ever. Like a user, this presses Ctrl-C.
  static void interruptOften() {
    std::signal(SIGVTALRM, [](int) { debug::Shell::IsInterrupted = true; });
    itimerval Every{{0, 5000}, {0, 5000}};
    setitimer(ITIMER_VIRTUAL, &Every, nullptr);
  }

  Input Jack{"Sys.jack", R"(class Sys {
    static Array a;
    field int size;
    function void init() { var Sys s; var String t; let a = 3000; let s = 4000; let t = 5000;
      let a[1] = s.sum(3);
      while (true) { }
      return; }
    method int sum(int n) { let size = n;
      if (n > 0) { return n + sum(n - 1); }
      return 0; } })"};
  vm::Module VM;
  hack::Assembly None;

  Input Assembly{"a.asm", "@5\nD=A\n@n\nM=D\n(LOOP)\n@n\nMD=M-1\n@LOOP\nD;JGT\n(END)\n@END\n0;JMP"};
  hack::Assembly Asm = hack::parseAssembly(Assembly.File, Assembly.Ctx);
  hack::Rom Rom = hack::assemble(Asm, Assembly.Ctx);
};

} // namespace

void jackc::fuzz(llvm::StringRef Bytes) {
  static Programs P;
  auto NoPresets = [](emu::Machine &) {};
  debug::Debuggee Jack{P.Jack.Ctx, &P.VM, nullptr, P.None, /*Sanitize=*/false, NoPresets};
  debug::Debuggee Assembly{P.Assembly.Ctx, nullptr, &P.Rom, P.Asm, /*Sanitize=*/false, NoPresets};
  NoDevices Devices;
  debug::Shell Commands(Bytes.size() % 2 ? Jack : Assembly, Devices, P.Jack.Nowhere);
  for (llvm::StringRef Line : llvm::split(Bytes, '\n')) {
    auto [Before, Word] = Line.rsplit(' ');
    Commands.complete(Before, Word);
    llvm::consumeError(Commands.execute(Line));
  }
}
