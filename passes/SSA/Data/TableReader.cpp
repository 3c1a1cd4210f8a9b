//===- TableReader.cpp - Writing the functions that walk a ROM table --------------------------===//
#include "TableReader.h"

#include "llvm/ADT/STLExtras.h"

namespace jackc::ssa {

ValueId addTable(Module &M, Function &F, Table Entries) {
  int32_t Index = llvm::find(M.Tables, Entries) - M.Tables.begin();
  if (Index == int32_t(M.Tables.size()))
    M.Tables.push_back(std::move(Entries));
  return F.add(makeInst(Op::Table, {}, Origin::None, Index));
}

TableReader::TableReader(const Module &M, Context &Ctx, const llvm::Twine &Name,
                         unsigned NumParams) {
  F.Name = Ctx.intern(Name);
  auto IsTaken = [&](const Function &Other) { return Other.Name == F.Name; };
  for (unsigned Number = 2; llvm::any_of(M.Functions, IsTaken); ++Number)
    F.Name = Ctx.intern(Name + llvm::Twine(Number));
  F.IsBundled = F.PrefersSize = true;
  for (unsigned Index = 0; Index < NumParams; ++Index)
    F.Params.push_back(F.add(makeInst(Op::Param, {}, Origin::None, Index)));
  F[F.Params.front()].Name = "table";
  addBlock(F);
}

ValueId TableReader::emit(Op Opcode, llvm::ArrayRef<ValueId> Operands, int32_t Imm) {
  return append(F, Current, makeInst(Opcode, Operands, Origin::None, Imm));
}

ValueId TableReader::next(ValueId &Cursor) {
  ValueId Entry = emit(Op::Fetch, {Cursor});
  Cursor = plus(Cursor, WordsPerEntry);
  return Entry;
}

TableReader::Label TableReader::label(llvm::ArrayRef<llvm::StringRef> Names) {
  Label New{addBlock(F), {}};
  for (llvm::StringRef Name : Names) {
    New.Values.push_back(append(F, New.Block, makeInst(Op::Phi, {}, Origin::None)));
    F[New.Values.back()].Name = Name;
  }
  return New;
}

void TableReader::connect(const Label &To, llvm::ArrayRef<ValueId> Values) {
  addEdge(F, Current, To.Block);
  for (auto [Phi, Value] : llvm::zip(To.Values, Values))
    F[Phi].Operands.push_back(Value);
}

void TableReader::jump(const Label &To, llvm::ArrayRef<ValueId> Values) {
  emit(Op::Jump, {});
  connect(To, Values);
}

void TableReader::jumpIf(ValueId Condition, const Label &To, llvm::ArrayRef<ValueId> Values) {
  emit(Op::Branch, {Condition});
  connect(To, Values);
  Label Otherwise = label();
  connect(Otherwise, {});
  place(Otherwise);
}

FunctionId TableReader::finish(Module &M, ValueId Result) {
  F.HasResult = Result != NoId;
  emit(Op::Return, F.HasResult ? llvm::ArrayRef<ValueId>(Result) : llvm::ArrayRef<ValueId>());
  M.Functions.push_back(std::move(F));
  return M.Functions.size() - 1;
}

} // namespace jackc::ssa
