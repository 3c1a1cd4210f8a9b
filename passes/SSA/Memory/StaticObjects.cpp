//===- StaticObjects.cpp - The fields of a one-off object become globals ----------------------===//
// Before: %this = call @Memory.alloc(2) ... %p = add %this, 1; %y = load %p
// After:  %y = get @Ball.new.1
//
// A game has one Game, one Bat and one Ball at a time. If an allocation never has two objects in
// use, and every access to it names one of its fields and nothing else, it needs no heap and no
// pointer.
#include "../Simplify.h"
#include "Lifetimes.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/Builtins.h"
#include "jackc/SSA/Editing.h"

#include "llvm/ADT/STLExtras.h"

using namespace jackc;
using namespace jackc::ssa;

/// Globals share low RAM with frames and the stack.
static constexpr size_t MaxGlobals = 400;
/// An old Ball is known to be forgotten only once the Game's field that held it is a global.
static constexpr unsigned MaxRounds = 3;

/// More than MaxFields if it varies, or is an error.
static int sizeOf(const Module &M, CallSite Site) {
  const Function &F = M.Functions[Site.Caller];
  const Inst &Call = F[Site.Call];
  int Size = constantOf(F, Call.Operands[0]).value_or(-1);
  return Size >= (builtinCalledBy(M, Call) == Builtin::NewArray) ? Size : MaxFields + 1;
}

static bool frees(const Module &M, const Inst &I) {
  return builtinCalledBy(M, I) == Builtin::DeAlloc;
}

/// Of a load, a store or a disposal; nothing for any other instruction.
static Pointer targetOf(const Module &M, FunctionId Id, const Inst &I, const PointsTo &Known) {
  return frees(M, I)      ? Known.of(Id, I.Operands[0])
         : accessesRam(I) ? Known.targetOf(Id, I)
                          : Pointer();
}

/// The sites whose blocks are used only field by field.
static SiteSet findPlainObjects(const Module &M, const PointsTo &Known) {
  SiteSet Plain;
  for (unsigned Site = 0; Site < std::min(Known.numSites(), MaxSites - 1); ++Site)
    Plain[Site] = !Known.exposed()[Site] && sizeOf(M, Known.sites()[Site]) <= MaxFields;
  for (FunctionId Id = 0; Id < M.Functions.size(); ++Id)
    for (const Block &B : M.Functions[Id].Blocks)
      for (ValueId V : B.Insts) {
        if (const Pointer &Result = Known.of(Id, V); !Result.Offset)
          Plain &= ~Result.Sites;
        const Inst &I = M.Functions[Id][V];
        Pointer Target = targetOf(M, Id, I, Known);
        Known.forEachSite(Target, [&](unsigned Site) {
          Plain[Site] = Plain[Site] && Target.Sites.count() == 1 && !Target.MayBeNumber &&
                        Target.Offset >= 0 &&
                        *Target.Offset < (frees(M, I) ? 1 : sizeOf(M, Known.sites()[Site]));
        });
      }
  return Plain;
}

namespace {
struct StaticObject {
  GlobalId FirstField = NoId;
  /// The fields in which a new object would show what the one before it left.
  FieldSet Stale;
};
} // namespace

/// Named after the constructor and the field's number. Gives the first.
static GlobalId addFields(Module &M, const Inst &Call, int Size, Context &Ctx) {
  std::string Stem = Ctx.Origins[Call.From].Function.str() + ".";
  auto IsTaken = [&](const Global &G) { return G.Name.startswith(Stem); };
  if (llvm::any_of(M.Globals, IsTaken))
    Stem += std::to_string(M.Globals.size()) + ".";
  for (int Field = 0; Field < Size; ++Field)
    M.Globals.push_back({Ctx.intern(Stem + llvm::Twine(Field))});
  return M.Globals.size() - Size;
}

static void rewriteAccesses(Module &M, FunctionId Id, const PointsTo &Known,
                            llvm::ArrayRef<StaticObject> Objects) {
  for (Inst &I : M.Functions[Id].Values) {
    if (I.Parent == NoId)
      continue;
    Pointer Target = targetOf(M, Id, I, Known);
    Known.forEachSite(Target, [&](unsigned Site) {
      if (Objects[Site].FirstField == NoId)
        return;
      // All that is left of a disposal is its result.
      bool Frees = frees(M, I);
      I.Opcode = Frees ? Op::Sub : I.is(Op::Load) ? Op::LoadGlobal : Op::StoreGlobal;
      I.Imm = Frees ? 0 : Objects[Site].FirstField + *Target.Offset;
      if (Frees)
        I.Operands.push_back(I.Operands[0]);
      else
        I.Operands.erase(I.Operands.begin());
    });
  }
}

static void removeAllocation(Function &F, ValueId Call, const StaticObject &Object) {
  // Programs count on the zeros of memory that was never used.
  BlockId B = F[Call].Parent;
  size_t Index = llvm::find(F.Blocks[B].Insts, Call) - F.Blocks[B].Insts.begin();
  for (int Field = 0; Field < MaxFields; ++Field)
    if (Object.Stale[Field]) {
      ValueId Zero = F.constant(0);
      insertAt(F, B, Index++,
               makeInst(Op::StoreGlobal, Zero, F[Call].From, Object.FirstField + Field));
    }
  // The pointer may still be compared. It becomes a number that no other pointer can equal.
  Replacements Address(F);
  Address.replace(Call, F.constant(Pointer::SmallLimit + Object.FirstField));
  Address.apply();
}

/// True if another round may find more.
static bool makeSomeStatic(Module &M, PassContext &Pass) {
  CallGraph Calls(M);
  std::optional<PointsTo> Known = PointsTo::analyze(M, Calls);
  if (!Known)
    return false;
  Lifetimes Lives(M, Calls, *Known);
  SiteSet Plain = findPlainObjects(M, *Known), Fit;
  for (unsigned Site = 0; Site < MaxSites; ++Site)
    Fit[Site] = Plain[Site] && (Lives.runsOnce(Known->sites()[Site]) || Lives.takeTurns(Site));

  std::vector<StaticObject> Objects(MaxSites);
  for (unsigned Site = 0; Site < Known->numSites(); ++Site) {
    CallSite Allocation = Known->sites()[Site];
    int Size = sizeOf(M, Allocation);
    Fit[Site] = Fit[Site] && M.Globals.size() + Size < MaxGlobals;
    if (!Fit[Site])
      continue;
    const Inst &Call = M.Functions[Allocation.Caller][Allocation.Call];
    Pass.count("objects made static");
    Pass.remark(Call.From, "one such object is in use at a time, so its fields become statics");
    // An object without fields takes a word, as it needs an identity.
    Objects[Site].FirstField = addFields(M, Call, std::max(Size, 1), Pass.Ctx);
    if (!Lives.runsOnce(Allocation))
      Objects[Site].Stale = ~findInitializedFields(M, Allocation)[0] & ~(~FieldSet() << Size);
  }
  if (Fit.none())
    return false;

  for (FunctionId Id = 0; Id < M.Functions.size(); ++Id)
    rewriteAccesses(M, Id, *Known, Objects);
  for (auto [Allocation, Object] : llvm::zip(Known->sites(), Objects))
    if (Object.FirstField != NoId)
      removeAllocation(M.Functions[Allocation.Caller], Allocation.Call, Object);
  for (Function &F : M.Functions)
    simplify(F);
  return Fit != Plain;
}

static void makeObjectsStatic(Module &M, PassContext &Pass) {
  for (unsigned Round = 0; Round < MaxRounds && makeSomeStatic(M, Pass); ++Round) {
  }
}

static RegisterPass Reg("static-objects",
                        "Keep in globals the fields of objects that are used one at a time",
                        makeObjectsStatic);
