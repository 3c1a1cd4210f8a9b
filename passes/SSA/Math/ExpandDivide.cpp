//===- ExpandDivide.cpp - Special routines for hot divisions ----------------------------------===//
// Before: %q = call @Math.divide(%x, 16)          After: %q = call @Math:quotientBy16(%x)
//
// Jack has no remainder, so programs write x - (x / y) * y. That needs no multiplication.
#include "../Simplify.h"
#include "Division.h"

#include "jackc/Pass/Pass.h"
#include "jackc/SSA/Builtins.h"
#include "jackc/SSA/Frequency.h"
#include "jackc/SSA/Ranges.h"
#include "jackc/SSA/Uses.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/MathExtras.h"

using namespace jackc;
using namespace jackc::ssa;

/// A routine has up to 300 words, so only calls that run this often get one, and only so many.
static constexpr double MinFrequency = 10;
static constexpr size_t MaxRoutines = 16;

/// Of the general routine.
static constexpr unsigned GeneralWords = 80;

namespace {

struct Candidate {
  CallSite Site;
  Range Dividend, Divisor;
  double Frequency;
  /// The multiplication by the divisor that is the quotient's only use, or NoId.
  ValueId Product;

  /// The size of its routine, once ranges have pruned that.
  unsigned estimateWords() const {
    constexpr unsigned WordsPerBit = 11, WordsForSign = 35;
    if (!Divisor.constant() || Divisor.Low < 2 || Dividend.isEmpty())
      return GeneralWords + 1;
    int Largest = std::max(-Dividend.Low, +Dividend.High) / Divisor.Low;
    return WordsPerBit * llvm::Log2_32_Ceil(Largest + 1) + (Dividend.Low < 0 ? WordsForSign : 0);
  }
};

class Expander {
public:
  Expander(Module &M, PassContext &Pass) : M(M), Pass(Pass), Routines(M, Pass.Ctx) {}

  void run(const CallGraph &Calls) {
    Ranges Known(M);
    std::vector<double> Frequencies = estimateFunctionFrequencies(M, Calls);
    for (FunctionId Id = 0; Id < M.Functions.size(); ++Id)
      if (llvm::any_of(Calls.callees(Id), [&](FunctionId Callee) {
            return builtinOf(M.Functions[Callee]) == Builtin::Divide;
          }))
        findCandidates(Id, Known, Frequencies[Id]);
    llvm::stable_sort(Candidates, [](auto &A, auto &B) { return A.Frequency > B.Frequency; });
    std::vector<bool> Changed(M.Functions.size());
    for (const Candidate &C : Candidates)
      Changed[C.Site.Caller] = true;
    llvm::erase_if(Candidates, [&](const Candidate &C) { return fold(C); });
    unsigned Words = 0;
    for (const Candidate &C : Candidates)
      Words += C.estimateWords();
    for (const Candidate &C : Candidates)
      if (Words <= GeneralWords || deservesRoutine(C))
        callRoutine(C);
      else
        Pass.missed(M.Functions[C.Site.Caller][C.Site.Call].From,
                    "this division is left to the general routine");
    for (FunctionId Id = 0; Id < Changed.size(); ++Id)
      if (Changed[Id])
        simplify(M.Functions[Id]);
  }

private:
  void findCandidates(FunctionId Id, const Ranges &Known, double Calls) {
    const Function &F = M.Functions[Id];
    BlockFrequencies Frequency(F);
    Users UsersOf(F);
    for (ValueId V = 0; V < F.Values.size(); ++V) {
      if (F[V].Parent == NoId || builtinCalledBy(M, F[V]) != Builtin::Divide)
        continue;
      ValueId User = UsersOf[V].size() == 1 ? UsersOf[V][0] : NoId;
      bool IsRemainder = User != NoId && builtinCalledBy(M, F[User]) == Builtin::Multiply &&
                         llvm::is_contained(F[User].Operands, F[V].Operands[1]);
      Candidates.push_back({{Id, V},
                            Known.ofOperand(Id, V, 0),
                            Known.ofOperand(Id, V, 1),
                            F.PrefersSize ? 0 : Calls * Frequency[F[V].Parent],
                            IsRemainder ? User : NoId});
    }
  }

  static void become(Inst &I, Op Opcode, llvm::ArrayRef<ValueId> Operands, int32_t Imm = 0) {
    I.Opcode = Opcode;
    I.Operands.assign(Operands.begin(), Operands.end());
    I.Imm = Imm;
  }

  /// The divisions that need no call at all.
  bool fold(const Candidate &C) {
    Function &F = M.Functions[C.Site.Caller];
    ValueId V = C.Site.Call, X = F[V].Operands[0], Zero = F.constant(0);
    std::optional<int16_t> Divisor = C.Divisor.constant();
    std::optional<int16_t> Result = quotient(C.Dividend, C.Divisor).constant();
    if (Result && (C.Divisor.Low > 0 || C.Divisor.High < 0)) {
      ValueId Value = F.constant(*Result);
      become(F[V], Op::Add, {Value, Zero});
    } else if (std::abs(Divisor.value_or(0)) == 1) {
      become(F[V], Divisor == 1 ? Op::Add : Op::Sub, {Zero, X});
    } else if (C.Product != NoId && Divisor > 0 && llvm::isPowerOf2_32(*Divisor) &&
               C.Dividend.isNonNegative()) {
      ValueId Mask = F.constant(-*Divisor);
      become(F[V], Op::And, {X, Mask});
      become(F[C.Product], Op::Add, {V, Zero});
    } else {
      return false;
    }
    Pass.count("divisions folded");
    return true;
  }

  bool deservesRoutine(const Candidate &C) const {
    // For a quotient by anything at all, the general routine is as good.
    bool Gains = C.Divisor.High >= 2 && (C.Divisor.Low > 0 || C.Product != NoId);
    return Gains && C.Frequency >= MinFrequency &&
           Routines.size() < MaxRoutines >> Pass.sizePressure();
  }

  void callRoutine(const Candidate &C) {
    const Inst Call = M.Functions[C.Site.Caller][C.Site.Call];
    Division Which{C.Divisor.constant(), C.Product != NoId,
                   C.Dividend.isNonNegative() && C.Divisor.Low > 0};
    FunctionId Multiply = Which.GivesRemainder ? M.Functions[C.Site.Caller][C.Product].Imm : NoId;
    FunctionId Routine = Routines.get(Which, Call.Imm, Multiply);
    Function &F = M.Functions[C.Site.Caller];
    become(F[C.Site.Call], Op::Call,
           llvm::ArrayRef<ValueId>(Call.Operands).drop_back(!!Which.Divisor), Routine);
    if (Which.GivesRemainder)
      become(F[C.Product], Op::Sub, {Call.Operands[0], C.Site.Call});
    Pass.count("divisions given a routine");
    Pass.remark(Call.From, "this division calls " + M.Functions[Routine].Name);
  }

  Module &M;
  PassContext &Pass;
  DivisionRoutines Routines;
  std::vector<Candidate> Candidates;
};

} // namespace

static void expandDivisions(Module &M, PassContext &Pass) {
  if (llvm::any_of(M.Functions, [](const Function &F) { return builtinOf(F) == Builtin::Divide; }))
    Expander(M, Pass).run(CallGraph(M));
}

static RegisterPass Reg("expand-divide", "Fold divisions, and give hot ones routines of their own",
                        expandDivisions);
