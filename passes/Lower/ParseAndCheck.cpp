//===- ParseAndCheck.cpp - The steps `parse` and `check` --------------------------------------===//
#include "jackc/Compiler/BundledOS.h"
#include "jackc/Pass/Pass.h"
#include "jackc/Support/InputFiles.h"

#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace jackc;
using llvm::StringRef;
namespace path = llvm::sys::path;

/// The classes that exist though their Jack source is not at hand: those that came as VM code, and
/// the neighbours of a file that is compiled alone. Such a Math.jack is not the bundled one.
static std::vector<vm::File> otherClasses(Program &Prog) {
  std::vector<vm::File> Files;
  auto Add = [&](StringRef Path) { Files.emplace_back().Name = Prog.Ctx.intern(path::stem(Path)); };
  llvm::StringSet<> Folders;
  for (const SourceFile &Source : Prog.Sources) {
    Add(Source.Path);
    StringRef Folder = path::has_parent_path(Source.Path) ? path::parent_path(Source.Path) : ".";
    if (!Folders.insert(Folder).second || !llvm::sys::fs::exists(Source.Path))
      continue;
    if (llvm::Expected<std::vector<std::string>> Neighbours = expandInputs({Folder.str()}))
      llvm::for_each(*Neighbours, Add);
    else
      llvm::consumeError(Neighbours.takeError());
  }
  return Files;
}

static void checkClasses(Program &Prog, PassContext &) {
  if (!Prog.Classes.empty())
    jack::check(Prog.Classes, bundledDeclarations(Prog), otherClasses(Prog), Prog.Ctx);
}

static void parseClasses(Program &Prog, PassContext &Pass) {
  for (const SourceFile &Source : Prog.Sources)
    if (kindOf(Source.Path) == FileKind::Jack)
      if (jack::ClassPtr C = jack::parse(Source, Prog.Ctx))
        Prog.Classes.push_back(std::move(C));
  // The pipeline stops here after an error, yet users want all their mistakes in one run.
  if (Prog.Ctx.Diags.hasErrors())
    checkClasses(Prog, Pass);
}

static RegisterLowering Parse("parse", "Parse the Jack classes", IR::Source, IR::AST, parseClasses);
static RegisterLowering Check("check", "Resolve names, check calls, and warn of Jack's traps",
                              IR::AST, IR::AST, checkClasses);
