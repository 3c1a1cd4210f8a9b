//===- Process.h - One run of the program, under control --------------------------------------===//
#pragma once

#include "Symbols.h"
#include "jackc/Emulator/CallStack.h"
#include "jackc/Emulator/Sanitizer.h"
#include "jackc/Emulator/Session.h"
#include "jackc/Emulator/Unwind.h"

#include <deque>

namespace jackc::debug {

/// To its session it is the engine: one that asks after every instruction whether to pause.
class Process final : emu::Engine, emu::FlowObserver, emu::KeySource {
public:
  /// What the program prints goes to \p Text.
  Process(const Symbols &Known, llvm::raw_ostream &Text);

  /// Runs until \p Pauses says so, Sys.error is called, the program ends, or it needs a key.
  emu::Status resume(llvm::function_ref<bool()> Pauses);
  bool hasEnded() const { return HasEnded; }
  bool hasFinding() const { return Found.has_value(); }
  /// What went wrong, once.
  std::optional<emu::Finding> takeFinding() { return std::exchange(Found, std::nullopt); }
  std::vector<emu::Leak> leaks() const;

  emu::Machine &machine() override { return Cpu->machine(); }
  /// The innermost comes first. Never empty.
  std::vector<emu::Activation> frames();
  /// How many calls are open; always 1 in assembly.
  size_t depth() const { return Stack.frames().size(); }
  /// False in code that serves all functions, such as the shared part of a call.
  bool isInFunction() { return Stack.owns(machine().PC); }
  /// For the first time in this call, PC is at a line of the function's body.
  bool hasJustBegun() const { return HasJustBegun; }

  /// The size of the live block that Memory.alloc returned at \p Address.
  std::optional<uint16_t> blockSize(uint16_t Address) const;

  void press(uint16_t Key) { Run->press(Key); }
  /// Each key is pressed and released when the program looks for it.
  void type(uint16_t Key) { Typed.push_back(Key); }

private:
  /// What is kept for each frame of Stack.
  struct Call {
    emu::Activation Pointers;
    bool HasBegun = false;
    /// In a call of Memory.alloc.
    std::optional<uint16_t> Requested;
  };

  emu::Stop run(uint64_t Limit) override;
  void ran(const emu::Stretch &Code) override;
  bool isReady() override { return true; }
  std::optional<uint16_t> next() override;

  uint64_t cyclesOfStep();
  void enter();
  void leave();
  void noteFailure();
  emu::Backtrace backtrace() { return Known.Map.describe(emu::placesOf(frames())); }

  const Symbols &Known;
  emu::Target Landmarks;
  std::optional<emu::VMEngine> VM;
  std::optional<emu::Sanitizer> Checker;
  std::unique_ptr<emu::Engine> Cpu;
  std::optional<emu::Session> Run;
  std::deque<uint16_t> Typed;

  emu::CallStack Stack;
  std::vector<Call> Calls{1};
  llvm::DenseMap<unsigned, uint16_t> BlockSizes;
  bool HasJustBegun = false;

  llvm::function_ref<bool()> Pauses;
  bool IsPausing = false;
  std::optional<emu::Finding> Found;
  bool HasOverflowed = false;
  bool HasFailed = false;
  bool HasEnded = false;
};

} // namespace jackc::debug
