//===- ResolveNames.cpp - From names to variables and subroutines -----------------------------===//
#include "Checks.h"

#include "jackc/Support/Spelling.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringSwitch.h"

using namespace jackc;
using namespace jackc::jack;
using llvm::StringRef;
using llvm::Twine;

/// Bounds the search for likely spellings, which compares a name with all others.
static constexpr unsigned MaxUnknownClasses = 100;

static std::vector<FixIt> respell(StringRef Typo, StringRef Meant) {
  if (Meant.empty())
    return {};
  return {FixIt::replace(Typo, Meant)};
}

namespace {

class Resolver {
public:
  Resolver(Class &C, const ClassTable &Classes, Diagnostics &Diags)
      : C(C), Classes(Classes), Diags(Diags), Members(C.Statics, C.Fields), Statics(C.Statics, {}),
        Locals({}, {}) {}

  void resolveClass() {
    Members.warnOfDuplicates(Diags);
    checkTypes(C.Statics);
    checkTypes(C.Fields);
    for (Subroutine &Each : C.Subroutines)
      if (!Each.IsDamaged)
        resolveSubroutine(Each);
  }

private:
  void resolveSubroutine(Subroutine &Next) {
    Sub = &Next;
    Locals = Scope(Sub->Locals, Sub->Parameters);
    Locals.warnOfDuplicates(Diags);
    Reported.clear();
    if (Sub->ReturnType != "void" && !Sub->is(SubroutineKind::Constructor))
      checkType(Sub->ReturnType);
    checkTypes(Sub->Parameters);
    checkTypes(Sub->Locals);
    forEachExpr(Sub->Body, [&](Expr &E) { resolve(E); });
  }

  void resolve(Expr &E) {
    if (Diags.hasTooManyErrors())
      return;
    if (E.is(ExprKind::Call)) {
      resolveCall(E);
    } else if (E.is(ExprKind::This) && !hasObject() && isFirstReport("this")) {
      Diags.error(E.loc(), "a function has no 'this'");
      noteFunction();
    } else if (E.is(ExprKind::Variable) || E.is(ExprKind::Element)) {
      E.Var = findVariable(E.Name);
      if (!E.Var && isFirstReport(E.Name))
        reportUndeclared(E.Name);
    }
  }

  bool hasObject() const { return !Sub->is(SubroutineKind::Function); }
  const Scope &outerScope() const { return hasObject() ? Members : Statics; }

  const Variable *findVariable(StringRef Name) const {
    const Variable *Local = Locals.find(Name);
    return Local ? Local : outerScope().find(Name);
  }

  std::vector<StringRef> variableNames() const {
    std::vector<StringRef> Names = Locals.names();
    llvm::append_range(Names, outerScope().names());
    return Names;
  }

  /// A mistake in a name is told once in each subroutine.
  bool isFirstReport(StringRef Name) { return Reported.insert(Name).second; }

  void noteFunction() {
    Diags.note(startOf(Sub->Name), "'" + Sub->Name + "' would have an object as a 'method'");
  }

  void reportUndeclared(StringRef Name) {
    if (Members.find(Name)) {
      Diags.error(startOf(Name), "a function cannot use the field '" + Name + "'");
      return noteFunction();
    }
    std::vector<StringRef> Candidates = variableNames();
    Candidates.insert(Candidates.end(), {"true", "false", "null", "this"});
    StringRef Meant = closestSpelling(Name, Candidates);
    Diags.error(startOf(Name), "'" + Name + "' is not declared" + didYouMean(Meant),
                respell(Name, Meant));
  }

  void resolveCall(Expr &Call) {
    Call.Var = Call.Qualifier.empty() ? nullptr : findVariable(Call.Qualifier);
    StringRef ClassName = calleeClass(Call, C);
    const ClassInfo *Target = Classes.find(ClassName);
    if (isPrimitive(ClassName))
      return Diags.error(Call.loc(), "'" + Call.Qualifier + "' is of type " + ClassName +
                                         ", which has no methods");
    if (!Target && !Call.Var)
      return checkUnknownQualifier(Call.Qualifier);
    if (!Target || !Target->Source)
      return;
    Call.Callee = Target->Subroutines.lookup(Call.Name);
    if (Call.Callee)
      return checkCall(Call, *Sub, *Target, Diags);
    StringRef Meant = closestSpelling(Call.Name, namesIn(Target->Subroutines));
    Diags.error(startOf(Call.Name),
                "class '" + ClassName + "' has no subroutine '" + Call.Name + "'" +
                    didYouMean(Meant),
                respell(Call.Name, Meant));
  }

  // An unknown class may be compiled in another run, so it is the linker that refuses it. A name
  // that looks like a slip gets a warning here, where the variables are known.

  bool isNewUnknownClass(StringRef Name) {
    return !C.Source.IsBundled && UnknownClasses.size() < MaxUnknownClasses &&
           UnknownClasses.insert(Name).second;
  }

  void checkUnknownQualifier(StringRef Name) {
    if (!isNewUnknownClass(Name))
      return;
    if (Members.find(Name)) {
      Diags.warning("unknown-class", startOf(Name),
                    "a function cannot use the field '" + Name + "', so this names a class");
      return noteFunction();
    }
    std::vector<StringRef> Candidates = variableNames();
    llvm::append_range(Candidates, Classes.names());
    warnOfTypo("there is no class or variable", Name, closestSpelling(Name, Candidates));
  }

  void checkTypes(llvm::ArrayRef<Variable> Variables) {
    for (const Variable &Var : Variables)
      checkType(Var.Type);
  }

  void checkType(StringRef Type) {
    if (isPrimitive(Type) || Classes.find(Type) || !isNewUnknownClass(Type))
      return;
    std::vector<StringRef> Candidates = Classes.names();
    Candidates.insert(Candidates.end(), {"int", "char", "boolean"});
    warnOfTypo("there is no type", Type,
               llvm::StringSwitch<StringRef>(Type)
                   .Cases("bool", "Bool", "boolean")
                   .Cases("float", "double", "long", "short", "byte", "Integer", "int")
                   .Default(closestSpelling(Type, Candidates)));
  }

  void warnOfTypo(const Twine &Complaint, StringRef Name, StringRef Meant) {
    if (!Meant.empty())
      Diags.warning("unknown-class", startOf(Name),
                    Complaint + " '" + Name + "'" + didYouMean(Meant), respell(Name, Meant));
  }

  Class &C;
  const ClassTable &Classes;
  Diagnostics &Diags;
  Scope Members, Statics, Locals;
  Subroutine *Sub = nullptr;
  llvm::DenseSet<StringRef> Reported, UnknownClasses;
};

} // namespace

void jack::resolveNames(Class &C, const ClassTable &Classes, Diagnostics &Diags) {
  Resolver(C, Classes, Diags).resolveClass();
}
