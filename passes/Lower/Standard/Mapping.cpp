//===- Mapping.cpp - The book's standard mapping of the VM on Hack ----------------------------===//
#include "Mapping.h"

#include "jackc/Hack/Symbols.h"
#include "jackc/Support/Platform.h"
#include "jackc/VM/Commands.h"
#include "jackc/VM/Runtime.h"

using namespace jackc;
using namespace jackc::standard;
using hack::Role;
using llvm::StringRef;
using llvm::Twine;

static constexpr llvm::StringLiteral Halt = "$halt";
static constexpr llvm::StringLiteral Start = "Sys.init";
static constexpr unsigned StaticWords = StackBase - StaticBase;

Mapping::Mapping(const vm::Module &M, Context &Ctx, Result Returned)
    : M(M), Ctx(Ctx), Returned(Returned), IsRequired(M.Functions.size()) {
  for (const vm::Function &F : M.Functions)
    Functions[F.Name] = &F;
}

bool Mapping::isBundled(StringRef Function) const {
  const vm::Function *F = Functions.lookup(Function);
  return F && F->IsBundled;
}

Place Mapping::placeOf(const vm::Inst &I, const vm::Function &F) {
  switch (I.Seg) {
  case vm::Segment::Local:
    return Place::based("LCL", I.Index);
  case vm::Segment::Argument:
    return Place::based("ARG", I.Index);
  case vm::Segment::This:
    return Place::based("THIS", I.Index);
  case vm::Segment::That:
    return Place::based("THAT", I.Index);
  case vm::Segment::Pointer:
    return Place::fixed(I.Index == 0 ? "THIS" : "THAT");
  case vm::Segment::Temp:
    return Place::fixed(Ctx.intern("R" + Twine(5 + I.Index)));
  case vm::Segment::Static:
    break;
  case vm::Segment::Constant:
    llvm_unreachable("a constant is not in RAM");
  }
  StringRef Symbol = Ctx.intern(hack::staticSymbol(F.File, I.Index));
  if (Statics.insert(Symbol).second && !F.IsBundled && Statics.size() <= StaticWords + 1)
    LastStatic = I.From;
  return Place::fixed(Symbol);
}

void Mapping::checkStatics() const {
  if (Statics.size() <= StaticWords)
    return;
  Ctx.Diags.error(Ctx.locationOf(LastStatic),
                  "the program uses " + Twine(Statics.size()) +
                      " static variables in all, but only " + Twine(StaticWords) +
                      " fit below the stack, in RAM 16-255; keep some of them in an Array");
}

StringRef Mapping::shared(const Twine &Label, RoutineWriter Write) {
  StringRef Name = Ctx.intern(Label);
  if (SharedLabels.insert(Name).second) {
    hack::Routine &R = Shared.emplace_back();
    R.Name = Name;
    Emitter E(R, Name, Ctx);
    E.label(Name);
    Write(E);
  }
  return Name;
}

//===--- Frames -------------------------------------------------------------------------------===//

/// On entry D holds the callee's address, and SP points at the return address.
static void writeCall(Emitter &E, unsigned Arguments) {
  constexpr int SavedWords = 5;
  E.emit("@R14 M=D");
  for (StringRef Pointer : {"LCL", "ARG", "THIS", "THAT"}) {
    E.symbol(Pointer);
    E.emit("D=M @SP AM=M+1 M=D");
  }
  E.emit("@SP MD=M+1 @LCL M=D");
  E.addToD(wrap(-SavedWords - int(Arguments)));
  E.emit("@ARG M=D @R14 A=M 0;JMP");
}

/// LCL walks down the saved frame. The result is stored last, since without arguments it takes
/// the place of the return address.
static void writeReturn(Emitter &E, Result Returned) {
  E.emit("@R13 M=D @ARG D=M @SP M=D");
  for (StringRef Pointer : {"THAT", "THIS", "ARG"}) {
    E.emit("@LCL AM=M-1 D=M");
    E.store(Place::fixed(Pointer));
  }
  E.emit("@LCL AM=M-1 A=A-1 D=M @R14 M=D");
  E.emit("@LCL A=M D=M @LCL M=D");
  E.emit(Returned == Result::AtSP ? "@R13 D=M @SP A=M M=D" : "@R13 D=M @SP AM=M+1 A=A-1 M=D");
  E.emit("@R14 A=M 0;JMP");
}

void Mapping::enter(Emitter &E, const vm::Inst &Call, Role Acts) {
  if (const vm::Function *Callee = Functions.lookup(Call.Name))
    require(*Callee);
  E.symbol(Ctx.intern(hack::symbolFor(Call.Name)));
  E.emit("D=A");
  E.jump(shared("$call." + Twine(Call.Index), [&](Emitter &S) { writeCall(S, Call.Index); }), Acts);
}

void Mapping::call(Emitter &E, const vm::Inst &Call, StringRef StoreReturnAddress) {
  StringRef Back = E.newLabel("ret");
  E.symbol(Back);
  E.emit("D=A");
  E.emit(StoreReturnAddress);
  enter(E, Call, Role::Call);
  E.label(Back);
}

void Mapping::leave(Emitter &E) {
  E.jump(shared("$return", [&](Emitter &S) { writeReturn(S, Returned); }), Role::Return);
}

/// Runs \p Body \p Count times, with D counting down from that to 1.
static void writeLoop(Emitter &E, uint16_t Count, llvm::function_ref<void()> Body) {
  StringRef Again = E.newLabel("zero");
  E.constantToD(Count);
  E.label(Again);
  Body();
  E.symbol(Again);
  E.emit("D=D-1;JGT");
}

static void pushLocals(Emitter &E, uint16_t Count) {
  constexpr unsigned MostUnrolled = 12;
  auto PushZero = [&] { E.emit("@SP AM=M+1 A=A-1 M=0"); };
  if (Count > MostUnrolled)
    return writeLoop(E, Count, PushZero);
  if (Count == 1)
    return PushZero();
  if (Count > 1) {
    E.constantToD(Count);
    E.emit("@SP AM=D+M");
    for (unsigned Local = 0; Local < Count; ++Local)
      E.emit("A=A-1 M=0");
  }
}

//===--- The program --------------------------------------------------------------------------===//

static void writeSpin(Emitter &E) {
  static_assert(vm::runtime::CyclesPerSpin == 2);
  StringRef Again = E.newLabel("spin");
  E.load(Place::based("ARG", 0));
  E.label(Again);
  E.symbol(Again);
  E.emit("D=D-1;JGT");
}

void Mapping::require(const vm::Function &F) {
  if (!IsRequired[indexOf(F)])
    Untranslated.push_back(&F);
  IsRequired[indexOf(F)] = true;
}

/// The commands outside functions go on with those of the next file.
bool Mapping::runsOffItsEnd(const vm::Function &F) const {
  if (!F.Code.empty() && !vm::fallsThrough(F.Code.back()))
    return false;
  return !F.isTopLevel() || &F == &M.Functions.back() || !(&F + 1)->isTopLevel();
}

hack::Routine Mapping::translateFunction(const vm::Function &F, BodyWriter WriteBody) {
  hack::Routine R;
  R.Name = F.isTopLevel() ? F.File : F.Name;
  R.IsBundled = F.IsBundled;
  R.IsObserved = F.IsObserved;
  StringRef Entry = Ctx.intern((F.isTopLevel() ? "$top." : "") + hack::symbolFor(R.Name));
  Emitter E(R, Entry, Ctx);
  E.From = F.From;
  if (!F.isTopLevel()) {
    R.Layout.What = hack::Frame::Kind::Standard;
    E.label(Entry);
  }

  if (F.IsBundled && F.Name == vm::runtime::Spin) {
    writeSpin(E);
    leave(E);
    return R;
  }
  pushLocals(E, F.NumLocals);
  WriteBody(F, E);
  if (runsOffItsEnd(F))
    E.jump(Halt);
  // A loop must not lead back to the word that the emulator watches.
  if (F.IsObserved && R.Code[1].isLabel())
    R.Code.insert(R.Code.begin() + 1, hack::Inst::compute(hack::Dest::D, hack::Comp::Zero, F.From));
  return R;
}

hack::Routine Mapping::writeBootstrap() {
  hack::Routine R;
  R.Name = "$start";
  Emitter E(R, R.Name, Ctx);
  // The assembler gives the statics consecutive words, which hold noise on real hardware.
  if (!Statics.empty())
    writeLoop(E, std::min<size_t>(Statics.size(), StaticWords), [&] {
      E.constantToA(StaticBase - 1);
      E.emit("A=D+A M=0");
    });
  E.constantToD(StackBase);
  E.emit("@SP M=D");
  call(E, vm::Inst::call(Start, 0, Origin::None));
  if (Returned == Result::AtSP)
    E.emit("@SP M=M+1");
  E.jump(Halt);
  return R;
}

hack::Assembly Mapping::translate(BodyWriter WriteBody) {
  for (const vm::Function &F : llvm::reverse(M.Functions))
    if (!F.IsBundled || F.Name == Start)
      require(F);
  std::vector<hack::Routine> Translated(M.Functions.size());
  while (!Untranslated.empty()) {
    const vm::Function &F = *Untranslated.back();
    Untranslated.pop_back();
    Translated[indexOf(F)] = translateFunction(F, WriteBody);
  }
  checkStatics();

  hack::Assembly Asm;
  Asm.IsGenerated = true;
  if (M.HasBootstrap)
    Asm.Routines.push_back(writeBootstrap());
  for (hack::Routine &R : Translated)
    if (!R.Code.empty())
      Asm.Routines.push_back(std::move(R));
  shared(Halt, [](Emitter &E) { E.jump(Halt); });
  std::move(Shared.begin(), Shared.end(), std::back_inserter(Asm.Routines));
  return Asm;
}
