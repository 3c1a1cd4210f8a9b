//===- Uses.h - Where the values of a trace are needed ----------------------------------------===//
#pragma once

#include "Trace.h"

namespace jackc::emu::jit {

class Uses {
public:
  static constexpr uint32_t NoUse = UINT32_MAX;

  explicit Uses(const Trace &T);

  /// Whether the operation can be left out.
  bool isDead(Value V) const { return Begin[V] == Begin[V + 1] && !T.Ops[V].hasEffect(); }
  /// The first operation from \p Position on that uses \p V, on any path.
  uint32_t next(Value V, uint32_t Position) const;
  /// The slot that \p V goes to on the likeliest path that passes it on.
  std::optional<Slot> destination(Value V) const {
    return Destinations[V] < SlotCount ? std::optional<Slot>(Destinations[V]) : std::nullopt;
  }

private:
  const Trace &T;
  /// The users of V are those from Users[Begin[V]] to before Users[Begin[V + 1]], in order.
  std::vector<uint32_t> Begin, Users;
  std::vector<uint8_t> Destinations;
};

} // namespace jackc::emu::jit
