//===- Module.h - VM code in memory -----------------------------------------------------------===//
// The book's stack machine: the hub between the Jack front end, the back ends and the VM engine.
#pragma once

#include "jackc/Support/Origin.h"

#include "llvm/ADT/StringRef.h"

#include <cstdint>
#include <vector>

namespace jackc::vm {

// clang-format off
enum class Op : uint8_t {
  Push, Pop,
  Add, Sub, Neg, Eq, Gt, Lt, And, Or, Not,
  Label, Goto, IfGoto,
  Call, Return,
};
// clang-format on

enum class Segment : uint8_t { Constant, Local, Argument, This, That, Pointer, Temp, Static };

struct Inst {
  Op Opcode = Op::Return;
  Segment Seg = Segment::Constant;
  uint16_t Index = 0; ///< In the segment, or a call's argument count.
  Origin From = Origin::None;
  llvm::StringRef Name; ///< Of the label or the callee.

  static Inst push(Segment Seg, uint16_t Index, Origin From) {
    return {Op::Push, Seg, Index, From, {}};
  }
  static Inst pop(Segment Seg, uint16_t Index, Origin From) {
    return {Op::Pop, Seg, Index, From, {}};
  }
  /// Arithmetic, logic or `return`.
  static Inst plain(Op Opcode, Origin From) { return {Opcode, Segment::Constant, 0, From, {}}; }
  /// `label`, `goto` or `if-goto`.
  static Inst flow(Op Opcode, llvm::StringRef Label, Origin From) {
    return {Opcode, Segment::Constant, 0, From, Label};
  }
  static Inst call(llvm::StringRef Callee, uint16_t Arguments, Origin From) {
    return {Op::Call, Segment::Constant, Arguments, From, Callee};
  }

  bool is(Op Other) const { return Opcode == Other; }
  bool isPush(Segment Of) const { return Opcode == Op::Push && Seg == Of; }
  bool isPop(Segment Of) const { return Opcode == Op::Pop && Seg == Of; }
};

using Body = std::vector<Inst>;

/// A Jack variable, for dumps and the debugger. Code that came as .vm has none.
struct Variable {
  llvm::StringRef Name;
  llvm::StringRef Type;
};

struct Function {
  /// Empty for the commands before a file's first `function`, as in project 7.
  llvm::StringRef Name;
  /// The stem of the file, which owns the `static` segment.
  llvm::StringRef File;
  uint16_t NumLocals = 0;
  Body Code;
  Origin From = Origin::None;

  /// Part of our OS, so its meaning is known.
  bool IsBundled = false;
  /// The emulator watches its entry (see Runtime.h): every call must arrive there, with all its
  /// arguments.
  bool IsObserved = false;

  std::vector<Variable> Arguments; ///< A method's begin with `this`.
  std::vector<Variable> Locals;

  bool isTopLevel() const { return Name.empty(); }
};

/// One .jack or .vm file.
struct File {
  llvm::StringRef Name; ///< The stem.
  llvm::StringRef Path;
  bool IsBundled = false;
  std::vector<Variable> Statics;
  std::vector<Variable> Fields;
};

struct Module {
  std::vector<File> Files;
  std::vector<Function> Functions;

  /// Set by linking: it defines Main.main, so what Sys.init cannot reach may go.
  bool IsApplication = false;
  /// Set by linking: the program starts with `SP = 256; call Sys.init 0`, not at its first command.
  bool HasBootstrap = false;

  /// Linear searches; null if there is none.
  const Function *findFunction(llvm::StringRef Name) const {
    for (const Function &F : Functions)
      if (F.Name == Name)
        return &F;
    return nullptr;
  }
  const File *findFile(llvm::StringRef Name) const {
    for (const File &F : Files)
      if (F.Name == Name)
        return &F;
    return nullptr;
  }
};

} // namespace jackc::vm
