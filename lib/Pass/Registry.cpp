//===- Registry.cpp - Every pass that this process knows --------------------------------------===//
#include "jackc/Pass/Registry.h"

#include "PluginLoader.h"

#include "jackc/Pass/Pass.h"
#include "jackc/Support/Failure.h"
#include "jackc/Support/Spelling.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace jackc {

static StringMap<PassInfo> &registry() {
  static StringMap<PassInfo> Passes;
  return Passes;
}

static void add(PassInfo Info) {
  Info.IsFromPlugin = isLoadingPlugin();
  if (Info.Name.empty() || Info.Name.find_first_of(", ") != StringRef::npos)
    rejectRegistration("'" + Info.Name + "' cannot be the name of a pass");
  else if (!registry().try_emplace(Info.Name, Info).second)
    rejectRegistration("there already is a pass named '" + Info.Name + "'");
}

/// Adds a pass that sees all of the program at once.
template <typename Whole>
static void addForWhole(StringRef Name, StringRef Purpose, IR Form, Whole Program::*Code,
                        RegisterPass::Body<Whole> Run) {
  add({Name, Purpose, Form, Form, false, false, [=](Program &Prog, PassContext &Pass) {
         if (Pass.mayRunOn())
           Run(Prog.*Code, Pass);
       }});
}

/// Adds a pass that sees one function at a time.
template <typename Whole, typename Part>
static void addForEach(StringRef Name, StringRef Purpose, IR Form, Whole Program::*Code,
                       std::vector<Part> Whole::*Parts, RegisterPass::Body<Part> Run) {
  add({Name, Purpose, Form, Form, false, false, [=](Program &Prog, PassContext &Pass) {
         for (Part &Function : Prog.*Code.*Parts)
           if (Pass.mayRunOn(Function.Name))
             Run(Function, Pass);
       }});
}

RegisterPass::RegisterPass(StringRef Name, StringRef Purpose, Body<jack::Class> Run) {
  add({Name, Purpose, IR::AST, IR::AST, false, false, [=](Program &Prog, PassContext &Pass) {
         if (Pass.mayRunOn())
           for (const jack::ClassPtr &Class : Prog.Classes)
             Run(*Class, Pass);
       }});
}

RegisterPass::RegisterPass(StringRef Name, StringRef Purpose, Body<vm::Function> Run) {
  addForEach(Name, Purpose, IR::VM, &Program::VM, &vm::Module::Functions, Run);
}

RegisterPass::RegisterPass(StringRef Name, StringRef Purpose, Body<vm::Module> Run) {
  addForWhole(Name, Purpose, IR::VM, &Program::VM, Run);
}

RegisterPass::RegisterPass(StringRef Name, StringRef Purpose, Body<ssa::Function> Run) {
  addForEach(Name, Purpose, IR::SSA, &Program::SSA, &ssa::Module::Functions, Run);
}

RegisterPass::RegisterPass(StringRef Name, StringRef Purpose, Body<ssa::Module> Run) {
  addForWhole(Name, Purpose, IR::SSA, &Program::SSA, Run);
}

RegisterPass::RegisterPass(StringRef Name, StringRef Purpose, Body<hack::Routine> Run) {
  addForEach(Name, Purpose, IR::Asm, &Program::Asm, &hack::Assembly::Routines, Run);
}

RegisterPass::RegisterPass(StringRef Name, StringRef Purpose, Body<hack::Assembly> Run) {
  addForWhole(Name, Purpose, IR::Asm, &Program::Asm, Run);
}

RegisterLowering::RegisterLowering(StringRef Name, StringRef Purpose, IR From, IR To,
                                   void (*Run)(Program &, PassContext &)) {
  add({Name, Purpose, From, To, true, false, Run});
}

std::vector<const PassInfo *> allPasses() {
  std::vector<const PassInfo *> Passes;
  for (const auto &Entry : registry())
    Passes.push_back(&Entry.second);
  llvm::sort(Passes, [](const PassInfo *L, const PassInfo *R) {
    return std::tie(L->From, L->To, R->IsRequired, L->Name) <
           std::tie(R->From, R->To, L->IsRequired, R->Name);
  });
  return Passes;
}

const PassInfo *findPass(StringRef Name) {
  auto Entry = registry().find(Name);
  return Entry == registry().end() ? nullptr : &Entry->second;
}

Expected<const PassInfo *> lookUpPass(StringRef Name) {
  if (const PassInfo *Info = findPass(Name))
    return Info;
  std::vector<StringRef> Names;
  for (const PassInfo *Info : allPasses())
    Names.push_back(Info->Name);
  StringRef Meant = closestSpelling(Name, Names);
  return failure("unknown pass '" + Name + "'" +
                 (Meant.empty() ? "; -list-passes shows them all" : didYouMean(Meant)));
}

Expected<Pipeline> lookUpPasses(ArrayRef<std::string> Names) {
  Pipeline Passes;
  for (const std::string &Name : Names) {
    Expected<const PassInfo *> Info = lookUpPass(Name);
    if (!Info)
      return Info.takeError();
    Passes.push_back(*Info);
  }
  return Passes;
}

std::string pipelineText(ArrayRef<const PassInfo *> Passes) {
  SmallVector<StringRef> Names;
  for (const PassInfo *Info : Passes)
    Names.push_back(Info->Name);
  return join(Names, ",");
}

StringRef nameOf(IR Form) {
  static constexpr StringLiteral Names[] = {"source", "ast", "vm", "ssa", "asm", "rom"};
  return Names[static_cast<unsigned>(Form)];
}

} // namespace jackc
