//===- Link.cpp - The step `link` -------------------------------------------------------------===//
// Joins the user's VM code with the part of the bundled OS that it reaches. What the OS's functions
// call depends on the answers to their questions, and those depend on what is reached, so the two
// are worked out in turns until neither changes.
#include "Link.h"

#include "jackc/Compiler/BundledOS.h"
#include "jackc/Jack/AST.h"
#include "jackc/Pass/Pass.h"
#include "jackc/VM/Runtime.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SmallSet.h"
#include "llvm/ADT/StringSet.h"

#include <map>

using namespace jackc;
using namespace jackc::vm;
using link::classOf;
using llvm::StringRef;

static constexpr llvm::StringLiteral Start = "Sys.init";
static constexpr llvm::StringLiteral Main = "Main.main";

namespace {

class Linker {
public:
  explicit Linker(Program &Prog) : Prog(Prog), M(Prog.VM), Diags(Prog.Ctx.Diags) {}

  void run();

private:
  /// A function that the program needs.
  struct Reached {
    const Function *Definition;
    /// The call in the user's code that first led here.
    Origin Cause;
    /// For a bundled function, a copy whose questions are answered.
    Function Answered;

    const Function &function() const { return Definition->IsBundled ? Answered : *Definition; }
  };

  void indexUserCode();
  void chooseStart();
  const Module *bundledModule(StringRef Class);
  const Function *find(StringRef Name);
  bool isMissingInit(const Inst &Call);
  bool reachAll();
  void reach(StringRef Name, Origin Cause);
  bool reachUncalledInits();
  void reportUndefined(const Function &Caller, Origin Cause);
  Module assemble();
  void finishBundled(Function &F);

  Program &Prog;
  Module &M;
  Diagnostics &Diags;

  llvm::StringMap<const Function *> UserFunctions;
  llvm::StringMap<StringRef> UserClassPaths;
  std::map<StringRef, Module> BundledModules;

  /// One error a function is enough: a string literal calls String.appendChar for each character.
  llvm::StringSet<> Reported;

  link::Facts Known;
  bool KeepsAllUserCode = false;
  std::vector<StringRef> UncalledInits;
  llvm::MapVector<StringRef, std::unique_ptr<Reached>> Needed;
};

} // namespace

void Linker::indexUserCode() {
  for (const File &F : M.Files)
    UserClassPaths[F.Name] = F.Path;
  for (const Function &F : M.Functions) {
    if (F.isTopLevel())
      continue;
    UserClassPaths.try_emplace(classOf(F.Name), UserClassPaths.lookup(F.File));
    if (auto [First, IsNew] = UserFunctions.try_emplace(F.Name, &F); !IsNew) {
      Diags.error(Prog.Ctx.locationOf(F.From), "function '" + F.Name + "' is defined twice");
      Diags.note(Prog.Ctx.locationOf(First->second->From), "the first definition is here");
    }
  }
}

void Linker::chooseStart() {
  M.IsApplication = UserFunctions.count(Main);
  bool CanStart = M.IsApplication || UserFunctions.count(Start);
  Bootstrap Wanted = Prog.Target.Start;
  M.HasBootstrap = CanStart && Wanted != Bootstrap::Off;
  KeepsAllUserCode = !M.IsApplication || !M.HasBootstrap;
  if (!CanStart &&
      (Wanted == Bootstrap::On || (Wanted == Bootstrap::Auto && !Prog.Classes.empty())))
    Diags.error({}, "the program has nowhere to start: it defines neither 'Main.main' nor "
                    "'Sys.init'");
}

/// Compiles a class of the OS when it is first asked for.
const Module *Linker::bundledModule(StringRef Class) {
  if (auto Found = BundledModules.find(Class); Found != BundledModules.end())
    return &Found->second;
  jack::ClassPtr Declared = bundledClass(Class, Prog);
  if (!Declared)
    return nullptr;
  jack::ClassPtr Source = Prog.BundledClasses.emplace_back(jack::parse(Declared->Source, Prog.Ctx));
  std::vector<File> Unseen(2);
  Unseen[0].Name = classOf(Main);
  Unseen[1].Name = link::QuestionClass;
  jack::check(Source, bundledDeclarations(Prog), Unseen, Prog.Ctx);
  jack::generate(*Source, Prog.Ctx, BundledModules[Class]);
  return &BundledModules[Class];
}

const Function *Linker::find(StringRef Name) {
  if (const Function *Own = UserFunctions.lookup(Name))
    return Own;
  // These two have no state, so they can serve beside a program's own Sys.
  bool IsLent = Name == Start || Name == runtime::PrefersSize;
  if (UserClassPaths.count(classOf(Name)) && !IsLent)
    return nullptr;
  const Module *Class = bundledModule(classOf(Name));
  return Class ? Class->findFunction(Name) : nullptr;
}

bool Linker::isMissingInit(const Inst &Call) {
  return Call.is(Op::Call) && Call.Index == 0 && Call.Name.endswith(".init") && !find(Call.Name) &&
         bundledClass(classOf(Call.Name), Prog);
}

void Linker::reach(StringRef Name, Origin Cause) {
  const Function *F = Needed.count(Name) ? nullptr : find(Name);
  if (!F)
    return;
  auto Entry = std::make_unique<Reached>(Reached{F, Cause, {}});
  if (F->IsBundled) {
    Entry->Answered = *F;
    Entry->Answered.Code = link::answerQuestions(F->Code, Known);
  }
  Needed[Name] = std::move(Entry);
}

/// One turn: fills Needed, given the answers so far. True if that changed an answer.
bool Linker::reachAll() {
  bool Learned = false;
  auto Follow = [&](const Function &F, Origin Cause) {
    Learned |= Known.learnFrom(F);
    for (const Inst &I : F.Code)
      if (I.is(Op::Call))
        reach(I.Name, F.IsBundled ? Cause : I.From);
  };

  Needed.clear();
  if (M.IsApplication)
    reach(Start, Origin::None);
  for (StringRef Init : UncalledInits)
    reach(Init, Origin::None);
  if (KeepsAllUserCode)
    for (const Function &F : M.Functions)
      Follow(F, Origin::None);
  for (size_t Next = 0; Next < Needed.size(); ++Next) {
    const Reached &Entry = *Needed.begin()[Next].second;
    Follow(Entry.function(), Entry.Cause);
  }
  return Learned;
}

/// Finds the bundled classes in use whose `init` has work to do and no caller. True if any is new.
bool Linker::reachUncalledInits() {
  size_t Before = UncalledInits.size();
  for (const auto &[Name, Entry] : Needed) {
    const Function *Init = find((classOf(Name) + ".init").str());
    if (!Init || !Init->IsBundled || Init->Name == Start || Needed.count(Init->Name) ||
        llvm::is_contained(UncalledInits, Init->Name))
      continue;
    if (llvm::any_of(link::answerQuestions(Init->Code, Known),
                     [](const Inst &I) { return I.is(Op::Pop); }))
      UncalledInits.push_back(Init->Name);
  }
  return UncalledInits.size() != Before;
}

void Linker::reportUndefined(const Function &Caller, Origin Cause) {
  for (const Inst &I : Caller.Code) {
    if (!I.is(Op::Call) || find(I.Name) || isMissingInit(I) || !Reported.insert(I.Name).second)
      continue;
    StringRef Class = classOf(I.Name);
    SourceLoc Call = Prog.Ctx.locationOf(I.From);
    if (Caller.IsBundled && Cause != Origin::None) {
      Diags.error(Prog.Ctx.locationOf(Cause),
                  "this call needs the function '" + I.Name + "', which is not defined");
      Diags.note(Call, "the OS calls it here");
    } else {
      Diags.error(Call, "call to undefined function '" + I.Name + "'");
    }
    if (UserClassPaths.count(Class) && bundledClass(Class, Prog))
      Diags.note({}, "'" + UserClassPaths[Class] + "' replaces the whole of the OS's class '" +
                         Class + "'");
  }
}

/// Commands have come and gone, and origins give their places in the linked code.
void Linker::finishBundled(Function &F) {
  F.IsObserved = runtime::isObserved(F.Name);
  for (size_t Index = 0; Index < F.Code.size(); ++Index) {
    OriginInfo Info = Prog.Ctx.Origins[F.Code[Index].From];
    if (Info.Command == Index)
      continue;
    Info.Command = Index;
    F.Code[Index].From = Prog.Ctx.Origins.add(Info);
  }
}

/// The official emulator's built-in OS leaves the temps alone, and some compilers keep a value
/// there across a call of it. Ours needs one temp, and takes the first that the program never
/// reads.
static void moveOSToFreeTemp(Module &Linked) {
  constexpr uint16_t LastTemp = 7;
  llvm::SmallSet<uint16_t, LastTemp + 1> Read;
  for (const Function &F : Linked.Functions)
    for (const Inst &I : F.Code)
      if (!F.IsBundled && I.isPush(Segment::Temp))
        Read.insert(I.Index);
  uint16_t Free = 0;
  while (Free < LastTemp && Read.count(Free))
    ++Free;
  for (Function &F : Linked.Functions)
    for (Inst &I : F.Code)
      if (F.IsBundled && (I.isPush(Segment::Temp) || I.isPop(Segment::Temp)))
        I.Index = Free;
}

/// The user's functions in their order, and then the OS's in theirs.
Module Linker::assemble() {
  Module Linked{M.Files, {}, M.IsApplication, M.HasBootstrap};
  for (const Function &F : M.Functions)
    if (KeepsAllUserCode || Needed.count(F.Name))
      Linked.Functions.push_back(F);

  for (const auto &[Name, Class] : BundledModules)
    for (const Function &F : Class.Functions)
      if (auto Found = Needed.find(F.Name);
          Found != Needed.end() && Found->second->Definition == &F) {
        Linked.Functions.push_back(Found->second->Answered);
        if (!Linked.findFile(Name))
          Linked.Files.push_back(Class.Files.front());
      }

  for (StringRef Init : UncalledInits)
    link::initializeOnFirstUse(Linked, *find(Init));
  for (Function &F : Linked.Functions) {
    for (Inst &I : F.Code)
      if (isMissingInit(I))
        I = Inst::push(Segment::Constant, 0, I.From);
    if (F.IsBundled)
      finishBundled(F);
  }
  moveOSToFreeTemp(Linked);
  return Linked;
}

void Linker::run() {
  indexUserCode();
  chooseStart();
  Known.ClockHertz = Prog.Target.ClockHertz;
  Known.HasBundledMemory = !UserClassPaths.count("Memory");
  Known.HasBundledSys = !UserClassPaths.count("Sys");
  Known.UsesOutput = UserClassPaths.count("Output");
  while (reachAll() || reachUncalledInits()) {
  }

  // As on the official emulator, even a call that can never run must have a callee.
  for (const Function &F : M.Functions)
    reportUndefined(F, Origin::None);
  for (const auto &[Name, Entry] : Needed)
    if (Entry->Definition->IsBundled)
      reportUndefined(Entry->Answered, Entry->Cause);
  if (Diags.hasErrors())
    return;
  M = assemble();
  Prog.ReferenceVM = M;
}

static void linkProgram(Program &Prog, PassContext &) { Linker(Prog).run(); }

static RegisterLowering Reg("link", "Add the parts of the OS that the program reaches", IR::VM,
                            IR::VM, linkProgram);
