//===- Symbols.h - What the names of a program stand for --------------------------------------===//
#pragma once

#include "jackc/Jack/AST.h"
#include "jackc/Jack/Frontend.h"

#include "llvm/ADT/MapVector.h"

namespace jackc::jack {

template <typename T> using NameMap = llvm::MapVector<llvm::StringRef, T>;

template <typename T> std::vector<llvm::StringRef> namesIn(const NameMap<T> &Map) {
  std::vector<llvm::StringRef> Names;
  for (const auto &Entry : Map)
    Names.push_back(Entry.first);
  return Names;
}

struct ClassInfo {
  /// Null if the class exists but cannot be seen into, such as one that came as VM code.
  const Class *Source = nullptr;
  bool IsLibrary = false;
  NameMap<const Subroutine *> Subroutines;
};

/// Every class that calls can go to. Reports classes and subroutines that are defined twice.
class ClassTable {
public:
  ClassTable(llvm::ArrayRef<ClassPtr> Classes, llvm::ArrayRef<ClassPtr> Library,
             llvm::ArrayRef<vm::File> VMFiles, Diagnostics &Diags);

  const ClassInfo *find(llvm::StringRef Name) const;
  std::vector<llvm::StringRef> names() const { return namesIn(Table); }

private:
  void add(const Class &C, bool IsLibrary, Diagnostics &Diags);

  NameMap<ClassInfo> Table;
};

/// The variables of a class or of a subroutine.
class Scope {
public:
  /// Of two with one name the later wins, and so one of \p Stronger beats one of \p Weaker.
  Scope(llvm::ArrayRef<Variable> Weaker, llvm::ArrayRef<Variable> Stronger);

  const Variable *find(llvm::StringRef Name) const { return Table.lookup(Name); }
  std::vector<llvm::StringRef> names() const { return namesIn(Table); }
  void warnOfDuplicates(Diagnostics &Diags) const;

private:
  NameMap<const Variable *> Table;
  std::vector<const Variable *> Hidden;
};

} // namespace jackc::jack
