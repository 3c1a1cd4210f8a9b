//===- ScopedMap.h - Facts that hold in part of the dominator tree ----------------------------===//
#pragma once

#include "llvm/ADT/DenseMap.h"

#include <vector>

namespace jackc::ssa {

/// For a walk in Dominators::treeOrder(): what a block sets is seen in those that it dominates.
template <typename Key, typename Value> class ScopedMap {
public:
  explicit ScopedMap(Value Default) : Default(Default) {}

  /// Forgets what was set at \p Depth and below.
  void enter(unsigned Depth) {
    HistoryAtDepth.resize(Depth + 1, History.size());
    for (; History.size() > HistoryAtDepth.back(); History.pop_back())
      Current[History.back().first] = History.back().second;
  }

  Value operator[](const Key &K) const {
    auto Found = Current.find(K);
    return Found == Current.end() ? Default : Found->second;
  }

  void set(const Key &K, Value V) {
    History.emplace_back(K, std::exchange(Current.try_emplace(K, Default).first->second, V));
  }

private:
  Value Default;
  llvm::DenseMap<Key, Value> Current;
  std::vector<std::pair<Key, Value>> History;
  std::vector<size_t> HistoryAtDepth;
};

} // namespace jackc::ssa
