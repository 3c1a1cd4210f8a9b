//===- Script.h - A test script in memory -----------------------------------------------------===//
// Every StringRef here is a slice of the script's text, and so knows its own location.
#pragma once

#include "jackc/Support/Diagnostics.h"

#include <optional>

namespace jackc::script {

enum class Target : uint8_t { CPU, VM, Chip };

/// Something that a script can read: a variable, or a constant in a `while`.
struct Operand {
  enum class Kind : uint8_t {
    Number, ///< Index itself
    Text,   ///< Name itself
    Ram,    ///< RAM[Index]
    Based,  ///< RAM[RAM[Base] + Index]
    A,
    D,
    PC,
    Rom,
    Time, // The CPU emulator's.
    Static,
    CurrentFunction,
    Line, // The VM emulator's.
  };

  llvm::StringRef Name;
  Kind What = Kind::Number;
  int Index = 0;
  uint8_t Base = 0;

  bool isText() const {
    return What == Kind::Text || What == Kind::CurrentFunction || What == Kind::Line;
  }
};

/// `name%Fl.w.r`
struct Column {
  Operand Shown;
  char Format = 'B';
  unsigned Left = 1, Width = 1, Right = 1;
};

struct Command {
  enum class Kind : uint8_t {
    Load,
    OutputFile,
    CompareTo,
    OutputList,
    Output,
    Set,
    Step,
    ResetRam,
    Repeat,
    While,
    Stop,      ///< The terminator `!`.
    ForWindow, ///< `echo` and breakpoints, which do nothing in a batch.
  };
  /// In Relation: the outcomes of a comparison that let a `while` go on.
  enum : uint8_t { Less = 1, Equal = 2, Greater = 4 };

  Kind What = Kind::ForWindow;
  llvm::StringRef Word;
  llvm::StringRef File; ///< Empty for a `load` of the script's folder.
  std::vector<Column> Columns;
  Operand Left, Right; ///< Of `set` and `while`.
  uint8_t Relation = 0;
  std::optional<uint32_t> Count; ///< None for a `repeat` without end.
  std::vector<Command> Body;

  bool is(Kind Other) const { return What == Other; }
};

struct Script {
  Target For = Target::CPU;
  /// The web IDE's dialect, which has no `output-file`.
  bool IsForWeb = false;
  std::vector<Command> Commands; ///< None for a chip's script.

  /// Looks inside loops too.
  bool has(Command::Kind What) const;
};

Script parse(const SourceFile &Source, Diagnostics &Diags);

// The smallest parts. Each gives nothing after reporting an error.
std::optional<Operand> parseVariable(llvm::StringRef Word, Target For, Diagnostics &Diags);
std::optional<Operand> parseNumber(llvm::StringRef Word, Diagnostics &Diags);
std::optional<Column> parseColumn(llvm::StringRef Word, const Script &In, Diagnostics &Diags);
bool looksLikeNumber(llvm::StringRef Word);

} // namespace jackc::script
