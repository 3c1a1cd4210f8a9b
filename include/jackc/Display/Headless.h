//===- Headless.h - Running with stdin and stdout alone ---------------------------------------===//
#pragma once

#include "jackc/Display/Keys.h"
#include "jackc/Emulator/Session.h"

#include "llvm/Support/raw_ostream.h"

#include <chrono>

namespace jackc::display {

/// Reads a byte at a time, so that what the program does not ask for is left for the next reader.
class StdinKeys final : public emu::KeySource {
public:
  explicit StdinKeys(KeyCase Case) : Case(Case) {}

  bool isReady() override;
  std::optional<uint16_t> next() override;

private:
  void readByte();

  KeyCase Case;
  std::optional<uint16_t> Pending;
  bool FollowsReturn = false;
  bool AtEnd = false;
};

/// Stdout, and under it a line that tells how far a long run has come, if stderr is a terminal.
class Console final : public llvm::raw_ostream {
public:
  Console() : raw_ostream(/*unbuffered=*/true) {}
  ~Console() override { hideProgress(); }

  /// Runs flat out, until the program ends, \p Limit is reached or the process is interrupted.
  emu::Status run(emu::Session &Run, const emu::Machine &M, uint64_t Limit);

private:
  void write_impl(const char *Text, size_t Size) override;
  uint64_t current_pos() const override { return 0; }
  void showProgress(uint64_t Cycles, std::chrono::duration<double> Elapsed);
  void hideProgress();

  bool IsProgressShown = false;
  bool IsLineOpen = false;
};

/// "10.0 MHz" or "3.61 GHz".
std::string describeRate(double Hertz);

} // namespace jackc::display
