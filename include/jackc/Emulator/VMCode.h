//===- VMCode.h - A VM program, laid out to be run --------------------------------------------===//
// One array of commands with every name resolved: to the VM engine what a ROM is to the others.
// `function` is a command, as on the course's emulator, and `label` is not.
#pragma once

#include "jackc/Emulator/Machine.h"
#include "jackc/VM/Module.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringMap.h"

#include <optional>

namespace jackc::emu {

/// Where the standard mapping keeps its pointers and the `temp` segment.
enum VMRegister : uint16_t { SP, LCL, ARG, THIS, THAT, TempBase };
constexpr unsigned TempWords = 8;
/// A call saves its return address, LCL, ARG, THIS and THAT.
constexpr unsigned SavedFrameWords = 5;

struct VMCommand {
  // clang-format off
  enum class Kind : uint8_t {
    PushConstant,
    PushFixed, PopFixed,     // RAM[Index]: `static`, `temp` and `pointer`.
    PushBased, PopBased,     // RAM[RAM[Base] + Index]: `local`, `argument`, `this` and `that`.
    PushPrivate, PopPrivate, // A static or temp of a built-in function, which is not in RAM.
    Add, Sub, Neg, Eq, Gt, Lt, And, Or, Not,
    Goto, IfGoto,
    Function, Call, Return,  // Index counts the locals, or the arguments.
    Spin, SpinAgain,         // The two-command loop that stands for the body of Sys.spin.
    MissingReturn, End,      // What follows a function's last command.
    Trap,                    // Only in an engine's own copy of the code.
  };
  // clang-format on

  Kind What = Kind::End;
  uint8_t Base = 0;
  uint16_t Index = 0;
  uint32_t Target = 0;
};

enum class VMStyle : uint8_t {
  /// Starts as the module's ROM would, and the bundled OS is code like any other.
  Linked,
  /// As on the course's emulator: the user's Sys.init is entered without a call, and the bundled OS
  /// keeps its statics and temps out of RAM.
  Course,
};

/// Refers to its module, which must be linked and outlive it.
class VMCode {
public:
  explicit VMCode(const vm::Module &M, VMStyle Style = VMStyle::Linked);

  const vm::Module &module() const { return Source; }
  llvm::ArrayRef<VMCommand> commands() const { return Commands; }
  uint32_t start() const { return Start; }
  /// 256, unless the statics need more room.
  unsigned stackStart() const { return StackStart; }
  unsigned privateWords() const { return PrivateWords; }

  /// The index of the `function` command: the place for a trap.
  std::optional<uint32_t> entryOf(llvm::StringRef Function) const;
  uint32_t entryOf(const vm::Function &F) const { return Entries[&F - Source.Functions.data()]; }
  /// None if no code uses it.
  std::optional<uint16_t> addressOfStatic(llvm::StringRef File, uint16_t Index) const;

  /// Null in the bootstrap and past the program.
  const vm::Function *functionAt(uint32_t PC) const { return placeAt(PC).Owner; }
  /// Null for `function`, and for commands that the engine adds.
  const vm::Inst *instAt(uint32_t PC) const { return placeAt(PC).Inst; }
  Origin originAt(uint32_t PC) const;
  bool isBundled(uint32_t PC) const { return functionAt(PC) && functionAt(PC)->IsBundled; }

  /// The address that the push or pop at M.PC is about to use, if it uses one.
  std::optional<uint16_t> addressUsed(const Machine &M) const;
  /// What one step from M.PC costs: 1, or in Sys.spin all the rounds that can be skipped.
  uint64_t cyclesOfStep(const Machine &M) const {
    if (M.PC >= Commands.size() || Commands[M.PC].What != VMCommand::Kind::Spin)
      return 1;
    return 2 * uint16_t(M.Ram[std::min(M.Ram[ARG], KeyboardAddress)] - 1) + 1;
  }

private:
  struct Place {
    const vm::Function *Owner = nullptr;
    const vm::Inst *Inst = nullptr;
  };
  class Builder;

  Place placeAt(uint32_t PC) const { return PC < Places.size() ? Places[PC] : Place(); }

  const vm::Module &Source;
  std::vector<VMCommand> Commands;
  std::vector<Place> Places;     ///< Parallel to Commands.
  std::vector<uint32_t> Entries; ///< Parallel to the module's functions.
  /// By file, then by index.
  llvm::StringMap<llvm::DenseMap<unsigned, uint16_t>> Statics;
  uint32_t Start = 0;
  unsigned StackStart = StackBase;
  unsigned PrivateWords = 0;
};

} // namespace jackc::emu
