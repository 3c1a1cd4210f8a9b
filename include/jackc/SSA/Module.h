//===- Module.h - The whole program in static single assignment form --------------------------===//
// Values and blocks live in arrays of their function and are named by index, so that an analysis
// keeps its facts in plain vectors. All values are 16-bit words, and arithmetic wraps.
#pragma once

#include "jackc/Support/Origin.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"

#include <cstdint>
#include <vector>

namespace jackc::ssa {

using ValueId = uint32_t;
using BlockId = uint32_t;
using FunctionId = uint32_t;
using GlobalId = uint32_t;
constexpr uint32_t NoId = UINT32_MAX;

enum class Op : uint8_t {
  // Leaves, which stand in no block and are available everywhere.
  Const, ///< Imm, from -32768 to 32767.
  Param, ///< Parameter number Imm.
  Table, ///< The ROM address of Module::Tables[Imm].

  Phi, ///< An operand for each predecessor, in their order. Phis open their block.

  Add,
  Sub,
  And,
  Or,
  Neg,
  Not,
  Eq, ///< -1 or 0.
  Lt, ///< -1 or 0; signed and exact.

  Load,        ///< (address), in region Imm. RAM from 2048 up, so never a global.
  Store,       ///< (address, value), in region Imm. Region 0 is anywhere: see Effects.h.
  LoadGlobal,  ///< Module::Globals[Imm].
  StoreGlobal, ///< (value), to Module::Globals[Imm].
  Fetch,       ///< (address): the table entry there. Pure, but only valid inside a table.
  Call,        ///< (arguments...), of Module::Functions[Imm]: one for each parameter.

  // Terminators: each block ends in exactly one.
  Jump,        ///< To Succs[0].
  Branch,      ///< (value): to Succs[0] if it is not zero, else to Succs[1], which differs.
  Return,      ///< (value), or () in a function that has no result.
  Unreachable, ///< After a call that never returns.
};

struct Inst {
  Op Opcode = Op::Const;
  int32_t Imm = 0;
  BlockId Parent = NoId; ///< NoId for a leaf, and for an instruction that was removed.
  Origin From = Origin::None;
  llvm::SmallVector<ValueId, 2> Operands;
  llvm::StringRef Name; ///< Of the Jack variable that held it, if any.

  bool is(Op Other) const { return Opcode == Other; }
  bool isLeaf() const { return Opcode <= Op::Table; }
  bool isTerminator() const { return Opcode >= Op::Jump; }
};

struct Block {
  std::vector<ValueId> Insts;
  llvm::SmallVector<BlockId, 2> Preds;
  llvm::SmallVector<BlockId, 2> Succs;

  ValueId terminator() const { return Insts.back(); }
};

struct Function {
  llvm::StringRef Name;
  Origin From = Origin::None;
  std::vector<ValueId> Params;
  bool HasResult = true;
  bool IsBundled = false;
  /// The emulator watches its entry: it keeps its parameters and is never inlined or merged.
  bool IsObserved = false;
  /// Fewer words matter more here than fewer cycles.
  bool PrefersSize = false;
  /// Passes know its meaning by its name (see Builtins.h), so it stays as it is declared.
  bool IsBuiltin = false;

  std::vector<Inst> Values;
  /// Block 0 is the entry and has no predecessor. Between passes, all are reachable from it.
  std::vector<Block> Blocks;

  Inst &operator[](ValueId V) { return Values[V]; }
  const Inst &operator[](ValueId V) const { return Values[V]; }

  /// Adds a value that stands in no block yet. References into Values do not survive this.
  ValueId add(Inst I) {
    Values.push_back(std::move(I));
    return Values.size() - 1;
  }

  /// The one leaf for \p Value.
  ValueId constant(int16_t Value) {
    auto [Entry, IsNew] = Constants.try_emplace(Value, Values.size());
    if (IsNew)
      add({Op::Const, Value, NoId, Origin::None, {}, {}});
    return Entry->second;
  }

  llvm::DenseMap<int32_t, ValueId> Constants;
};

/// A static variable, or a `temp` that carries a value across a call. It starts at 0, and no
/// pointer reaches it.
struct Global {
  llvm::StringRef Name;
};

/// Constants kept in ROM. Entry i is at the table's address + 2 * i.
using Table = std::vector<int16_t>;

struct Module {
  std::vector<Function> Functions;
  std::vector<Global> Globals;
  std::vector<Table> Tables;
  /// Runs after a reset, with no arguments. The machine halts if it returns.
  FunctionId Entry = 0;
};

} // namespace jackc::ssa
