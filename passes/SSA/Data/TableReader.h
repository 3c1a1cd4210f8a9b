//===- TableReader.h - Writing the functions that walk a ROM table ----------------------------===//
// Such a function takes the table as its first parameter, and is one loop that fetches the next
// entries and does something with them.
#pragma once

#include "jackc/SSA/Editing.h"
#include "jackc/Support/Context.h"

namespace jackc::ssa {

/// The time to fetch an entry is its distance from the next Rest (see Backend/Tables.cpp), so long
/// tables have one every so often.
constexpr int16_t Rest = -1;
constexpr unsigned EntriesBetweenRests = 18;
constexpr int WordsPerEntry = 2;
/// Values are stored less this where they could be taken for a Rest, as -1 is far too common.
constexpr int16_t Bias = 19019;

/// A leaf of \p F for a table of \p Entries. Equal tables are shared.
ValueId addTable(Module &M, Function &F, Table Entries);

class TableReader {
public:
  /// \p Name gets a number if \p M has it already.
  TableReader(const Module &M, Context &Ctx, const llvm::Twine &Name, unsigned NumParams);

  ValueId param(unsigned Index) const { return F.Params[Index]; }
  ValueId constant(int16_t Value) { return F.constant(Value); }
  ValueId emit(Op Opcode, llvm::ArrayRef<ValueId> Operands, int32_t Imm = 0);
  ValueId plus(ValueId V, int16_t Amount) { return emit(Op::Add, {V, constant(Amount)}); }
  ValueId equals(ValueId V, int16_t Value) { return emit(Op::Eq, {V, constant(Value)}); }
  /// The entry at \p Cursor, which moves on.
  ValueId next(ValueId &Cursor);

  /// A block that is entered with values, as a function is with arguments.
  struct Label {
    BlockId Block;
    llvm::SmallVector<ValueId, 4> Values;
  };
  Label label(llvm::ArrayRef<llvm::StringRef> Names = {});
  void place(const Label &Here) { Current = Here.Block; }
  void jump(const Label &To, llvm::ArrayRef<ValueId> Values = {});
  /// Goes on in a new block where \p Condition is zero.
  void jumpIf(ValueId Condition, const Label &To, llvm::ArrayRef<ValueId> Values = {});

  /// Ends the current block by returning \p Result, if any, and adds the function to \p M.
  FunctionId finish(Module &M, ValueId Result = NoId);

private:
  void connect(const Label &To, llvm::ArrayRef<ValueId> Values);

  Function F;
  BlockId Current = 0;
};

} // namespace jackc::ssa
