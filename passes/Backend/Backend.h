//===- Backend.h - The steps from SSA to assembly ---------------------------------------------===//
// In the order in which the `select` step (Lower/Select.cpp) takes them.
#pragma once

#include "Trees.h"

#include "jackc/SSA/Effects.h"
#include "jackc/Support/Context.h"

namespace jackc::backend {

/// Which calls return, and which may come back to their caller before they do.
class CallKinds {
public:
  explicit CallKinds(const ssa::Module &M);

  bool returns(FunctionId Id) const { return Returns[Id]; }
  /// A call that never returns is just a jump, and closes no cycle.
  bool isRecursive(FunctionId Caller, FunctionId Callee) const {
    return Returns[Callee] && CycleOf[Caller] == CycleOf[Callee];
  }
  /// Groups of functions that call each other, each after the groups that it calls.
  llvm::ArrayRef<std::vector<FunctionId>> cycles() const { return Cycles; }

private:
  std::vector<bool> Returns;
  std::vector<unsigned> CycleOf;
  std::vector<std::vector<FunctionId>> Cycles;
};

/// Indexed by FunctionId.
using EffectTable = llvm::ArrayRef<ssa::Effects>;

/// Folds values into their users, and replaces phis by assignments on the edges.
Function buildTrees(const ssa::Module &M, FunctionId Id, const CallKinds &Calls,
                    EffectTable Effects);

/// Makes globals of parameters that are handed down unchanged, and adds them to \p Effects. Returns
/// the new number of globals.
unsigned shareParams(std::vector<Function> &Program, const CallKinds &Calls,
                     std::vector<ssa::Effects> &Effects, unsigned NumGlobals);

/// Chooses the kind of frame, and saves what recursive calls would overwrite.
void lowerCalls(Function &F, const CallKinds &Calls);

/// Gives each variable a slot of the frame, or the home of a global that it is a copy of.
void assignSlots(Function &F, EffectTable Effects);

/// Gives each variable its address, and turns arguments into assignments to the callee's frame.
/// Returns the first free word of RAM.
unsigned placeFrames(std::vector<Function> &Program, const CallKinds &Calls, unsigned NumGlobals);

/// Drops the copies that sharing slots has made needless, and the blocks that this leaves empty.
void tidyBlocks(Function &F);

/// Orders the blocks so that the fewest jumps run, copying small ones where that spares a jump.
std::vector<BlockId> layOutBlocks(Function &F);

std::vector<hack::Inst> selectInstructions(const Function &F, llvm::ArrayRef<BlockId> Order,
                                           llvm::ArrayRef<Function> Program, Context &Ctx);

/// The routines that hold those of \p Tables that are used.
std::vector<hack::Routine> emitTables(llvm::ArrayRef<ssa::Table> Tables,
                                      const llvm::BitVector &IsUsed, Context &Ctx);

} // namespace jackc::backend
