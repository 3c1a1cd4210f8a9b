//===- CallStubs.cpp - Four-word calls --------------------------------------------------------===//
#include "CallStubs.h"

#include "jackc/Hack/Symbols.h"

using namespace jackc;
using namespace jackc::standard;
using hack::Role;
using llvm::StringRef;
using llvm::Twine;

static bool appendsChar(const vm::Inst &Call) {
  return Call.Name == "String.appendChar" && Call.Index == 2;
}

CallStubs::CallStubs(const vm::Module &M, Mapping &Map) : Map(Map) {
  for (const vm::Function &F : M.Functions)
    for (size_t At = 0; At < F.Code.size(); ++At) {
      const vm::Inst &I = F.Code[At];
      if (!I.is(vm::Op::Call))
        continue;
      ++Sites[{I.Name, I.Index}];
      if (appendsChar(I) && At > 0 && F.Code[At - 1].isPush(vm::Segment::Constant))
        ++Characters[F.Code[At - 1].Index];
    }
}

void CallStubs::call(Emitter &E, const vm::Inst &Call, bool SPLags) {
  StringRef StoreReturnAddress = SPLags ? "@SP AM=M+1 M=D" : "@SP A=M M=D";
  if (Sites.lookup({Call.Name, Call.Index}) < 2)
    return Map.call(E, Call, StoreReturnAddress);
  auto WriteStub = [&](Emitter &Stub) {
    Stub.emit(StoreReturnAddress);
    Map.enter(Stub, Call, Role::None);
  };
  E.jumpAndLink(
      Map.shared("$call." + Twine(Call.Index) + "." + hack::symbolFor(Call.Name), WriteStub),
      Role::Call);
}

bool CallStubs::hasStubFor(const vm::Inst &Call, int16_t LastArgument) const {
  return appendsChar(Call) && Characters.lookup(LastArgument) >= 2;
}

void CallStubs::callWith(Emitter &E, const vm::Inst &Call, int16_t LastArgument) {
  StringRef Append = Map.shared("$char", [&](Emitter &Stub) {
    Stub.emit("@SP AM=M+1 M=D @R13 D=M @SP AM=M+1 M=D");
    Map.enter(Stub, Call, Role::None);
  });
  auto WriteStub = [&](Emitter &Stub) {
    Stub.emit("@R13 M=D");
    Stub.constantToD(LastArgument);
    Stub.jump(Append);
  };
  E.jumpAndLink(Map.shared("$char." + Twine(LastArgument), WriteStub), Role::Call);
}
