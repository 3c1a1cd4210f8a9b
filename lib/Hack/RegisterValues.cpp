//===- RegisterValues.cpp - What A and D are known to hold, across blocks ---------------------===//
// A forward data-flow analysis. Each label keeps the facts that hold on all the paths to it that
// have been seen, so its facts only shrink and the search ends.
#include "jackc/Hack/RegisterValues.h"

#include "jackc/Hack/Encoding.h"
#include "jackc/Support/Platform.h"

#include <set>

using namespace jackc;
using namespace jackc::hack;

Constant Constant::loadedBy(const FlowGraph &Graph, size_t At) {
  if (std::optional<uint16_t> Address = knownAddress(Graph[At]))
    return {{}, wrap(*Address)};
  return {Graph[At].Name, 0, Graph.labelNamedBy(At).has_value()};
}

static bool isPlainRam(const std::optional<Constant> &Address) {
  return Address && !Address->IsLabel && Address->Number >= 0 && Address->Number < ScreenBase;
}

/// A variable may lie at any number from 16 up.
static bool mayAlias(const Constant &X, const Constant &Y) {
  return X.isNumber() == Y.isNumber() ? X == Y : std::max(X.Number, Y.Number) >= StaticBase;
}

bool Contents::isCopyOf(const std::optional<Constant> &Address) const {
  return Address && llvm::is_contained(Copies, *Address);
}

std::optional<int16_t> RegisterValues::resultOf(const Inst &I) const {
  if (I.readsM() || (I.readsD() && !D.number()) || (takesY(I.Computes) && !A.number()))
    return std::nullopt;
  return evaluate(I.Computes, D.number().value_or(0), A.number().value_or(0));
}

static void addCopy(Contents &Of, const std::optional<Constant> &Address) {
  constexpr size_t MostCopies = 4;
  if (!isPlainRam(Address) || Of.isCopyOf(Address))
    return;
  if (Of.Copies.size() == MostCopies)
    Of.Copies.erase(Of.Copies.begin());
  Of.Copies.push_back(*Address);
}

static void forgetCopiesAt(Contents &Of, const std::optional<Constant> &Address) {
  llvm::erase_if(Of.Copies, [&](const Constant &Copy) {
    return !isPlainRam(Address) || mayAlias(Copy, *Address);
  });
}

static void applyCompute(RegisterValues &Known, const Inst &I) {
  std::optional<Constant> Address = Known.A.Value;
  bool GivesD = I.Computes == Comp::D || (I.Computes == Comp::M && Known.dEqualsM());
  bool GivesA = I.Computes == Comp::A;
  Contents Result = GivesD ? Known.D : GivesA ? Known.A : Contents();
  if (std::optional<int16_t> Number = Known.resultOf(I))
    Result.Value = Constant{{}, *Number};
  if (I.Computes == Comp::M || I.writesM())
    addCopy(Result, Address);

  if (I.writesM()) {
    forgetCopiesAt(Known.A, Address);
    forgetCopiesAt(Known.D, Address);
  }
  bool IsInD = GivesD || I.writesD(), IsInA = GivesA || I.writesA();
  if (IsInD)
    Known.D = Result;
  if (IsInA)
    Known.A = Result;
  if (I.writesA() || I.writesD())
    Known.AreEqual = IsInA && IsInD;
}

static void apply(RegisterValues &Known, const FlowGraph &Graph, size_t At) {
  if (Graph[At].isCompute())
    return applyCompute(Known, Graph[At]);
  if (Graph[At].isAddress()) {
    Known.A = {Constant::loadedBy(Graph, At), {}};
    Known.AreEqual = false;
  }
}

/// Adds what a jump on D tells, on the path where \p Holds is true of it.
static void assume(RegisterValues &Known, const Inst &Branch, Jump Holds) {
  if (Holds == Jump::JEQ && (Branch.Computes == Comp::D || Branch.writesD()) && !Known.D.Value)
    Known.D.Value = Constant();
}

/// Keeps what \p Other knows too. Returns whether anything was lost.
static bool intersect(Contents &Into, const Contents &Other) {
  size_t Before = Into.Copies.size() + Into.Value.has_value();
  if (!(Into.Value == Other.Value))
    Into.Value.reset();
  llvm::erase_if(Into.Copies, [&](const Constant &Copy) { return !Other.isCopyOf(Copy); });
  return Into.Copies.size() + Into.Value.has_value() != Before;
}

namespace {

class Solver {
public:
  explicit Solver(const FlowGraph &Graph);

  using Visitor = llvm::function_ref<void(size_t, const RegisterValues &)>;
  void visitAll(Visitor Visit);

private:
  bool startsBlock(size_t At) const { return Graph[At].isLabel() || Graph.isEntry(At); }
  void reach(size_t Block, const RegisterValues &Known);
  void walk(size_t Block, Visitor Visit);

  const FlowGraph &Graph;
  llvm::DenseMap<size_t, RegisterValues> AtStart;
  /// Ordered, so that a block is mostly walked after those that lead to it.
  std::set<size_t> Stale;
};

} // namespace

void Solver::reach(size_t Block, const RegisterValues &Known) {
  auto [Entry, Changed] = AtStart.try_emplace(Block, Known);
  RegisterValues &Old = Entry->second;
  Changed |= intersect(Old.A, Known.A);
  Changed |= intersect(Old.D, Known.D);
  Changed |= Old.AreEqual && !Known.AreEqual;
  Old.AreEqual &= Known.AreEqual;
  if (Changed)
    Stale.insert(Block);
}

/// Without \p Visit, passes the block's facts on to those that it leads to.
void Solver::walk(size_t Block, Visitor Visit) {
  RegisterValues Known = AtStart.lookup(Block);
  for (size_t At = Block; At < Graph.size(); ++At) {
    if (At != Block && startsBlock(At))
      return Visit ? void() : reach(At, Known);
    const Inst &I = Graph[At];
    if (Visit && !I.isLabel())
      Visit(At, Known);
    apply(Known, Graph, At);
    if (std::optional<size_t> Target = Graph.targetOf(At); Target && !Visit) {
      RegisterValues Taken = Known;
      assume(Taken, I, I.When);
      reach(*Target, Taken);
    }
    if (I.alwaysJumps())
      return;
    if (I.isJump())
      assume(Known, I, inverse(I.When));
  }
}

Solver::Solver(const FlowGraph &Graph) : Graph(Graph) {
  for (size_t At = 0; At < Graph.size(); ++At)
    if (Graph.isEntry(At))
      reach(At, {});
  while (!Stale.empty())
    walk(Stale.extract(Stale.begin()).value(), nullptr);
}

void Solver::visitAll(Visitor Visit) {
  for (size_t At = 0; At < Graph.size(); ++At)
    if (startsBlock(At) && AtStart.count(At))
      walk(At, Visit);
}

void hack::visitWithValues(const FlowGraph &Graph, Solver::Visitor Visit) {
  Solver(Graph).visitAll(Visit);
}
