//===- Display.h - Where a program is seen and played -----------------------------------------===//
#pragma once

#include "jackc/Display/Picture.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/raw_ostream.h"

#include <chrono>
#include <memory>
#include <optional>

namespace jackc::display {

using Clock = std::chrono::steady_clock;

struct Event {
  enum class Kind : uint8_t { KeyDown, KeyUp, Pause, Reset, Turbo, Screenshot, Quit };

  Kind What = Kind::Quit;
  uint16_t Key = 0;
};

/// What Ctrl does with this lower-case letter. No Hack key needs Ctrl.
std::optional<Event> controlEvent(unsigned Letter);
constexpr llvm::StringLiteral ControlHelp = "Ctrl: P pause, R reset, T turbo, S screenshot, Q quit";

class Display {
public:
  virtual ~Display() = default;

  /// Called for every frame, whether or not anything has changed.
  virtual void show(const Screen &Now, llvm::StringRef Status) = 0;
  /// What has happened since the last call. Does not wait.
  virtual std::vector<Event> poll() = 0;
  /// Whether the picture is lost when the display closes, so that it should outstay the program.
  virtual bool closesWithPicture() const = 0;
};

/// The last lines that a program has printed, for under a picture that is too small to read.
class Captions final : public llvm::raw_ostream {
public:
  static constexpr unsigned Rows = 3;

  Captions() : raw_ostream(/*unbuffered=*/true) {}
  llvm::ArrayRef<std::string> lines() const { return Lines; }
  void clear() { Lines = {""}; }

private:
  void write_impl(const char *Text, size_t Size) override;
  uint64_t current_pos() const override { return 0; }

  std::vector<std::string> Lines{""};
};

/// Each error says what is missing.
llvm::Expected<std::unique_ptr<Display>> openWindow(llvm::StringRef Title);
llvm::Expected<std::unique_ptr<Display>> openTerminal(const Captions &Printed);

} // namespace jackc::display
