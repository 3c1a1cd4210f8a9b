//===- LinkQuestions.cpp - Answer the OS's questions about the program ------------------------===//
// Before: if (Target.usesOutput()) { do Target.storeFont(font); }
// After: nothing, or the stores.
// This is how a program goes without the tables and start-up code that it has no use for, at every
// level.
#include "../VM/Peephole.h"
#include "Link.h"

#include "jackc/Compiler/BundledOS.h"
#include "jackc/VM/Runtime.h"

#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/MathExtras.h"

using namespace jackc;
using namespace jackc::link;
using namespace jackc::vm;
using llvm::StringRef;

static auto stateOf(const Facts &Known) {
  return std::make_tuple(Known.UsesOutput, Known.DrawsShapes, Known.AllocatesMemory,
                         Known.FreesMemory, Known.MultipliesVariables, Known.ErrorCodes);
}

bool Facts::learnFrom(const Function &F) {
  auto Before = stateOf(*this);
  const Inst *Previous = nullptr;
  for (const Inst &I : F.Code) {
    StringRef Callee = I.is(Op::Call) ? I.Name : "";
    UsesOutput |= Callee == runtime::PrintChar || Callee == runtime::Println ||
                  Callee == runtime::BackSpace || Callee == runtime::MoveCursor;
    DrawsShapes |= Callee.startswith("Screen.draw");
    AllocatesMemory |= Callee == "Memory.alloc";
    FreesMemory |= Callee == "Memory.deAlloc";
    bool FollowsConstant = Previous && Previous->isPush(Segment::Constant);
    MultipliesVariables |= Callee == "Math.multiply" && !FollowsConstant;
    if (Callee == runtime::Error && HasBundledSys) {
      if (FollowsConstant && Previous->Index < BriefErrorCodes)
        ErrorCodes |= 1U << Previous->Index;
      else
        UsesOutput = true;
    }
    Previous = &I;
  }
  return stateOf(*this) != Before;
}

/// Booleans are 0 and -1.
static int answer(StringRef Question, const Facts &Known) {
  // Under this many spins a millisecond, the loop around Sys.spin would add over 5% at -O0.
  constexpr uint64_t FewSpins = 4000;
  uint64_t Spins =
      std::max<uint64_t>(llvm::divideNearest(Known.ClockHertz, 1000 * runtime::CyclesPerSpin), 1);
  uint64_t Rounds = std::min<uint64_t>(llvm::divideCeil(Spins, INT16_MAX), INT16_MAX);
  uint64_t SpinsPerRound = std::min<uint64_t>(Spins / Rounds, INT16_MAX);
  uint64_t LongSpin = INT16_MAX / SpinsPerRound;
  // A program that never allocates may think the whole heap is its own, and its own Sys.init may
  // multiply before Math.init.
  bool HasRoomForSquares = Known.MultipliesVariables && !Known.UsesOutput &&
                           Known.AllocatesMemory && Known.HasBundledMemory && Known.HasBundledSys;

  return llvm::StringSwitch<int>(Question)
      .Case("hasBundledMemory", -Known.HasBundledMemory)
      .Case("allocatesMemory", -Known.AllocatesMemory)
      .Case("freesMemory", -Known.FreesMemory)
      .Case("drawsShapes", -Known.DrawsShapes)
      .Case("usesOutput", -Known.UsesOutput)
      .Case("hasRoomForSquares", -HasRoomForSquares)
      .Case("hasSlowClock", -(Spins < FewSpins))
      .Case("roundsPerMillisecond", Rounds)
      .Case("spinsPerRound", SpinsPerRound)
      .Case("millisecondsPerLongSpin", LongSpin)
      .Case("longSpin", LongSpin * SpinsPerRound);
}

/// The table's address is on the stack. This takes a quarter of the commands that Jack would.
static void storeFont(Origin From, Body &Out) {
  Out.push_back(Inst::pop(Segment::Pointer, 1, From));
  for (size_t Index = 0; Index < font::words().size(); ++Index) {
    Out.push_back(Inst::push(Segment::Constant, font::words()[Index], From));
    Out.push_back(Inst::pop(Segment::That, Index, From));
  }
  Out.push_back(Inst::push(Segment::Constant, 0, From));
}

/// A yes or no is always the whole condition of an `if`, and becomes a jump or nothing.
static Body replaceQuestions(const Body &In, const Facts &Known) {
  Body Out;
  for (auto I = In.begin(); I != In.end(); ++I) {
    if (!I->is(Op::Call) || classOf(I->Name) != QuestionClass) {
      Out.push_back(*I);
      continue;
    }
    StringRef Question = I->Name.split('.').second;
    if (Question == "storeFont") {
      storeFont(I->From, Out);
      continue;
    }
    if (Question == "drawError") {
      drawError(Known.ErrorCodes, I->From, Out);
      continue;
    }
    int Answer = answer(Question, Known);
    if (std::next(I)->is(Op::IfGoto)) {
      ++I;
      if (Answer != 0)
        Out.push_back(Inst::flow(Op::Goto, I->Name, I->From));
    } else {
      assert(Answer >= 0 && "not a number");
      Out.push_back(Inst::push(Segment::Constant, Answer, I->From));
    }
  }
  return Out;
}

Body link::answerQuestions(const Body &Code, const Facts &Known) {
  return withoutUnreachable(replaceQuestions(Code, Known));
}
