//===- Parser.cpp - Reading SSA from text -----------------------------------------------------===//
// Values, blocks and functions may be named before they are defined, so their names are kept as
// written and looked up at the end of the function or the file.
#include "Scanner.h"
#include "Spelling.h"
#include "Verifier.h"

#include "jackc/SSA/Editing.h"
#include "jackc/SSA/Effects.h"
#include "jackc/SSA/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringMap.h"

using llvm::StringRef;

namespace jackc::ssa {
namespace {

using NameTable = llvm::StringMap<uint32_t>;

void define(Scanner &In, NameTable &Names, StringRef Name, uint32_t Id) {
  if (!Names.try_emplace(Name, Id).second)
    In.fail(Name, "'" + Name + "' is defined twice");
}

uint32_t lookUp(Scanner &In, const NameTable &Names, StringRef Name) {
  if (!Names.count(Name))
    In.fail(Name, "'" + Name + "' is not defined");
  return Names.lookup(Name);
}

/// Reads items with commas between them, and then \p Close.
void parseList(Scanner &In, StringRef Close, llvm::function_ref<void()> Item) {
  if (In.accept(Close))
    return;
  do
    Item();
  while (In.accept(","));
  In.expect(Close);
}

/// A name in the text of an instruction.
struct Mention {
  ValueId User;
  StringRef Name;
  size_t Operand = 0;
};

class FunctionParser {
public:
  FunctionParser(Scanner &In, Context &Ctx, const NameTable &Globals, Function &F)
      : In(In), Ctx(Ctx), Globals(Globals), F(F) {}

  /// From the parameters on. Gives the callees, which only the whole file can resolve.
  std::vector<Mention> parse() {
    F.From = here();
    parseSignature();
    while (!In.atEnd() && In.peek() != "}") {
      parseLine();
      In.expectLineEnd();
    }
    In.expect("}");
    for (const Mention &Use : Operands)
      F[Use.User].Operands[Use.Operand] = lookUp(In, Values, Use.Name);
    for (const Mention &Target : Targets)
      addEdge(F, F[Target.User].Parent, lookUp(In, Labels, Target.Name));
    if (!In.hasFailed())
      orderPhiOperands();
    return std::move(Callees);
  }

private:
  Origin here() { return Ctx.Origins.add({In.location(), F.Name}); }

  void nameValue(ValueId V, StringRef Word) {
    define(In, Values, Word, V);
    StringRef Name = In.decode(Word).split('.').first;
    if (!Name.empty() && !llvm::isDigit(Name.front()))
      F[V].Name = Name;
  }

  void parseSignature() {
    In.expect("(");
    parseList(In, ")", [&] {
      F.Params.push_back(F.add(makeInst(Op::Param, {}, F.From, F.Params.size())));
      nameValue(F.Params.back(), In.name('%'));
    });
    for (const Attribute &A : Attributes)
      if (In.accept(A.Name))
        F.*A.Flag = A.Value;
    In.expect("{");
    In.expectLineEnd();
  }

  void parseLine() {
    Origin From = here();
    StringRef Result, Word = In.take();
    if (In.accept(":"))
      return define(In, Labels, Word, addBlock(F));
    if (Word.startswith("%")) {
      In.expect("=");
      Result = std::exchange(Word, In.take());
    }
    const auto *Found = llvm::find(Mnemonics, Word);
    if (Word.empty() || Found == std::end(Mnemonics))
      return In.fail(Word, "expected an instruction");
    if (F.Blocks.empty())
      return In.fail(Word, "expected a label before the first instruction");
    auto Opcode = static_cast<Op>(Found - std::begin(Mnemonics));
    ValueId V = append(F, F.Blocks.size() - 1, makeInst(Opcode, {}, From));
    if (!Result.empty())
      nameValue(V, Result);
    if (Opcode == Op::Call) {
      Callees.push_back({V, In.name('@')});
      In.expect("(");
      parseList(In, ")", [&] { parseOperand(V); });
      return;
    }
    if (Opcode == Op::LoadGlobal || Opcode == Op::StoreGlobal)
      F[V].Imm = lookUp(In, Globals, In.name('@'));
    else if (!In.atLineEnd())
      parseItem(V);
    while (In.accept(","))
      parseItem(V);
  }

  void parseItem(ValueId V) {
    Op Opcode = F[V].Opcode;
    if (Opcode == Op::Phi) {
      In.expect("[");
      parseOperand(V);
      In.expect(",");
      Sources.push_back({V, In.take(), F[V].Operands.size() - 1});
      In.expect("]");
    } else if ((Opcode == Op::Load || Opcode == Op::Store) && In.accept("region")) {
      F[V].Imm = In.number(0, region::Count - 1);
    } else if (Opcode == Op::Jump || (Opcode == Op::Branch && !F[V].Operands.empty())) {
      Targets.push_back({V, In.take()});
    } else {
      parseOperand(V);
    }
  }

  void parseOperand(ValueId User) {
    ValueId Operand = NoId;
    if (In.peek().startswith("%"))
      Operands.push_back({User, In.take(), F[User].Operands.size()});
    else if (In.accept("table"))
      Operand = F.add(makeInst(Op::Table, {}, Origin::None, In.number(0, INT32_MAX)));
    else
      Operand = F.constant(In.number(INT16_MIN, INT16_MAX));
    F[User].Operands.push_back(Operand);
  }

  /// The text names the block of each operand, in any order.
  void orderPhiOperands() {
    llvm::DenseMap<std::pair<ValueId, BlockId>, ValueId> Incoming;
    for (const Mention &Source : Sources)
      Incoming[{Source.User, lookUp(In, Labels, Source.Name)}] =
          F[Source.User].Operands[Source.Operand];
    for (const Mention &Source : Sources) {
      Inst &Phi = F[Source.User];
      const auto &Preds = F.Blocks[Phi.Parent].Preds;
      if (Preds.size() != Phi.Operands.size() ||
          !Incoming.count({Source.User, Preds[Source.Operand]}))
        return In.fail(Source.Name, "a phi must name each predecessor of its block once");
      Phi.Operands[Source.Operand] = Incoming[{Source.User, Preds[Source.Operand]}];
    }
  }

  Scanner &In;
  Context &Ctx;
  const NameTable &Globals;
  Function &F;
  NameTable Values, Labels;
  std::vector<Mention> Operands, Targets, Sources, Callees;
};

class ModuleParser {
public:
  ModuleParser(StringRef Text, Context &Ctx) : In(Text, Ctx), Ctx(Ctx) {}

  Module parse() {
    SourceLoc Start = In.location();
    parseVersion();
    while (!In.atEnd()) {
      parseDeclaration();
      In.expectLineEnd();
    }
    if (!EntryName.empty())
      M.Entry = lookUp(In, Functions, EntryName);
    for (auto [F, Mentions] : llvm::zip(M.Functions, Callees))
      for (const Mention &Callee : Mentions)
        F[Callee.User].Imm = lookUp(In, Functions, Callee.Name);
    if (In.hasFailed())
      return {};
    std::optional<Flaw> Found = findFlaw(M);
    if (!Found)
      return std::move(M);
    Ctx.Diags.error(Found->At == Origin::None ? Start : Ctx.locationOf(Found->At), Found->Message);
    return {};
  }

private:
  void parseVersion() {
    while (In.accept("\n")) {
    }
    In.expect(FormatName);
    StringRef Version = In.peek();
    if (In.number(1, INT32_MAX) > FormatVersion)
      In.fail(Version, "version " + Version + " of the format needs a newer jackc");
    In.expectLineEnd();
  }

  void parseDeclaration() {
    if (In.accept("entry")) {
      EntryName = In.name('@');
    } else if (In.accept("global")) {
      StringRef Name = In.name('@');
      define(In, Globals, Name, M.Globals.size());
      M.Globals.push_back({In.decode(Name)});
    } else if (In.accept("table")) {
      In.number(M.Tables.size(), M.Tables.size());
      In.expect("=");
      In.expect("[");
      Table &Entries = M.Tables.emplace_back();
      parseList(In, "]", [&] { Entries.push_back(In.number(INT16_MIN, INT16_MAX)); });
    } else if (In.accept("function")) {
      StringRef Name = In.name('@');
      define(In, Functions, Name, M.Functions.size());
      Function &F = M.Functions.emplace_back();
      F.Name = In.decode(Name);
      Callees.push_back(FunctionParser(In, Ctx, Globals, F).parse());
    } else {
      In.fail(In.peek(), "expected 'entry', 'global', 'table' or 'function'");
    }
  }

  Scanner In;
  Context &Ctx;
  Module M;
  StringRef EntryName;
  NameTable Globals, Functions;
  std::vector<std::vector<Mention>> Callees; ///< For each function.
};

} // namespace

Module parse(const SourceFile &Source, Context &Ctx) {
  return ModuleParser(Source.Text, Ctx).parse();
}

} // namespace jackc::ssa
