//===- CompileCommand.cpp - jackc [options] INPUT... ------------------------------------------===//
#include "Commands.h"
#include "Emit.h"
#include "Inspection.h"
#include "Options.h"

#include "jackc/Compiler/Pipelines.h"
#include "jackc/Support/InputFiles.h"
#include "jackc/Support/Spelling.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Format.h"

using namespace jackc;
using namespace jackc::driver;
using namespace llvm;

static cl::OptionCategory OutputGroup("Output");

static Choice<OutputKind> Kind(
    "emit", cl::desc("What to make"), cl::value_desc("kind"), cl::init(OutputKind::Hack),
    cl::cat(OutputGroup), cl::sub(compileCommand()),
    cl::values(clEnumValN(OutputKind::Tokens, "tokens", "FooT.xml: the tokens, as in project 10"),
               clEnumValN(OutputKind::Xml, "xml", "Foo.xml: the parse tree, as in project 10"),
               clEnumValN(OutputKind::AST, "ast", "The syntax trees, on stdout"),
               clEnumValN(OutputKind::Symbols, "symbols", "The symbol tables, on stdout"),
               clEnumValN(OutputKind::VM, "vm", "Foo.vm: VM code for each class"),
               clEnumValN(OutputKind::SSA, "ssa", "The whole program in SSA form, on stdout"),
               clEnumValN(OutputKind::Asm, "asm", "Dir.asm: assembly"),
               clEnumValN(OutputKind::Hack, "hack", "Dir.hack: the ROM as text (the default)"),
               clEnumValN(OutputKind::Binary, "bin", "Dir.bin: the ROM as big-endian words"),
               clEnumValN(OutputKind::Html, "html", "Dir.html: the pipeline explorer")));
static cl::opt<std::string> Output("o", cl::desc("The output file or folder; - is stdout"),
                                   cl::value_desc("path"), cl::cat(OutputGroup),
                                   cl::sub(compileCommand()));
static cl::opt<bool> SyntaxOnly("fsyntax-only", cl::desc("Check the input, and write nothing"),
                                cl::cat(OutputGroup), cl::sub(compileCommand()));
static cl::opt<bool> SizeReport("size-report", cl::desc("Show the ROM words of each function"),
                                cl::cat(OutputGroup), cl::sub(compileCommand()));
static cl::opt<bool> Profile("profile",
                             cl::desc("Run the program, and show its heat in the explorer"),
                             cl::cat(OutputGroup), cl::sub(compileCommand()));
static cl::opt<unsigned long long> ProfileCycles(
    "max-cycles", cl::desc("End that run after N cycles (the default is 200 million)"),
    cl::value_desc("N"), cl::init(200'000'000), cl::cat(OutputGroup), cl::sub(compileCommand()));

static cl::opt<bool> ListPasses("list-passes", cl::desc("Show every pass, with its IR and purpose"),
                                cl::cat(pipelineGroup()), cl::sub(compileCommand()));
static cl::opt<bool>
    PrintPipeline("print-pipeline",
                  cl::desc("Show the passes that would run, as -passes takes them"),
                  cl::cat(pipelineGroup()), cl::sub(compileCommand()));

static ExitStatus listPasses() {
  size_t Width = 0;
  for (const PassInfo *Info : allPasses())
    Width = std::max(Width, Info->Name.size());
  for (const PassInfo *Info : allPasses()) {
    std::string Forms = nameOf(Info->From).str();
    if (Info->To != Info->From)
      Forms += " -> " + nameOf(Info->To).str();
    outs() << left_justify(Info->Name, Width + 2) << left_justify(Forms, 15) << Info->Purpose
           << (Info->IsRequired ? " (required)\n" : "\n");
  }
  return Success;
}

/// Where there is no program to look at, shows the pipeline of an application.
static ExitStatus printPipeline() {
  CompileOptions Options = aimedAt(Kind, compileOptions());
  if (inputs().empty() && errorToBool(expandInputs({}).takeError())) {
    Expected<Pipeline> Plan = planPipeline(Options, applicationLevel(Options), IR::Source);
    if (!Plan)
      return fail(Plan.takeError());
    outs() << pipelineText(*Plan) << '\n';
    return Success;
  }
  Context Ctx(errs(), diagnosticOptions());
  Program Prog(Ctx);
  std::optional<Pipeline> Plan = pipelineFor(inputs(), Options, Prog);
  if (!Plan)
    return Failure;
  outs() << pipelineText(*Plan) << '\n';
  return Success;
}

/// Classes are checked without linking, so that a part of a program can be. Other inputs are
/// checked by making their ROM.
static ExitStatus checkSyntax() {
  std::vector<std::string> Inputs = inputs();
  FileKind First = Inputs.empty() ? FileKind::Unknown : kindOf(Inputs.front());
  bool IsLate = First >= FileKind::SSA && First <= FileKind::Binary;
  Context Ctx(errs(), diagnosticOptions());
  Program Prog(Ctx);
  CompileOptions Options = aimedAt(IsLate ? OutputKind::Hack : OutputKind::VM, compileOptions());
  return compile(Inputs, Options, Prog) ? Success : Failure;
}

/// The subcommand that the first input was meant to be, if it is no file.
static StringRef mistakenSubcommand() {
  if (inputs().empty() || sys::fs::exists(inputs().front()))
    return "";
  std::vector<StringRef> Names = {"-help"};
  for (const Command &Other : commands().drop_front())
    Names.push_back(Other.Sub->getName());
  auto Exact = find(Names, inputs().front());
  return Exact == Names.end() ? closestSpelling(inputs().front(), Names) : *Exact;
}

static ExitStatus compileInputs() {
  if (StringRef Meant = mistakenSubcommand(); !Meant.empty())
    return fail("there is no file '" + inputs().front() + "'; did you mean 'jackc " + Meant +
                "', with any options after it?");
  if (ListPasses)
    return listPasses();
  if (PrintPipeline)
    return printPipeline();
  if (SyntaxOnly)
    return checkSyntax();
  if (SizeReport && Kind < OutputKind::Asm)
    return fail("-size-report counts ROM words, so it needs -emit=asm, hack, bin or html");
  if (wantsAnnotations() && !wantsDumps() && (Kind < OutputKind::VM || Kind > OutputKind::Asm))
    return fail("-annotate writes comments, so it needs -emit=vm, ssa or asm, or a dump");
  if (Profile ? Kind != OutputKind::Html : ProfileCycles.getNumOccurrences())
    return fail("-profile and -max-cycles belong to 'jackc run', or to -emit=html -profile");
  return emit({Kind, inputs(), Output, compileOptions(), wantsAnnotations(), SizeReport,
               Profile ? ProfileCycles.getValue() : 0});
}

static RegisterCommand Registered(compileCommand(), "jackc -Os -emit=asm -annotate Pong",
                                  compileInputs);
