//===- Symbols.h - What is known of the program before it runs --------------------------------===//
#pragma once

#include "jackc/Debugger/Debugger.h"
#include "jackc/Emulator/CodeMap.h"
#include "jackc/Emulator/VMCode.h"

namespace jackc::debug {

/// A place to stop.
struct Location {
  uint32_t PC = 0;
  /// The beginning of a function's body: stop once a call, even if a loop begins there.
  bool OncePerCall = false;
};

class Symbols {
public:
  explicit Symbols(const Debuggee &Program);

  const Debuggee &Program;
  /// Only on the VM engine.
  const std::optional<emu::VMCode> Code;
  const emu::CodeMap Map;

  const SourceManager &sources() const { return Program.Ctx.Sources; }
  /// The pointer to Loc is null where there is no source.
  emu::SourceFrame frameAt(uint32_t PC) const;
  /// Null for assembly, and in shared code.
  const vm::Function *functionAt(uint32_t PC) const;
  /// Null also in a function's prologue.
  const vm::Inst *commandAt(uint32_t PC) const;
  /// Nothing for a word of ROM that no assembly gives.
  std::optional<hack::Inst> instructionAt(uint32_t PC) const;
  std::optional<uint16_t> addressOfStatic(llvm::StringRef File, unsigned Index) const;

  bool beginsLine(uint32_t PC) const { return PC < Marks.size() && Marks[PC].BeginsLine; }
  bool beginsCommand(uint32_t PC) const { return PC < Marks.size() && Marks[PC].BeginsCommand; }
  /// The first line of the routine, past what sets up its locals and `this`.
  uint32_t bodyOf(const hack::RoutineInfo &Routine) const;
  /// In assembly: whether \p PC is a jump after which the code keeps a return address.
  bool looksLikeCall(uint32_t PC) const;

  /// `Main.main`, `Main.jack:12`, `12`, a label or `*123`. A bare line or label is looked for
  /// around \p Near.
  llvm::Expected<Location> resolve(llvm::StringRef Text, uint32_t Near) const;
  /// Main.main, or else the first code that has a source.
  Location entry() const;
  /// Functions and labels.
  std::vector<llvm::StringRef> codeNames() const;

private:
  struct Mark {
    bool BeginsLine = false;
    bool BeginsCommand = false;
  };

  void markLines(const hack::RoutineInfo &Routine);
  const SourceFile *findFile(llvm::StringRef Name) const;
  llvm::Expected<Location> resolveLine(const SourceFile &File, unsigned Line) const;
  llvm::Expected<Location> resolveName(llvm::StringRef Name, uint32_t Near) const;
  std::optional<Location> findLabel(const vm::Function &F, llvm::StringRef Label) const;

  std::vector<Mark> Marks;
  std::vector<hack::Inst> Instructions; ///< By address.
  llvm::StringMap<const vm::Function *> Functions;
};

} // namespace jackc::debug
