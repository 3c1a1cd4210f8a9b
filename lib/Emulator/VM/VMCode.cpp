//===- VMCode.cpp - Lay out a VM module to be run ---------------------------------------------===//
#include "jackc/Emulator/VMCode.h"

#include "jackc/VM/Runtime.h"

#include "llvm/ADT/MapVector.h"

#include <set>

using namespace jackc;
using namespace jackc::emu;
using Kind = VMCommand::Kind;

static Kind kindOfOperator(vm::Op Opcode) {
  static_assert(int(Kind::Not) - int(Kind::Add) == int(vm::Op::Not) - int(vm::Op::Add));
  return Kind(int(Kind::Add) + int(Opcode) - int(vm::Op::Add));
}

static bool isSpin(const vm::Function &F) { return F.IsBundled && F.Name == vm::runtime::Spin; }

class VMCode::Builder {
public:
  Builder(VMCode &Code, VMStyle Style)
      : Code(Code), M(Code.Source), IsCourse(Style == VMStyle::Course) {}

  void build() {
    placeStatics();
    Code.Entries.resize(M.Functions.size());
    // Commands outside any function run on from one file into the next.
    for (const vm::Function &F : M.Functions)
      if (F.isTopLevel())
        addFunction(F);
    add({Kind::End});
    for (const vm::Function &F : M.Functions)
      if (!F.isTopLevel())
        addFunction(F);
    resolveCalls();
    addDetours();
    chooseStart();
    add({Kind::End}); // Where Sys.init returns to, and any return address past the program.
  }

private:
  bool isPrivate(const vm::Function &F) const { return IsCourse && F.IsBundled; }

  uint32_t add(VMCommand Command, Place Where = {}) {
    Code.Commands.push_back(Command);
    Code.Places.push_back(Where);
    return Code.Commands.size() - 1;
  }

  /// As on the course's emulator, `static i` is its file's base plus i. Where that would reach the
  /// stack, unused indices are left out, and if need be the stack moves up.
  void placeStatics() {
    llvm::MapVector<llvm::StringRef, std::set<uint16_t>> InRam;
    Code.PrivateWords = TempWords;
    for (const vm::Function &F : M.Functions)
      for (const vm::Inst &I : F.Code) {
        if (!I.isPush(vm::Segment::Static) && !I.isPop(vm::Segment::Static))
          continue;
        if (!isPrivate(F))
          InRam[F.File].insert(I.Index);
        else if (Code.Statics[F.File].try_emplace(I.Index, Code.PrivateWords).second)
          ++Code.PrivateWords;
      }

    unsigned SparseEnd = StaticBase;
    for (const auto &[File, Used] : InRam)
      SparseEnd += *Used.rbegin() + 1;
    unsigned Next = StaticBase;
    for (const auto &[File, Used] : InRam) {
      unsigned Base = Next;
      for (uint16_t Index : Used) {
        unsigned Address = SparseEnd <= StackBase ? Base + Index : Next;
        Code.Statics[File][Index] = std::min<unsigned>(Address, HeapBase - 1);
        Next = Address + 1;
      }
    }
    Code.StackStart = std::clamp<unsigned>(Next, StackBase, HeapBase);
  }

  VMCommand access(const vm::Function &F, const vm::Inst &I) {
    bool Pushes = I.is(vm::Op::Push);
    auto Based = [&](uint8_t Base) -> VMCommand {
      return {Pushes ? Kind::PushBased : Kind::PopBased, Base, I.Index};
    };
    auto Fixed = [&](uint16_t Address) -> VMCommand {
      return {Pushes ? Kind::PushFixed : Kind::PopFixed, 0, Address};
    };
    auto Private = [&](uint16_t Slot) -> VMCommand {
      return {Pushes ? Kind::PushPrivate : Kind::PopPrivate, 0, Slot};
    };
    switch (I.Seg) {
    case vm::Segment::Constant:
      return {Kind::PushConstant, 0, I.Index};
    case vm::Segment::Local:
      return Based(LCL);
    case vm::Segment::Argument:
      return Based(ARG);
    case vm::Segment::This:
      return Based(THIS);
    case vm::Segment::That:
      return Based(THAT);
    case vm::Segment::Pointer:
      return Fixed(THIS + I.Index);
    case vm::Segment::Temp:
      return isPrivate(F) ? Private(I.Index) : Fixed(TempBase + I.Index);
    case vm::Segment::Static:
      uint16_t Where = Code.Statics[F.File][I.Index];
      return isPrivate(F) ? Private(Where) : Fixed(Where);
    }
    llvm_unreachable("unknown segment");
  }

  VMCommand decode(const vm::Function &F, const vm::Inst &I) {
    switch (I.Opcode) {
    case vm::Op::Push:
    case vm::Op::Pop:
      return access(F, I);
    case vm::Op::Goto:
      return {Kind::Goto};
    case vm::Op::IfGoto:
      return {Kind::IfGoto};
    case vm::Op::Call:
      return {Kind::Call, 0, I.Index};
    case vm::Op::Return:
      return {Kind::Return};
    default:
      return {kindOfOperator(I.Opcode)};
    }
  }

  void addFunction(const vm::Function &F) {
    Code.Entries[&F - M.Functions.data()] = Code.Commands.size();
    if (F.isTopLevel())
      return addBody(F);
    add({Kind::Function, 0, F.NumLocals}, {&F});
    if (isSpin(F))
      for (Kind What : {Kind::Spin, Kind::SpinAgain, Kind::PushConstant, Kind::Return})
        add({What}, {&F});
    else
      addBody(F);
    add({endsProgram(F) ? Kind::End : Kind::MissingReturn}, {&F});
  }

  /// Bare VM code may run off its end.
  bool endsProgram(const vm::Function &F) const {
    return !M.IsApplication && !F.IsBundled &&
           std::all_of(&F + 1, M.Functions.data() + M.Functions.size(),
                       [](const vm::Function &Later) { return Later.IsBundled; });
  }

  void addBody(const vm::Function &F) {
    struct Label {
      uint32_t Target = 0;
      bool CostsStep = false;
    };
    llvm::StringMap<Label> Labels;
    std::vector<uint32_t> Jumps;
    for (const vm::Inst &I : F.Code) {
      if (I.is(vm::Op::Label)) {
        bool IsDouble = &I != &F.Code.back() && (&I + 1)->is(vm::Op::Label);
        Labels[I.Name] = {uint32_t(Code.Commands.size()), IsCourse && IsDouble};
        continue;
      }
      uint32_t PC = add(decode(F, I), {&F, &I});
      if (I.is(vm::Op::Goto) || I.is(vm::Op::IfGoto))
        Jumps.push_back(PC);
    }
    for (uint32_t PC : Jumps) {
      assert(Labels.count(Code.instAt(PC)->Name) && "jump to a missing label");
      Label To = Labels.lookup(Code.instAt(PC)->Name);
      Code.Commands[PC].Target = To.Target;
      if (To.CostsStep)
        SlowJumps.push_back(PC);
    }
  }

  void resolveCalls() {
    llvm::StringMap<uint32_t> ByName;
    for (const vm::Function &F : M.Functions)
      ByName[F.Name] = Code.entryOf(F);
    for (uint32_t PC = 0; PC < Code.Commands.size(); ++PC)
      if (Code.Commands[PC].What == Kind::Call) {
        assert(ByName.count(Code.instAt(PC)->Name) && "the module is not linked");
        Code.Commands[PC].Target = ByName.lookup(Code.instAt(PC)->Name);
      }
  }

  /// One more step on the way to \p Target: the cost of a label, where the course's emulator has
  /// one.
  uint32_t addDetour(uint32_t Target, const vm::Function *Owner) {
    return add({Kind::Goto, 0, 0, Target}, {Owner});
  }

  void addDetours() {
    for (uint32_t PC : SlowJumps) {
      uint32_t Detour = addDetour(Code.Commands[PC].Target, Code.functionAt(PC));
      Code.Commands[PC].Target = Detour;
    }
  }

  void chooseStart() {
    const vm::Function *Init = M.findFunction("Sys.init");
    if (Init && IsCourse && !Init->IsBundled) {
      Code.Start = Code.entryOf(*Init);
    } else if (Init && M.HasBootstrap) {
      Code.Start = add({Kind::Call, 0, 0, Code.entryOf(*Init)});
    } else if (!M.Functions.empty()) {
      const vm::Function &First = M.Functions.front();
      Code.Start = Code.entryOf(First);
      if (IsCourse && First.isTopLevel() && !First.Code.empty() && First.Code[0].is(vm::Op::Label))
        Code.Start = addDetour(Code.Start, &First);
    }
  }

  VMCode &Code;
  const vm::Module &M;
  bool IsCourse;
  std::vector<uint32_t> SlowJumps;
};

VMCode::VMCode(const vm::Module &M, VMStyle Style) : Source(M) { Builder(*this, Style).build(); }

std::optional<uint32_t> VMCode::entryOf(llvm::StringRef Function) const {
  if (const vm::Function *F = Source.findFunction(Function))
    return entryOf(*F);
  return std::nullopt;
}

std::optional<uint16_t> VMCode::addressOfStatic(llvm::StringRef File, uint16_t Index) const {
  auto OfFile = Statics.find(File);
  if (OfFile == Statics.end() || !OfFile->second.count(Index))
    return std::nullopt;
  return OfFile->second.lookup(Index);
}

Origin VMCode::originAt(uint32_t PC) const {
  Place Where = placeAt(PC);
  if (Where.Inst)
    return Where.Inst->From;
  return Where.Owner ? Where.Owner->From : Origin::None;
}

std::optional<uint16_t> VMCode::addressUsed(const Machine &M) const {
  if (M.PC >= Commands.size())
    return std::nullopt;
  const VMCommand &C = Commands[M.PC];
  if (C.What == Kind::PushFixed || C.What == Kind::PopFixed)
    return C.Index;
  if (C.What == Kind::PushBased || C.What == Kind::PopBased)
    return M.Ram[C.Base] + C.Index;
  return std::nullopt;
}
