//===- Listing.cpp - Any IR as lines of text that know their origin ---------------------------===//
#include "jackc/Pass/Listing.h"

#include "jackc/Hack/Text.h"
#include "jackc/Jack/AST.h"
#include "jackc/SSA/Text.h"
#include "jackc/VM/Text.h"

#include "llvm/Support/Format.h"
#include "llvm/Support/ScopedPrinter.h"

#include <bitset>

using namespace llvm;

namespace jackc {

static void addLine(Section &To, std::string Text, Origin From, const Context &Ctx) {
  To.Lines.push_back({std::move(Text), From, Ctx.locationOf(From)});
}

static Listing listClasses(ArrayRef<jack::ClassPtr> Classes,
                           void (*Print)(const jack::Class &, jack::LineSink)) {
  Listing Sections;
  for (const jack::ClassPtr &Class : Classes)
    Print(*Class, [&](StringRef Text, SourceLoc Loc, StringRef Function) {
      StringRef Name = Function.empty() ? Class->Name : Function;
      if (Sections.empty() || Sections.back().Name != Name)
        Sections.push_back({Name.str(), {}});
      Sections.back().Lines.push_back({Text.str(), Origin::None, Loc});
    });
  return Sections;
}

/// The Jack variables that live in a segment.
static ArrayRef<vm::Variable> variablesIn(vm::Segment Seg, const vm::Function &F,
                                          const vm::File *File) {
  if (Seg == vm::Segment::Local)
    return F.Locals;
  if (Seg == vm::Segment::Argument)
    return F.Arguments;
  if (Seg == vm::Segment::Static && File)
    return File->Statics;
  if (Seg == vm::Segment::This && File)
    return File->Fields;
  return {};
}

StringRef variableOf(const vm::Inst &I, const vm::Function &F, const vm::File *File) {
  ArrayRef<vm::Variable> Variables = variablesIn(I.Seg, F, File);
  return I.Index < Variables.size() ? Variables[I.Index].Name : "";
}

Section listingOf(const vm::Function &F, const vm::Module &M, const Context &Ctx) {
  Section Code{(F.isTopLevel() ? F.File : F.Name).str(), {}};
  if (!F.isTopLevel())
    addLine(Code, ("function " + F.Name + " " + Twine(F.NumLocals)).str(), F.From, Ctx);
  const vm::File *File = M.findFile(F.File);
  for (const vm::Inst &I : F.Code) {
    std::string Text = to_string(I);
    if (StringRef Variable = variableOf(I, F, File); !Variable.empty())
      Text += " // " + Variable.str();
    addLine(Code, std::move(Text), I.From, Ctx);
  }
  return Code;
}

static Listing listVM(const Program &Prog) {
  Listing Sections;
  for (const vm::Function &F : Prog.VM.Functions)
    Sections.push_back(listingOf(F, Prog.VM, Prog.Ctx));
  return Sections;
}

static Listing listSSA(const Program &Prog) {
  Listing Sections{{"(module)", {}}};
  auto Add = [&](StringRef Text, Origin From) {
    addLine(Sections.back(), Text.str(), From, Prog.Ctx);
  };
  ssa::printHeader(Prog.SSA, Add);
  for (const ssa::Function &F : Prog.SSA.Functions) {
    Sections.push_back({F.Name.str(), {}});
    ssa::print(Prog.SSA, F, Add);
  }
  return Sections;
}

static Listing listAssembly(const Program &Prog) {
  Listing Sections;
  for (const hack::Routine &R : Prog.Asm.Routines) {
    Sections.push_back({R.Name.str(), {}});
    for (const hack::Inst &I : R.Code)
      addLine(Sections.back(), (I.isLabel() ? "" : "    ") + to_string(I), I.From, Prog.Ctx);
  }
  return Sections;
}

static Listing listRom(const Program &Prog) {
  Listing Sections;
  for (const hack::RoutineInfo &R : Prog.ROM.Routines) {
    Sections.push_back({R.Name.str(), {}});
    for (unsigned Address = R.Begin; Address < R.End; ++Address)
      addLine(Sections.back(),
              to_string(format_decimal(Address, 5)) + "  " +
                  std::bitset<16>(Prog.ROM.Words[Address]).to_string(),
              Prog.ROM.Info[Address].From, Prog.Ctx);
  }
  return Sections;
}

Listing listingOf(const Program &Prog, IR Form) {
  switch (Form) {
  case IR::Source:
    return {};
  case IR::AST:
    return listingOfTrees(Prog.Classes);
  case IR::VM:
    return listVM(Prog);
  case IR::SSA:
    return listSSA(Prog);
  case IR::Asm:
    return listAssembly(Prog);
  case IR::ROM:
    return listRom(Prog);
  }
  llvm_unreachable("unknown IR");
}

Listing listingOfTrees(ArrayRef<jack::ClassPtr> Classes) {
  return listClasses(Classes, jack::printTree);
}

Listing listingOfSymbols(ArrayRef<jack::ClassPtr> Classes) {
  return listClasses(Classes, jack::printSymbols);
}

bool Section::hasSameText(const Section &Other) const {
  return std::equal(Lines.begin(), Lines.end(), Other.Lines.begin(), Other.Lines.end(),
                    [](const Line &L, const Line &R) { return L.Text == R.Text; });
}

void print(const Section &Code, raw_ostream &Out) {
  for (const Line &L : Code.Lines)
    Out << L.Text << '\n';
}

} // namespace jackc
