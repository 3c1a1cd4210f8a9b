//===- CallGraph.h - Who calls whom -----------------------------------------------------------===//
// Jack has no function pointers, so this graph is exact.
#pragma once

#include "jackc/SSA/Module.h"

#include "llvm/ADT/ArrayRef.h"

namespace jackc::ssa {

struct CallSite {
  FunctionId Caller;
  ValueId Call;
};

class CallGraph {
public:
  /// Functions that all reach each other, or one that is in no cycle.
  using Component = llvm::SmallVector<FunctionId, 1>;

  explicit CallGraph(const Module &M);

  /// The functions that \p Id calls, each once.
  llvm::ArrayRef<FunctionId> callees(FunctionId Id) const { return Nodes[Id].Callees; }
  /// The calls of \p Id.
  llvm::ArrayRef<CallSite> sites(FunctionId Id) const { return Nodes[Id].Sites; }

  /// All functions, bottom-up: a component comes after those that it calls.
  llvm::ArrayRef<Component> components() const { return Components; }
  /// An index into components().
  unsigned componentOf(FunctionId Id) const { return Nodes[Id].ComponentIndex; }
  bool inSameComponent(FunctionId A, FunctionId B) const {
    return componentOf(A) == componentOf(B);
  }
  /// Whether a call of \p Id may lead to another before it returns.
  bool isRecursive(FunctionId Id) const;

  /// For each function, whether calls lead to it from one of \p Roots, or it is one.
  std::vector<bool> reachableFrom(llvm::ArrayRef<FunctionId> Roots) const;

private:
  void findComponents();

  struct Node {
    llvm::SmallVector<FunctionId, 4> Callees;
    llvm::SmallVector<CallSite, 2> Sites;
    unsigned ComponentIndex = NoId;
  };
  std::vector<Node> Nodes;
  std::vector<Component> Components;
};

} // namespace jackc::ssa
