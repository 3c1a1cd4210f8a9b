//===- Interrupt.cpp - Ending a run in good order on a signal ---------------------------------===//
#include "jackc/Display/Interrupt.h"

#include <csignal>
#include <initializer_list>
#include <unistd.h>

using namespace jackc;

/// After this the process ends even if it is stuck, say on a pipe that nobody reads.
constexpr unsigned GraceSeconds = 10;

static volatile std::sig_atomic_t Caught = 0;

void display::catchInterrupts() {
  struct sigaction Note = {};
  Note.sa_handler = [](int Signal) {
    if (!Caught)
      alarm(GraceSeconds);
    Caught = Signal;
  };
  for (int Signal : {SIGINT, SIGTERM, SIGHUP}) {
    // Under nohup, or in the background, the signal is meant to be ignored.
    struct sigaction Before = {};
    if (sigaction(Signal, nullptr, &Before) == 0 && Before.sa_handler != SIG_IGN)
      sigaction(Signal, &Note, nullptr);
  }
}

bool display::isInterrupted() { return Caught != 0; }

void display::resumeInterrupt() {
  if (Caught) {
    std::signal(Caught, SIG_DFL);
    std::raise(Caught);
  }
}
