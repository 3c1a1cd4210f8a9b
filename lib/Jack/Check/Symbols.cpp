//===- Symbols.cpp - What the names of a program stand for ------------------------------------===//
#include "Symbols.h"

using namespace jackc;
using namespace jackc::jack;
using llvm::ArrayRef;
using llvm::StringRef;

ClassTable::ClassTable(ArrayRef<ClassPtr> Classes, ArrayRef<ClassPtr> Library,
                       ArrayRef<vm::File> VMFiles, Diagnostics &Diags) {
  NameMap<const Class *> Defined;
  for (const ClassPtr &C : Classes) {
    auto [First, IsNew] = Defined.insert({C->Name, C.get()});
    if (IsNew) {
      add(*C, /*IsLibrary=*/false, Diags);
      continue;
    }
    Diags.error(startOf(C->Name), "class '" + C->Name + "' is defined twice");
    Diags.note(startOf(First->second->Name), "the first definition is here");
    Table[C->Name].Source = nullptr;
  }
  for (const vm::File &File : VMFiles)
    Table.insert({File.Name, ClassInfo()});
  for (const ClassPtr &C : Library)
    if (!find(C->Name))
      add(*C, /*IsLibrary=*/true, Diags);
}

void ClassTable::add(const Class &C, bool IsLibrary, Diagnostics &Diags) {
  ClassInfo &Info = Table[C.Name];
  if (C.IsDamaged)
    return;
  Info.Source = &C;
  Info.IsLibrary = IsLibrary;
  for (const Subroutine &Sub : C.Subroutines) {
    auto [First, IsNew] = Info.Subroutines.insert({Sub.Name, &Sub});
    if (IsNew)
      continue;
    Diags.error(startOf(Sub.Name), "'" + C.Name + "." + Sub.Name + "' is defined twice");
    Diags.note(startOf(First->second->Name), "the first definition is here");
    // Calls may mean either.
    Info.Source = nullptr;
  }
}

const ClassInfo *ClassTable::find(StringRef Name) const {
  auto Found = Table.find(Name);
  return Found == Table.end() ? nullptr : &Found->second;
}

Scope::Scope(ArrayRef<Variable> Weaker, ArrayRef<Variable> Stronger) {
  for (ArrayRef<Variable> Group : {Weaker, Stronger})
    for (const Variable &Var : Group)
      if (const Variable *Before = std::exchange(Table[Var.Name], &Var))
        Hidden.push_back(Before);
}

void Scope::warnOfDuplicates(Diagnostics &Diags) const {
  for (const Variable *Var : Hidden) {
    const char *Unused = Var->Name.data(), *Used = find(Var->Name)->Name.data();
    Diags.warning("duplicate-variable", SourceLoc::getFromPointer(std::max(Used, Unused)),
                  "'" + Var->Name + "' is declared twice; the name means " +
                      (Used > Unused ? "this one" : "the other one"));
    Diags.note(SourceLoc::getFromPointer(std::min(Used, Unused)), "the other declaration is here");
  }
}
