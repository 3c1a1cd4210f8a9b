//===- Disassembler.cpp - From a ROM back to assembly -----------------------------------------===//
// An address gets a name where the next instruction shows what it is: a jump's target, or one of
// the predefined words of RAM. The result assembles to the same ROM.
#include "jackc/Hack/Encoding.h"
#include "jackc/Hack/Symbols.h"
#include "jackc/Hack/Text.h"

using namespace jackc;
using namespace jackc::hack;

static llvm::StringRef predefinedName(uint16_t Address) {
  for (const PredefinedSymbol &Symbol : predefinedSymbols())
    if (Symbol.Address == Address)
      return Symbol.Name;
  return {};
}

/// Returns the label of each address, or an empty name.
static std::vector<llvm::StringRef> nameAddresses(std::vector<Inst> &Code, Context &Ctx) {
  std::vector<llvm::StringRef> Labels(Code.size());
  for (size_t At = 0; At + 1 < Code.size(); ++At) {
    if (!Code[At].isAddress())
      continue;
    const Inst &User = Code[At + 1];
    uint16_t Address = Code[At].Value;
    llvm::StringRef Name;
    if (User.isJump() && Address < Code.size())
      Name = Labels[Address] = Ctx.intern("L" + llvm::Twine(Address));
    else if (User.readsM() || User.writesM())
      Name = predefinedName(Address);
    if (!Name.empty())
      Code[At] = Inst::symbol(Name, Code[At].From);
  }
  return Labels;
}

Assembly hack::disassemble(const Rom &Code, Context &Ctx) {
  std::vector<Inst> Decoded;
  for (uint16_t Word : Code.Words) {
    std::optional<Inst> I = decode(Word);
    if (!I) {
      Ctx.Diags.error({}, "cannot disassemble ROM[" + llvm::Twine(Decoded.size()) + "]: 0x" +
                              llvm::Twine::utohexstr(Word) + " has no mnemonic");
      return {};
    }
    Decoded.push_back(*I);
  }

  std::vector<llvm::StringRef> Labels = nameAddresses(Decoded, Ctx);
  Assembly Asm;
  Routine &Whole = Asm.Routines.emplace_back();
  Whole.Name = "ROM";
  for (size_t At = 0; At < Decoded.size(); ++At) {
    if (!Labels[At].empty())
      Whole.Code.push_back(Inst::label(Labels[At], Origin::None));
    Whole.Code.push_back(Decoded[At]);
  }
  return Asm;
}
