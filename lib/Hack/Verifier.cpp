//===- Verifier.cpp - What must hold of assembly after every pass -----------------------------===//
#include "jackc/Hack/Encoding.h"
#include "jackc/Hack/Symbols.h"
#include "jackc/Hack/Text.h"
#include "jackc/Support/Failure.h"

#include "llvm/ADT/DenseSet.h"

using namespace jackc;
using namespace jackc::hack;
using llvm::StringRef;

/// Empty if \p I can be assembled.
static StringRef faultOf(const Inst &I) {
  if (I.What == Inst::Kind::Number && I.Value > INT16_MAX)
    return "does not fit in 15 bits";
  if (I.isCompute() && mnemonic(I.Computes).empty())
    return "has no mnemonic";
  if (I.isLabel() && predefinedAddress(I.Name))
    return "hides a predefined symbol";
  if (I.Acts != Role::None && !I.isJump())
    return "is marked as a call or a return, but is no jump";
  return {};
}

/// Empty if \p I does the same on the official tools and on every student's CPU.
static StringRef portabilityFaultOf(const Inst &I, bool IsJumpedTo,
                                    const llvm::DenseSet<StringRef> &Labels) {
  bool IsSymbol = I.What == Inst::Kind::Symbol;
  if (I.isJump() && I.writesA())
    return "jumps and writes A";
  if ((IsSymbol || I.isLabel()) && !isPortableSymbol(I.Name))
    return "is not a portable symbol";
  // Only labels have a '$' after their first character.
  if (IsSymbol && (IsJumpedTo || I.Name.drop_front().contains('$')) && !Labels.count(I.Name))
    return "names a missing label";
  return {};
}

static llvm::Error report(const Routine &R, const Inst &I, StringRef Fault) {
  std::string Text;
  llvm::raw_string_ostream(Text) << "in " << R.Name << ": '" << I << "' " << Fault;
  return failure(Text);
}

llvm::Error hack::verify(const Assembly &Asm) {
  llvm::DenseSet<StringRef> Labels;
  for (const Routine &R : Asm.Routines)
    for (const Inst &I : R.Code)
      if (I.isLabel() && !Labels.insert(I.Name).second)
        return report(R, I, "is defined twice");

  for (const Routine &R : Asm.Routines)
    for (size_t At = 0; At < R.Code.size(); ++At) {
      StringRef Fault = faultOf(R.Code[At]);
      bool IsJumpedTo = At + 1 < R.Code.size() && R.Code[At + 1].isJump();
      if (Fault.empty() && Asm.IsGenerated)
        Fault = portabilityFaultOf(R.Code[At], IsJumpedTo, Labels);
      if (!Fault.empty())
        return report(R, R.Code[At], Fault);
    }
  return llvm::Error::success();
}
