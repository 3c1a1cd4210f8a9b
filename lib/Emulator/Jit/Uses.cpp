//===- Uses.cpp - Where the values of a trace are needed --------------------------------------===//
#include "Uses.h"

#include <numeric>

using namespace jackc::emu::jit;

template <typename Action> static void forEachOperand(const Op &User, Action Do) {
  for (Value V : {User.X.Base, User.Y.Base, User.Z.Base})
    if (V != NoValue)
      Do(V);
}

Uses::Uses(const Trace &T) : T(T), Begin(T.Ops.size() + 1), Destinations(T.Ops.size(), SlotCount) {
  // Users follow their operands, so one sweep backwards finds all that is dead.
  std::vector<Value> Live;
  bool GoesOnToTrace = false;
  for (Value V = T.Ops.size(); V-- > 0;) {
    const Op &User = T.Ops[V];
    if (Begin[V] == 0 && !User.hasEffect())
      continue;
    Live.push_back(V);
    forEachOperand(User, [&](Value Operand) { ++Begin[Operand]; });

    if (User.endsPath())
      GoesOnToTrace = User.Does != Opcode::Leave;
    if (User.Does == Opcode::Pass && GoesOnToTrace && !User.X.isConstant())
      Destinations[User.X.Base] = User.Number;
  }

  std::partial_sum(Begin.begin(), Begin.end(), Begin.begin());
  Users.resize(Begin.back());
  for (Value V : Live)
    forEachOperand(T.Ops[V], [&](Value Operand) { Users[--Begin[Operand]] = V; });
}

uint32_t Uses::next(Value V, uint32_t Position) const {
  auto End = Users.begin() + Begin[V + 1];
  auto Found = std::lower_bound(Users.begin() + Begin[V], End, Position);
  return Found == End ? NoUse : *Found;
}
