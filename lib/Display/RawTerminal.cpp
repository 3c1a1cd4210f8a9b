//===- RawTerminal.cpp - Borrowing the terminal, and always giving it back --------------------===//
#include "RawTerminal.h"

#include "jackc/Support/Failure.h"

#include "TerminalKeys.h"

#include "llvm/Support/Errno.h"

#include <csignal>
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

using namespace jackc::display;

/// The alternate screen, no cursor and no wrapping; and the reverse, with plain colours.
constexpr llvm::StringLiteral Enter = "\x1b[?1049h\x1b[?25l\x1b[?7l";
constexpr llvm::StringLiteral Leave = "\x1b[m\x1b[?7h\x1b[?25h\x1b[?1049l";
constexpr int FatalSignals[] = {SIGQUIT, SIGABRT, SIGSEGV, SIGBUS,  SIGILL,
                                SIGFPE,  SIGPIPE, SIGALRM, SIGUSR1, SIGUSR2};

// A signal handler can reach only globals.
static int Input = -1, Output = -1;
static termios Original;
static struct sigaction OriginalActions[std::size(FatalSignals)];

static void writeAll(llvm::StringRef Bytes) {
  while (!Bytes.empty()) {
    ssize_t Written = llvm::sys::RetryAfterSignal(-1, write, Output, Bytes.data(), Bytes.size());
    if (Written <= 0)
      return;
    Bytes = Bytes.drop_front(Written);
  }
}

static void restore() {
  writeAll(TerminalKeys::StopReleases);
  writeAll(Leave);
  tcsetattr(Input, TCSAFLUSH, &Original);
  for (size_t Index = 0; Index < std::size(FatalSignals); ++Index)
    sigaction(FatalSignals[Index], &OriginalActions[Index], nullptr);
}

static void restoreOnFatalSignals() {
  struct sigaction Restore = {};
  Restore.sa_handler = [](int Signal) {
    restore();
    raise(Signal);
  };
  for (size_t Index = 0; Index < std::size(FatalSignals); ++Index)
    sigaction(FatalSignals[Index], &Restore, &OriginalActions[Index]);
}

/// The stream itself, unless it is redirected.
static int terminalFor(int Stream) {
  return isatty(Stream) ? dup(Stream) : open("/dev/tty", O_RDWR);
}

llvm::Expected<std::unique_ptr<RawTerminal>> RawTerminal::open() {
  Input = terminalFor(STDIN_FILENO);
  Output = terminalFor(STDOUT_FILENO);
  if (Output < 0 || tcgetattr(Input, &Original) != 0)
    return failure("there is no terminal to draw on; try -display=none");
  restoreOnFatalSignals();
  termios Raw = Original;
  cfmakeraw(&Raw);
  Raw.c_oflag = Original.c_oflag;
  tcsetattr(Input, TCSANOW, &Raw);
  writeAll(Enter);
  writeAll(TerminalKeys::AskForReleases);
  return std::make_unique<RawTerminal>();
}

RawTerminal::~RawTerminal() {
  restore();
  writeAll(Farewell);
  close(Input);
  close(Output);
}

RawTerminal::Size RawTerminal::size() const {
  winsize Reported{};
  if (ioctl(Output, TIOCGWINSZ, &Reported) != 0 || Reported.ws_col == 0 || Reported.ws_row == 0)
    return {};
  return {Reported.ws_col, Reported.ws_row};
}

void RawTerminal::write(llvm::StringRef Bytes) { writeAll(Bytes); }

std::optional<std::string> RawTerminal::read() {
  pollfd Waiting{Input, POLLIN, 0};
  if (poll(&Waiting, 1, 0) <= 0)
    return "";
  char Bytes[1024];
  ssize_t Count = ::read(Input, Bytes, sizeof Bytes);
  if (Count <= 0)
    return std::nullopt;
  return std::string(Bytes, Count);
}
