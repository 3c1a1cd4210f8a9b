//===- RunOptions.h - What `jackc run` has been asked for -------------------------------------===//
#pragma once

#include "jackc/Display/Keys.h"
#include "jackc/Display/Picture.h"

#include "llvm/Support/Error.h"

#include <optional>
#include <string>
#include <vector>

namespace jackc::driver {

enum class EngineKind : uint8_t { Jit, Interp, VM };
enum class DisplayKind : uint8_t { Auto, Window, Terminal, None };

struct RunOptions {
  struct Preset {
    uint16_t Address, Value;
  };
  struct Range {
    uint16_t First, Last;
  };

  EngineKind Engine = EngineKind::Jit;
  uint64_t MaxCycles = UINT64_MAX;
  std::vector<Preset> Presets;

  /// Auto only if there is someone to play: the window if it opens, or else the terminal.
  DisplayKind Display = DisplayKind::None;
  std::optional<display::KeyCase> Case;
  std::string KeysPath;

  std::vector<Range> Dumps;
  bool Summary = false;
  std::string ScreenshotPath;
  display::ImageFormat ScreenshotFormat = display::ImageFormat::Png;
  std::string RecordingPath;
};

/// Finds every mistake that can be found before the run, which may be long.
llvm::Expected<RunOptions> runOptions();

} // namespace jackc::driver
