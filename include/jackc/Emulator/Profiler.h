//===- Profiler.h - Count a run's cycles by call stack ----------------------------------------===//
//   CodeMap Map(Rom, Ctx);
//   Profiler Counts(Map);
//   Target Program = targetOf(Rom);
//   auto Cpu = createTracer(Rom.Words, Program.traps(), Map, Counts);
//   Session(*Cpu, Program, {}).run(Limit);
//   Profile Result = Counts.profile();
#pragma once

#include "jackc/Emulator/CallStack.h"
#include "jackc/Emulator/Profile.h"

#include <deque>

namespace jackc::emu {

class Profiler final : public FlowObserver {
public:
  /// \p Start is the PC at which the run begins.
  explicit Profiler(const CodeMap &Map, uint32_t Start = 0);

  void ran(const Stretch &Code) override;
  Profile profile() const;

private:
  struct Node;

  /// The calls from one place to one routine.
  struct Edge {
    Node *Callee = nullptr;
    uint64_t Count = 0;
  };
  struct Word {
    /// How many more times it ran than the word before it.
    int64_t Rise = 0;
    /// The cycles of shared code that it jumped to.
    uint64_t Borrowed = 0;
    Edge *LastCall = nullptr;
  };
  /// A routine, as called along one path from the start of the program.
  struct Node {
    const hack::RoutineInfo *Routine = nullptr;
    Node *Parent = nullptr;
    uint32_t CallSite = 0;
    /// How many different functions the path has.
    unsigned Functions = 0;
    /// One more than the routine has.
    std::vector<Word> Words;

    Word &at(uint32_t PC) { return Words[PC - Routine->Begin]; }
  };

  void enter();
  Edge &edgeFor(Node *Parent, uint32_t CallSite, const hack::RoutineInfo &Routine);
  Node &nodeFor(Node *Parent, uint32_t CallSite, const hack::RoutineInfo &Routine);
  Backtrace callersOf(const Node *Parent, uint32_t CallSite) const;
  void addSamples(const Node &N, Profile &Into) const;

  const CodeMap &Map;
  CallStack Stack;
  std::deque<Node> Nodes;
  /// The node of each frame of Stack, and then any that are left from deeper calls.
  std::vector<Node *> Path;
  Node *Current = nullptr;
  /// By the caller, the call site and the callee's address.
  llvm::DenseMap<std::tuple<Node *, uint32_t, uint32_t>, std::unique_ptr<Edge>> Edges;
};

} // namespace jackc::emu
