//===- Scope.h - The names that one frame can see ---------------------------------------------===//
#pragma once

#include "Process.h"

namespace jackc::debug {

struct Value {
  uint16_t Word = 0;
  /// A Jack type; empty if none is known.
  llvm::StringRef Type;
  /// Where it is kept, if in RAM.
  std::optional<uint16_t> Address;
};

struct NamedValue {
  std::string Name;
  Value Is;
};

/// It holds only while the machine stands still.
class Scope {
public:
  /// \p Depth counts from the innermost frame.
  Scope(const Symbols &Known, Process &Run, size_t Depth);

  const Symbols &Known;
  Process &Run;

  const emu::Activation &frame() const { return Frames[Depth]; }
  llvm::Expected<Value> at(uint16_t Address, llvm::StringRef Type = {}) const;

  /// By their Jack names where there are any, and otherwise as `local[0]`.
  std::vector<NamedValue> arguments() const;
  std::vector<NamedValue> locals() const;
  std::vector<NamedValue> fields() const;
  std::vector<NamedValue> statics() const;
  std::vector<NamedValue> fieldsOf(const Value &Object) const;
  /// The words that the frame has pushed since its locals.
  std::vector<NamedValue> workingStack() const;

  /// The VM's view: each segment, as far as the function uses it, and the working stack.
  std::vector<std::pair<llvm::StringRef, std::vector<NamedValue>>> segments() const;

  /// A variable, `Class.static`, a register, or a symbol of the assembly.
  llvm::Expected<Value> lookUp(llvm::StringRef Name) const;
  /// The word `Name[Index]`, if \p Name is a segment or RAM and no variable hides it.
  std::optional<Value> segmentEntry(llvm::StringRef Name, uint16_t Index) const;
  bool isSegment(llvm::StringRef Name) const;
  /// The variables, for completion.
  std::vector<NamedValue> variables() const;

private:
  std::vector<NamedValue> words(llvm::StringRef Segment, uint16_t Base, size_t Count,
                                llvm::ArrayRef<vm::Variable> Names) const;
  std::vector<NamedValue> staticsOf(const vm::File &File) const;
  /// THIS or THAT, which a call has saved if the frame is not the innermost.
  Value pointer(emu::VMRegister Which) const;
  bool hasObject() const;
  std::optional<Value> findMachineName(llvm::StringRef Name) const;

  emu::Machine &M;
  std::vector<emu::Activation> Frames;
  size_t Depth;
  /// Null in assembly.
  const vm::Function *Function;
};

} // namespace jackc::debug
