//===- Outline.cpp - Make a routine of a sequence that stands many times ----------------------===//
// Before, three times:  @5 D=M @6 D=D+M @7 A=D+M D=M @8 M=D
// After, three times:   @back D=A @$outlined.0 0;JMP (back)
//
// The return address travels in D, so a sequence must not need what D held. It may leave a result
// there, and may hold conditional jumps, as it keeps nothing on a stack. A sequence that ends in a
// call passes its own return address on, so that all of its words but the call's are saved.
#include "../Backend/Labels.h"
#include "SharedCode.h"

#include "jackc/Pass/Pass.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/MapVector.h"

#include <queue>

using namespace jackc;
using namespace jackc::hack;

namespace {

constexpr unsigned CallWords = 4;
constexpr unsigned MaxLength = 64;

struct Candidate {
  /// Without the call that follows each of the places, if EndsInCall.
  unsigned Length;
  bool EndsInCall;
  std::vector<unsigned> Starts;

  unsigned span() const { return Length + (EndsInCall ? CallWords : 0); }
  int saving() const {
    constexpr int RoutineWords = 5, ThunkWords = 6;
    return int(Starts.size()) * (int(span()) - int(CallWords)) - int(Length) -
           (EndsInCall ? ThunkWords : RoutineWords);
  }
  bool operator<(const Candidate &Other) const { return saving() < Other.saving(); }
};

class Outliner {
public:
  Outliner(Assembly &Asm, PassContext &Pass) : Asm(Asm), Pass(Pass) {
    // Every routine begins with a label, which no sequence crosses.
    for (const Routine &R : Asm.Routines) {
      if (R.PrefersSize)
        llvm::append_range(Code, R.Code);
      FirstNumber += R.Name.startswith(Prefix);
    }
    Code.insert(Code.end(), CallWords + 1, Inst::label({}, Origin::None));
    IsTaken.resize(Code.size());
    ReplacedBy.resize(Code.size(), NotReplaced);
  }

  void run() {
    std::vector<unsigned> Starts;
    for (unsigned At = 0; At < Code.size(); ++At)
      if (Code[At].isAddress() && lengthToSetD(At) != 0)
        Starts.push_back(At);
    explore(Starts, 0);
    choose();
    rewrite();
  }

private:
  static constexpr llvm::StringLiteral Prefix = "$outlined.";
  static constexpr unsigned NotReplaced = ~0U;

  /// The instructions from \p At up to the first that sets D. 0 if they need what D held, which a
  /// call replaces by its return address.
  unsigned lengthToSetD(unsigned At) const {
    for (unsigned End = At; canMove(End) && End - At < MaxLength; ++End) {
      if (Code[End].readsD() || Code[End].isJump())
        return 0;
      if (Code[End].writesD())
        return End - At + 1;
    }
    return 0;
  }

  bool canMove(unsigned At) const {
    const Inst &I = Code[At];
    return !I.isLabel() && !I.alwaysJumps() && I.Acts == Role::None;
  }

  /// `@back D=A @callee 0;JMP (back)`
  bool isCall(unsigned At) const {
    return Code[At].What == Inst::Kind::Symbol && Code[At + 1].To == Dest::D &&
           Code[At + 1].Computes == Comp::A && Code[At + 2].What == Inst::Kind::Symbol &&
           Code[At + 3].Acts == Role::Call && Code[At + 3].alwaysJumps() &&
           Code[At + 4].isLabel() && Code[At + 4].Name == Code[At].Name;
  }

  void propose(Candidate C) {
    if (C.saving() > 0)
      Queue.push(std::move(C));
  }

  /// All of \p Starts agree in their first \p Length instructions.
  void explore(llvm::ArrayRef<unsigned> Starts, unsigned Length) {
    Candidate Plain{Length, false, {}};
    llvm::MapVector<uint64_t, std::vector<unsigned>> ByNext, ByCallee;
    for (unsigned Start : Starts) {
      unsigned End = Start + Length;
      // The return sets A, so what follows must set it too.
      if (Code[End].isAddress() && Length >= lengthToSetD(Start))
        Plain.Starts.push_back(Start);
      if (isCall(End))
        ByCallee[Keys(Code[End + 2])].push_back(Start);
      else if (canMove(End) && Length < MaxLength)
        ByNext[Keys(Code[End])].push_back(Start);
    }
    propose(std::move(Plain));
    for (auto &Group : ByCallee)
      propose({Length, true, std::move(Group.second)});
    for (auto &Group : ByNext)
      if (Group.second.size() > 1)
        explore(Group.second, Length + 1);
  }

  /// Drops the places that overlap each other, or a sequence that was chosen.
  void dropOverlaps(Candidate &C) const {
    unsigned Free = 0;
    llvm::erase_if(C.Starts, [&](unsigned Start) {
      if (Start < Free || IsTaken.find_first_in(Start, Start + C.span()) >= 0)
        return true;
      Free = Start + C.span();
      return false;
    });
  }

  void choose() {
    while (!Queue.empty()) {
      Candidate Best = Queue.top();
      Queue.pop();
      int Promised = Best.saving();
      dropOverlaps(Best);
      if (Best.saving() < Promised) {
        propose(std::move(Best));
        continue;
      }
      for (unsigned Start : Best.Starts) {
        IsTaken.set(Start, Start + Best.span());
        ReplacedBy[Start] = Chosen.size();
      }
      Pass.count("words saved", Best.saving());
      Chosen.push_back(std::move(Best));
    }
  }

  llvm::StringRef nameOf(unsigned Index) const {
    return Pass.Ctx.intern(Prefix + llvm::Twine(FirstNumber + Index));
  }

  Routine makeRoutine(unsigned Index) const {
    constexpr Origin None = Origin::None;
    const Candidate &C = Chosen[Index];
    Inst Slot = Inst::number(backend::OutlinedReturn, None, "return address");
    Routine R;
    R.Name = nameOf(Index);
    R.Code = {Inst::label(R.Name, None), Slot, Inst::compute(Dest::M, Comp::D, None)};
    for (unsigned I = 0; I < C.Length; ++I)
      R.Code.push_back(anonymous(Code[C.Starts.front() + I]));
    R.Code.insert(R.Code.end(),
                  {Slot, Inst::compute(C.EndsInCall ? Dest::D : Dest::A, Comp::M, None)});
    if (C.EndsInCall)
      R.Code.push_back(anonymous(Code[C.Starts.front() + C.Length + 2]));
    R.Code.push_back(Inst::jump(Comp::Zero, Jump::JMP, None));
    return R;
  }

  void appendCall(unsigned At, std::vector<Inst> &Out) {
    const Candidate &C = Chosen[ReplacedBy[At]];
    llvm::StringRef Name = nameOf(ReplacedBy[At]);
    if (C.EndsInCall) {
      Out.insert(Out.end(), &Code[At + C.Length], &Code[At + C.span()]);
      Out[Out.size() - 2].Name = Name;
      return;
    }
    Origin From = Code[At + C.Length - 1].From;
    llvm::StringRef Back = Pass.Ctx.intern(Name + "$ret." + llvm::Twine(At));
    Out.insert(Out.end(), {Inst::symbol(Back, From), Inst::compute(Dest::D, Comp::A, From),
                           Inst::symbol(Name, From), Inst::jump(Comp::Zero, Jump::JMP, From),
                           Inst::label(Back, From)});
  }

  void rewrite() {
    unsigned At = 0;
    for (Routine &R : Asm.Routines) {
      if (!R.PrefersSize)
        continue;
      unsigned End = At + R.Code.size();
      R.Code.clear();
      for (; At < End; ++At) {
        if (ReplacedBy[At] != NotReplaced)
          appendCall(At, R.Code);
        else if (!IsTaken[At])
          R.Code.push_back(Code[At]);
      }
    }
    for (unsigned Index = 0; Index < Chosen.size(); ++Index)
      Asm.Routines.push_back(makeRoutine(Index));
  }

  Assembly &Asm;
  PassContext &Pass;
  InstKeys Keys;
  unsigned FirstNumber = 0;
  /// Of all the routines that prefer size, end to end.
  std::vector<Inst> Code;
  llvm::BitVector IsTaken;
  std::vector<unsigned> ReplacedBy;
  std::priority_queue<Candidate> Queue;
  std::vector<Candidate> Chosen;
};

} // namespace

static void outline(Assembly &Asm, PassContext &Pass) { Outliner(Asm, Pass).run(); }

static RegisterPass Reg("outline", "Make routines of repeated sequences, for size", outline);
