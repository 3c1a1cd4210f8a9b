//===- Emit.cpp - What each kind of output holds ----------------------------------------------===//
#include "Emit.h"

#include "Logging.h"
#include "OutputPlaces.h"

#include "jackc/Emulator/Profile.h"
#include "jackc/Hack/Text.h"
#include "jackc/Pass/Listing.h"
#include "jackc/Report/Explorer.h"
#include "jackc/Report/SizeReport.h"
#include "jackc/SSA/Text.h"
#include "jackc/Support/Failure.h"
#include "jackc/Support/InputFiles.h"
#include "jackc/VM/Text.h"

#include "llvm/Support/Path.h"

using namespace llvm;

namespace jackc::driver {
namespace {

struct Format {
  IR Goal;
  /// Follows the stem in a file's name. Empty for a dump, which goes to stdout.
  StringLiteral Suffix;
  bool IsPerClass;
};

Format formatOf(OutputKind Kind) {
  static constexpr Format Formats[] = {{IR::Source, "T.xml", true}, {IR::Source, ".xml", true},
                                       {IR::AST, "", false},        {IR::AST, "", false},
                                       {IR::VM, ".vm", true},       {IR::SSA, "", false},
                                       {IR::Asm, ".asm", false},    {IR::ROM, ".hack", false},
                                       {IR::ROM, ".bin", false},    {IR::ROM, ".html", false}};
  return Formats[static_cast<unsigned>(Kind)];
}

std::string capture(function_ref<void(raw_ostream &)> Print) {
  std::string Bytes;
  raw_string_ostream Out(Bytes);
  Print(Out);
  return Bytes;
}

void printListing(Listing Sections, const EmitRequest &Request, const Program &Prog,
                  raw_ostream &Out) {
  for (Section &Code : Sections) {
    if (Request.Annotate) {
      annotate(Code, Prog);
      Out << (&Code == &Sections.front() ? "" : "\n");
    }
    print(Code, Out);
  }
}

void printVM(const vm::File &File, const EmitRequest &Request, const Program &Prog,
             raw_ostream &Out) {
  Listing Annotated;
  for (const vm::Function &F : Prog.VM.Functions)
    if (F.File == File.Name && Request.Annotate)
      Annotated.push_back(listingOf(F, Prog.VM, Prog.Ctx));
    else if (F.File == File.Name)
      vm::print(F, Out);
  printListing(std::move(Annotated), Request, Prog, Out);
}

/// A class of the OS counts as lying beside the user's first.
std::string sourcePathOf(const vm::File &File, const Program &Prog) {
  if (!File.IsBundled)
    return File.Path.str();
  SmallString<128> Path = sys::path::parent_path(Prog.Sources.front().Path);
  sys::path::append(Path, File.Name + ".jack");
  return std::string(Path);
}

std::vector<ClassOutput> printClasses(const EmitRequest &Request, Program &Prog) {
  std::vector<ClassOutput> Outputs;
  if (Request.Kind == OutputKind::VM) {
    for (const vm::File &File : Prog.VM.Files)
      Outputs.push_back({sourcePathOf(File, Prog),
                         capture([&](raw_ostream &Out) { printVM(File, Request, Prog, Out); })});
    return Outputs;
  }
  auto Print = Request.Kind == OutputKind::Tokens ? jack::printTokensXml : jack::printParseXml;
  for (const SourceFile &Source : Prog.Sources)
    if (kindOf(Source.Path) == FileKind::Jack)
      Outputs.push_back(
          {Source.Path.str(), capture([&](raw_ostream &Out) { Print(Source, Prog.Ctx, Out); })});
  return Outputs;
}

void printExplorer(const EmitRequest &Request, const Program &Prog, const report::History &Past,
                   raw_ostream &Out) {
  if (Past.Steps.empty())
    return Prog.Ctx.Diags.error({},
                                "a ROM has no passes to explore; disassemble it with -emit=asm");
  std::optional<emu::Profile> Heat;
  if (Request.ProfileCycles)
    Heat = report::profileOf(Prog, Request.ProfileCycles);
  report::printExplorer(titleOf(Request.Inputs), Prog, Past, Heat ? &*Heat : nullptr, Out);
}

void printWhole(const EmitRequest &Request, const Program &Prog, const report::History &Past,
                raw_ostream &Out) {
  if (Request.Kind == OutputKind::Html)
    printExplorer(Request, Prog, Past, Out);
  else if (Request.Kind == OutputKind::Hack)
    hack::printRom(Prog.ROM, Out);
  else if (Request.Kind == OutputKind::Binary)
    hack::writeBinaryRom(Prog.ROM, Out);
  else if (Request.Kind == OutputKind::Symbols)
    printListing(listingOfSymbols(Prog.Classes), Request, Prog, Out);
  else if (Request.Kind == OutputKind::SSA && !Request.Annotate)
    ssa::print(Prog.SSA, Out);
  else
    printListing(listingOf(Prog, Prog.Stage), Request, Prog, Out);
}

Expected<std::vector<OutputFile>> makeOutputs(const EmitRequest &Request, Program &Prog,
                                              const report::History &Past) {
  Format Shape = formatOf(Request.Kind);
  auto IsJack = [](const SourceFile &Source) { return kindOf(Source.Path) == FileKind::Jack; };
  if (Shape.Goal <= IR::AST && none_of(Prog.Sources, IsJack))
    return failure("the input has no Jack class");

  std::vector<ClassOutput> Classes;
  std::string Whole;
  if (Shape.IsPerClass)
    Classes = printClasses(Request, Prog);
  else
    Whole = capture([&](raw_ostream &Out) { printWhole(Request, Prog, Past, Out); });
  // Printing XML is also the parse, so it can fail; then not even a folder may be made.
  if (Prog.Ctx.Diags.hasErrors())
    return std::vector<OutputFile>();

  if (Shape.IsPerClass)
    return placeClasses(std::move(Classes), Request.Output, Shape.Suffix);
  Expected<std::string> Place = placeOfWhole(Request.Inputs, Request.Output, Shape.Suffix);
  if (!Place)
    return Place.takeError();
  return std::vector<OutputFile>{{*Place, std::move(Whole)}};
}

} // namespace

CompileOptions aimedAt(OutputKind Kind, CompileOptions Options) {
  Options.Goal = formatOf(Kind).Goal;
  Options.Link = false;
  return Options;
}

ExitStatus emit(const EmitRequest &Request) {
  Context Ctx(errs(), diagnosticOptions());
  Program Prog(Ctx);
  CompileOptions Options = aimedAt(Request.Kind, Request.Options);
  report::History Past;
  if (Request.Kind == OutputKind::Html)
    Options.Observers.insert(Options.Observers.begin(), &Past);
  bool IsCompiled = compile(Request.Inputs, Options, Prog);
  // The report is of most use for a program that does not fit.
  if (Request.ReportSizes && Prog.Stage >= IR::Asm)
    report::printSizes(Prog.Asm.Routines.empty() ? hack::disassemble(Prog.ROM, Ctx) : Prog.Asm,
                       Request.Output == "-" ? errs() : outs());
  if (!IsCompiled)
    return Failure;

  Expected<std::vector<OutputFile>> Files = makeOutputs(Request, Prog, Past);
  if (!Files)
    return fail(Files.takeError());
  if (Ctx.Diags.hasErrors())
    return Failure;

  if (Error Problem = writeOutputs(*Files, filesOf(Request.Inputs)))
    return fail(std::move(Problem));
  for (const OutputFile &File : *Files)
    logStep("wrote " + File.Path);
  return Success;
}

} // namespace jackc::driver
