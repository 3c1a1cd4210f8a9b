//===- Path.h - Running instructions on terms, along one path of a trace ----------------------===//
// This is step() of Cpu.h at compile time: A, D and RAM hold terms, and only what cannot be worked
// out now becomes an operation. Nothing reaches the real machine until the path ends.
#pragma once

#include "Diamond.h"
#include "KnownMemory.h"

namespace jackc::emu::jit {

class Path {
public:
  /// What the jump of an instruction depends on.
  struct Outcome {
    Term Result;
    Term Target;
  };

  /// The start of \p T, with the inputs that its convention gives.
  explicit Path(Trace &T);

  unsigned cycles() const { return Cycles; }
  bool knowsA() const { return A.isConstant(); }
  PathWriter &code() { return Code; }

  /// Where M is, if \p S can access it without a new guard.
  std::optional<Location> locateM(const Step &S);
  /// Emits a guard for the M of a step, and returns it. Its side path is yet to be filled in.
  Value guardM(const Block &In, unsigned Index);
  /// \p M is needed only if the instruction touches it.
  Outcome run(uint16_t Word, const Location &M);
  void runBothArms(const Diamond &Arms, Term Tested, Condition When);
  /// Takes it as given that \p T is \p Number.
  void assume(Term T, uint16_t Number);

  void link(const Block &To, const Convention &Expected);
  void dispatch(Term PC, ExitPoint IfMissing) { end(Opcode::Dispatch, PC, IfMissing); }
  void leave(Term PC, ExitPoint At);

private:
  struct Guard {
    Value Check;
    /// The A that it was made for.
    Term Address;
    /// The cycle from which it takes on no more addresses.
    unsigned StretchesUntil;
  };

  std::optional<Location> stretch(const Guard &G);
  /// Returns A, D and the words of \p Written after the arm, and then undoes it.
  llvm::SmallVector<Term, 8> tryArm(llvm::ArrayRef<Step> Arm, llvm::ArrayRef<uint16_t> Written);
  void restore(llvm::ArrayRef<Term> State, llvm::ArrayRef<uint16_t> Written);
  void passAll(llvm::MutableArrayRef<std::pair<Slot, Term>> Arguments);
  void end(Opcode How, Term PC, ExitPoint At);

  PathWriter Code;
  KnownMemory Ram;
  llvm::SmallVector<Guard, 8> Guards;
  Term A, D;
  unsigned Cycles = 0;
};

} // namespace jackc::emu::jit
