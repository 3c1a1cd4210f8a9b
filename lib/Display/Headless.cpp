//===- Headless.cpp - Running with stdin and stdout alone -------------------------------------===//
#include "jackc/Display/Headless.h"

#include "jackc/Display/Display.h"
#include "jackc/Display/Interrupt.h"

#include "llvm/Support/Format.h"

#include <poll.h>
#include <unistd.h>
#include <utility>

using namespace jackc;
using namespace jackc::display;
using namespace std::chrono_literals;

static bool waitForStdin(int Milliseconds) {
  pollfd Stdin{STDIN_FILENO, POLLIN, 0};
  return poll(&Stdin, 1, Milliseconds) > 0;
}

void StdinKeys::readByte() {
  unsigned char Byte = 0;
  AtEnd = isInterrupted() || !waitForStdin(-1) || read(STDIN_FILENO, &Byte, 1) != 1;
  bool EndsCrLf = std::exchange(FollowsReturn, Byte == '\r') && Byte == '\n';
  if (std::optional<uint16_t> Key = keyOfByte(Byte); Key && !EndsCrLf)
    Pending = inCase(*Key, Case);
}

bool StdinKeys::isReady() {
  while (!Pending && !AtEnd && waitForStdin(0))
    readByte();
  return Pending || AtEnd;
}

std::optional<uint16_t> StdinKeys::next() {
  while (!Pending && !AtEnd)
    readByte();
  return std::exchange(Pending, std::nullopt);
}

std::string display::describeRate(double Hertz) {
  std::string Text;
  llvm::raw_string_ostream(Text) << (Hertz >= 1e9   ? llvm::format("%.2f GHz", Hertz / 1e9)
                                     : Hertz >= 1e6 ? llvm::format("%.1f MHz", Hertz / 1e6)
                                                    : llvm::format("%.1f kHz", Hertz / 1e3));
  return Text;
}

emu::Status Console::run(emu::Session &Run, const emu::Machine &M, uint64_t Limit) {
  constexpr uint64_t Slice = 1 << 24;
  const Clock::time_point Start = Clock::now();
  Clock::time_point NextReport = Start + 1s;
  emu::Status Status = emu::Status::Limit;
  do {
    Status = Run.run(M.Cycles + std::min(Slice, Limit - M.Cycles));
    llvm::outs().flush();
    if (Clock::time_point Now = Clock::now(); Now >= NextReport) {
      showProgress(M.Cycles, Now - Start);
      NextReport = Now + 200ms;
    }
  } while (Status == emu::Status::Limit && M.Cycles < Limit && !isInterrupted());
  hideProgress();
  return Status;
}

void Console::write_impl(const char *Text, size_t Size) {
  hideProgress();
  llvm::outs().write(Text, Size);
  IsLineOpen = Size ? Text[Size - 1] != '\n' : IsLineOpen;
  if (IsLineOpen) // A prompt, perhaps.
    llvm::outs().flush();
}

void Console::showProgress(uint64_t Cycles, std::chrono::duration<double> Elapsed) {
  if (IsLineOpen || !llvm::errs().is_displayed())
    return;
  llvm::errs() << "\r" + llvm::Twine(Cycles / 1'000'000) + " million cycles, at " +
                      describeRate(Cycles / Elapsed.count()) + "; Ctrl-C stops\x1b[K";
  IsProgressShown = true;
}

void Console::hideProgress() {
  if (std::exchange(IsProgressShown, false))
    llvm::errs() << "\r\x1b[K";
}
