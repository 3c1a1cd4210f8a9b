//===- Main.cpp - Choosing a subcommand and running it ----------------------------------------===//
#include "Commands.h"
#include "CourseTools.h"
#include "Options.h"

#include "llvm/Support/WithColor.h"

#include <csignal>

using namespace jackc::driver;
using namespace llvm;

ExitStatus jackc::driver::fail(const Twine &Message) {
  WithColor::error(errs(), "jackc") << Message << '\n';
  return Failure;
}

ExitStatus jackc::driver::fail(Error Problem) { return fail(toString(std::move(Problem))); }

static ExitStatus runChosenCommand() {
  const Command *Chosen = find_if(commands(), [](const Command &C) { return bool(*C.Sub); });
  assert(Chosen != commands().end() && "a subcommand was not registered");
  if (wantsHelp()) {
    printHelp(*Chosen);
    return Success;
  }
  if (wantsVersion()) {
    outs() << "jackc " JACKC_VERSION "\n";
    return Success;
  }
  if (Error Problem = applySharedOptions())
    return fail(std::move(Problem));
  return Chosen->Run();
}

/// LLVM's streams abort at exit if a write has failed and nobody has looked.
static ExitStatus closeStreams(ExitStatus Status) {
  outs().flush();
  if (std::error_code Problem = outs().error()) {
    outs().clear_error();
    fail("cannot write to stdout: " + Problem.message());
    Status = Status == Success ? Failure : Status;
  }
  errs().clear_error();
  return Status;
}

int main(int Argc, char **Argv) {
  // Past a limit on file sizes, a write should fail like any other.
  std::signal(SIGXFSZ, SIG_IGN);
  // When the reader of a pipe has had enough, there is no more to do or to say.
  std::signal(SIGPIPE, [](int) { std::_Exit(Failure); });

  addSharedOptions();
  if (std::optional<ExitStatus> Status = runCourseTool({Argv, Argv + Argc}))
    return closeStreams(*Status);
  if (!cl::ParseCommandLineOptions(Argc, Argv, "", &errs()))
    return closeStreams(Failure);
  return closeStreams(runChosenCommand());
}
