//===- Prompt.cpp - The debugger's dialogue ---------------------------------------------------===//
#include "LineEditor.h"
#include "Shell.h"

#include "llvm/Support/WithColor.h"

#include <csignal>

using namespace jackc;
using namespace jackc::debug;

/// Without SA_RESTART, so that Ctrl-C also ends a read at the prompt.
static void catchInterrupts() {
  struct sigaction Action = {};
  Action.sa_handler = [](int) { Shell::IsInterrupted = true; };
  sigaction(SIGINT, &Action, nullptr);
}

void debug::runPrompt(const Debuggee &Program, Devices &Peripherals) {
  constexpr const char *Prompt = "(jackc) ";
  llvm::raw_ostream &Out = llvm::outs();
  Shell Commands(Program, Peripherals, Out);
  LineEditor Editor([&](llvm::StringRef Before, llvm::StringRef Word) {
    return Commands.complete(Before, Word);
  });
  catchInterrupts();
  if (Editor.isInteractive())
    Out << "'start' runs to the first line, and 'help' lists the commands.\n";

  while (!Commands.hasQuit()) {
    std::optional<std::string> Line = Editor.read(Prompt);
    if (!Line)
      return;
    if (!Editor.isInteractive()) {
      if (llvm::StringRef(*Line).trim().empty())
        continue;
      Out << Prompt << llvm::StringRef(*Line).trim() << '\n';
    }
    if (llvm::Error Problem = Commands.execute(*Line)) {
      Out.flush();
      llvm::WithColor::error() << llvm::toString(std::move(Problem)) << '\n';
    }
  }
}
