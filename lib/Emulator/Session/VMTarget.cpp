//===- VMTarget.cpp - The landmarks of VM code ------------------------------------------------===//
#include "jackc/Emulator/Target.h"
#include "jackc/Emulator/VMEngine.h"

using namespace jackc;
using namespace jackc::emu;

Target emu::targetOf(const VMCode &Code) {
  hack::Frame Standard;
  Standard.What = hack::Frame::Kind::Standard;

  Target Result;
  for (const vm::Function &F : Code.module().Functions) {
    if (!F.IsObserved)
      continue;
    uint32_t Begin = Code.entryOf(F), End = Begin;
    while (Code.functionAt(End) == &F)
      ++End;
    Result.observe(F.Name, Begin, End, Standard);
  }
  llvm::ArrayRef<VMCommand> Commands = Code.commands();
  for (uint32_t At = 0; At < Commands.size(); ++At)
    if (Commands[At].What == VMCommand::Kind::Goto && Commands[At].Target == At)
      Result.Landmarks.push_back({Landmark::Kind::Halt, At, At + 1, {}});

  Result.CreateScout = [&Code] { return std::make_unique<VMEngine>(Code); };
  Result.NextAccess = [&Code](const Machine &M) { return Code.addressUsed(M); };
  return Result;
}
