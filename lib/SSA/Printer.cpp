//===- Printer.cpp - Writing SSA as text ------------------------------------------------------===//
// A value is named after the Jack variable that held it (%i, %i.1, ...), or else numbered.
#include "Spelling.h"

#include "jackc/SSA/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringMap.h"

using llvm::StringRef;

namespace jackc::ssa {

static std::string escape(char Sigil, StringRef Name) {
  std::string Text(1, Sigil);
  for (char C : Name)
    Text += isNameCharacter(C) ? std::string(1, C) : "\\" + llvm::toHex(StringRef(&C, 1));
  return Text;
}

/// Also prints what the verifier would refuse, since that is when a dump is needed most.
template <typename Item> static std::string symbol(const std::vector<Item> &Items, uint32_t Id) {
  return Id < Items.size() ? escape('@', Items[Id].Name) : "@?";
}

static std::string label(BlockId B) { return "b" + std::to_string(B); }

/// Sorts them by block, so that the text does not depend on the order in which edges were made.
static void pairWithPredecessors(std::vector<std::string> &Operands, const Block &B) {
  std::vector<std::pair<BlockId, std::string>> Pairs;
  for (auto [Operand, Pred] : llvm::zip(Operands, B.Preds))
    Pairs.emplace_back(Pred, Operand);
  llvm::sort(Pairs);
  for (auto [Operand, Pair] : llvm::zip(Operands, Pairs))
    Operand = "[" + Pair.second + ", " + label(Pair.first) + "]";
}

namespace {

class FunctionPrinter {
public:
  FunctionPrinter(const Module &M, const Function &F) : M(M), F(F), Names(F.Values.size(), "%?") {
    for (ValueId V : F.Params)
      giveName(V);
    for (const Block &B : F.Blocks)
      for (ValueId V : B.Insts)
        if (hasValue(M, F[V]))
          giveName(V);
  }

  void print(LineSink Line) const {
    std::string Head = "function " + escape('@', F.Name) + "(" + llvm::join(spell(F.Params), ", ");
    Head += ")";
    for (const Attribute &A : Attributes)
      if (F.*A.Flag == A.Value)
        Head += " " + A.Name.str();
    Line(Head + " {", F.From);
    for (BlockId B = 0; B < F.Blocks.size(); ++B) {
      Line(label(B) + ":", Origin::None);
      for (ValueId V : F.Blocks[B].Insts)
        Line(instruction(V, F.Blocks[B]), F[V].From);
    }
    Line("}", Origin::None);
  }

private:
  void giveName(ValueId V) {
    StringRef Name = F[V].Name;
    std::string Count = std::to_string(Taken[Name]++);
    Names[V] = escape('%', Name) + (Name.empty() ? Count : Count == "0" ? "" : "." + Count);
  }

  std::vector<std::string> spell(llvm::ArrayRef<ValueId> Values) const {
    std::vector<std::string> Words;
    for (ValueId V : Values)
      if (V >= F.Values.size())
        Words.emplace_back("%?");
      else if (F[V].is(Op::Const))
        Words.push_back(std::to_string(F[V].Imm));
      else if (F[V].is(Op::Table))
        Words.push_back("table " + std::to_string(F[V].Imm));
      else
        Words.push_back(Names[V]);
    return Words;
  }

  std::string instruction(ValueId V, const Block &B) const {
    const Inst &I = F[V];
    std::string Text = "  " + (hasValue(M, I) ? Names[V] + " = " : "") + mnemonic(I.Opcode).str();
    std::vector<std::string> Words = spell(I.Operands);
    if (I.is(Op::Call))
      return Text + " " + symbol(M.Functions, I.Imm) + "(" + llvm::join(Words, ", ") + ")";
    if (I.is(Op::Phi))
      pairWithPredecessors(Words, B);
    if (I.is(Op::LoadGlobal) || I.is(Op::StoreGlobal))
      Words.insert(Words.begin(), symbol(M.Globals, I.Imm));
    if ((I.is(Op::Load) || I.is(Op::Store)) && I.Imm != 0)
      Words.push_back("region " + std::to_string(I.Imm));
    if (I.isTerminator())
      for (BlockId Succ : B.Succs)
        Words.push_back(label(Succ));
    return Words.empty() ? Text : Text + " " + llvm::join(Words, ", ");
  }

  const Module &M;
  const Function &F;
  std::vector<std::string> Names;
  llvm::StringMap<unsigned> Taken;
};

} // namespace

void printHeader(const Module &M, LineSink Line) {
  Line(FormatName.str() + " " + std::to_string(FormatVersion), Origin::None);
  Line("entry " + symbol(M.Functions, M.Entry), Origin::None);
  for (const Global &G : M.Globals)
    Line("global " + escape('@', G.Name), Origin::None);
  for (size_t Index = 0; Index < M.Tables.size(); ++Index) {
    std::string Text = "table " + std::to_string(Index) + " = [";
    llvm::ListSeparator Comma;
    for (int16_t Entry : M.Tables[Index])
      Text += StringRef(Comma).str() + std::to_string(Entry);
    Line(Text + "]", Origin::None);
  }
}

void print(const Module &M, const Function &F, LineSink Line) { FunctionPrinter(M, F).print(Line); }

void print(const Module &M, llvm::raw_ostream &Out) {
  auto Line = [&](StringRef Text, Origin) { Out << Text << '\n'; };
  printHeader(M, Line);
  for (const Function &F : M.Functions) {
    Out << '\n';
    print(M, F, Line);
  }
}

} // namespace jackc::ssa
