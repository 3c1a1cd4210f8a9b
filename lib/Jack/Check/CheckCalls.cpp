//===- CheckCalls.cpp - Calls against signatures ----------------------------------------------===//
// The desktop compiler checks only calls between the classes of one run. A call into the OS is
// therefore an error only if it cannot work, which is when it passes too few words.
#include "Checks.h"

using namespace jackc;
using namespace jackc::jack;
using llvm::StringRef;
using llvm::Twine;

namespace {
struct Complaint {
  std::string Message;
  std::vector<FixIt> Fixes;
};
} // namespace

static Complaint wrongKind(const Expr &Call, StringRef ClassName, const std::string &Name) {
  std::string Is = Name + " is a " + nameOf(Call.Callee->Kind).str();
  if (Call.Callee->is(SubroutineKind::Method))
    return {Is + ", so it must be called on a variable of type " + ClassName.str(), {}};
  return {Is + ", so it must be called on its class",
          {Call.Var ? FixIt::replace(Call.Qualifier, ClassName)
                    : FixIt::insert(Call.loc(), ClassName.str() + ".")}};
}

static Complaint wrongCount(const Expr &Call, const std::string &Name) {
  size_t Wanted = Call.Callee->Parameters.size();
  return {(Name + " takes " + Twine(Wanted) + (Wanted == 1 ? " argument" : " arguments") +
           ", but is given " + Twine(Call.Operands.size()))
              .str(),
          {}};
}

static void noteSignature(const Subroutine &Callee, const Class &Owner, Diagnostics &Diags) {
  // Users have no file in which to look up the bundled OS.
  if (Owner.Source.IsBundled)
    Diags.note({}, "the OS declares '" + signatureOf(Owner, Callee) + "'");
  else
    Diags.note(startOf(Callee.Name), "it is declared here");
}

void jack::checkCall(const Expr &Call, const Subroutine &Caller, const ClassInfo &Target,
                     Diagnostics &Diags) {
  const Subroutine &Callee = *Call.Callee;
  bool IsMethod = Callee.is(SubroutineKind::Method);
  bool IsOnThis = Call.Qualifier.empty();
  bool HasReceiver = IsOnThis || Call.Var;
  size_t Passed = Call.Operands.size() + HasReceiver, Wanted = Callee.Parameters.size() + IsMethod;

  bool LacksThis = IsOnThis && Caller.is(SubroutineKind::Function);
  // `String.length(s)` is the very call that `s.length()` is.
  bool SpellsReceiverOut = IsMethod && !HasReceiver && Target.IsLibrary && Passed == Wanted;
  bool IsWrongKind = LacksThis || (HasReceiver != IsMethod && !SpellsReceiverOut);
  if (!IsWrongKind && Passed == Wanted)
    return;

  StringRef ClassName = Target.Source->Name;
  std::string Name = ("'" + ClassName + "." + Call.Name + "'").str();
  Complaint What = IsWrongKind ? wrongKind(Call, ClassName, Name) : wrongCount(Call, Name);
  if (Target.IsLibrary && Passed >= Wanted)
    Diags.warning("os-call", Call.loc(), What.Message, What.Fixes);
  else
    Diags.error(Call.loc(), What.Message, What.Fixes);
  noteSignature(Callee, *Target.Source, Diags);
}
