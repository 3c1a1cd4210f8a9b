//===- Debugger.h - Run a program under a prompt ----------------------------------------------===//
#pragma once

#include "jackc/Emulator/Machine.h"
#include "jackc/Hack/Rom.h"
#include "jackc/Support/Context.h"
#include "jackc/VM/Module.h"

#include <functional>
#include <optional>
#include <string>

namespace jackc::debug {

/// The program to debug. All that it refers to must outlive the debugger.
struct Debuggee {
  const Context &Ctx;
  /// Linked and unoptimized. Null for assembly.
  const vm::Module *VM = nullptr;
  /// Of that VM code, by the standard mapping. Null to run on the VM engine.
  const hack::Rom *Rom = nullptr;
  /// What the ROM was assembled from, for its symbols. Empty if that is not known.
  const hack::Assembly &Asm;
  /// Stop at the sanitizer's findings. Only on the VM engine.
  bool Sanitize = false;
  /// Presets RAM before each run.
  std::function<void(emu::Machine &)> Prepare;
};

/// The screen and the keyboard, of which the debugger itself knows only the addresses.
class Devices {
public:
  virtual ~Devices() = default;
  virtual void drawScreen(const emu::Machine &M, llvm::raw_ostream &Out) = 0;
  virtual llvm::Error saveScreen(const emu::Machine &M, llvm::StringRef Path) = 0;
  /// The code of a character, or of a name such as "left".
  virtual std::optional<uint16_t> keyCode(llvm::StringRef Name) = 0;
};

/// Takes commands from stdin until `quit` or its end. On a terminal there is line editing, history
/// and completion; from a pipe each command is echoed, so that the output reads as a dialogue.
void runPrompt(const Debuggee &Program, Devices &Peripherals);

} // namespace jackc::debug
