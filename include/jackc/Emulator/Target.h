//===- Target.h - What a session must know of the program that it runs ------------------------===//
// Addresses are values of the engine's PC: ROM addresses, or command indices on the VM engine.
#pragma once

#include "jackc/Emulator/Engine.h"
#include "jackc/Hack/Assembly.h"

#include <functional>
#include <optional>
#include <vector>

namespace jackc::hack {
struct Rom;
} // namespace jackc::hack

namespace jackc::emu {

class VMCode;

/// A routine of VM/Runtime.h, or a jump to itself, which counts as Halt.
struct Landmark {
  enum class Kind : uint8_t {
    PrintChar,
    Println,
    BackSpace,
    MoveCursor,
    ReadChar,
    Error,
    Halt,
    Spin
  };

  Kind What = Kind::Halt;
  uint32_t Begin = 0;
  uint32_t End = 0;
  hack::Frame Layout;

  /// Where the first argument is while PC is at Begin.
  uint16_t &argument(Machine &M) const;
};

struct Target {
  std::vector<Landmark> Landmarks;
  /// A second engine for the same program, without traps. The session steps it, one instruction at
  /// a time, to see what the program is about to do.
  std::function<std::unique_ptr<Engine>()> CreateScout;
  /// The address that the instruction at PC reads or writes, the VM's stack aside.
  std::function<std::optional<uint16_t>(const Machine &)> NextAccess;

  /// Adds the routine if \p Name is one of VM/Runtime.h.
  void observe(llvm::StringRef Name, uint32_t Begin, uint32_t End, const hack::Frame &Layout);
  /// Where the session's engine must stop: at every landmark but Spin.
  std::vector<uint32_t> traps() const;
};

/// The result refers to its argument.
Target targetOf(const hack::Rom &Rom);
Target targetOf(const VMCode &Code);

} // namespace jackc::emu
