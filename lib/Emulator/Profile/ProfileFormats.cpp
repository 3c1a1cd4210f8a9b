//===- ProfileFormats.cpp - A profile for other tools to read ---------------------------------===//
#include "jackc/Emulator/Profile.h"

#include <map>

using namespace jackc;
using namespace jackc::emu;
using llvm::StringRef;

namespace {

/// Callgrind's view: by function, the cost of each line and of each call that it makes. An inlined
/// call is written as one that was made once.
class CallgrindWriter {
public:
  CallgrindWriter(const Profile &P, const SourceManager &Sources) : Sources(Sources) {
    for (const Profile::Sample &S : P.Samples)
      add(S);
    for (const Profile::Call &C : P.Calls)
      if (!C.Site.Function.empty())
        callAt(C.Site, C.Callee).Count += C.Count;
  }

  void print(llvm::raw_ostream &Out) const {
    for (const auto &[Name, F] : Functions) {
      Out << "\nfl=" << F.Path << "\nfn=" << Name << '\n';
      for (auto [Line, Cycles] : F.Lines)
        Out << Line << ' ' << Cycles << '\n';
      for (const auto &[Key, Cost] : F.Calls) {
        auto [Line, Callee] = Key;
        Out << "cfl=" << Functions.at(Callee).Path << "\ncfn=" << Callee << '\n';
        Out << "calls=" << std::max<uint64_t>(Cost.Count, 1) << " 0\n";
        Out << Line << ' ' << Cost.Cycles << '\n';
      }
    }
  }

private:
  struct CallCost {
    uint64_t Count = 0;
    uint64_t Cycles = 0;
  };
  struct Function {
    StringRef Path = "???"; ///< Callgrind's word for a file that is not known.
    std::map<unsigned, uint64_t> Lines;
    std::map<std::pair<unsigned, StringRef>, CallCost> Calls;
  };

  /// Also makes the frame's function, and its file, known.
  unsigned lineOf(const SourceFrame &Frame) {
    Function &F = Functions[Frame.Function];
    Position Where = Sources.position(Frame.Loc);
    if (Where.Line)
      F.Path = Where.Path;
    return Where.Line;
  }

  CallCost &callAt(const SourceFrame &Site, const SourceFrame &Callee) {
    lineOf(Callee);
    return Functions[Site.Function].Calls[{lineOf(Site), Callee.Function}];
  }

  void add(const Profile::Sample &S) {
    Functions[S.Stack.front().Function].Lines[lineOf(S.Stack.front())] += S.Cycles;
    // Readers sum the calls of a function for its total, so only its outermost one may count.
    for (auto Callee = S.Stack.begin(), Site = Callee + 1; Site != S.Stack.end(); Callee = Site++)
      if (std::none_of(Site, S.Stack.end(), [&](const SourceFrame &Outer) {
            return Outer.Function == Callee->Function;
          }))
        callAt(*Site, *Callee).Cycles += S.Cycles;
  }

  const SourceManager &Sources;
  std::map<StringRef, Function> Functions;
};

} // namespace

void emu::printCallgrind(const Profile &P, const SourceManager &Sources, llvm::raw_ostream &Out) {
  Out << "# callgrind format\nversion: 1\ncreator: jackc\npositions: line\nevents: Cycles\n";
  Out << "summary: " << P.cycles() << '\n';
  CallgrindWriter(P, Sources).print(Out);
}

void emu::printFoldedStacks(const Profile &P, llvm::raw_ostream &Out) {
  std::map<std::string, uint64_t> Stacks;
  for (const Profile::Sample &S : P.Samples) {
    std::string Names;
    for (const SourceFrame &Frame : llvm::reverse(S.Stack))
      Names += (llvm::Twine(Names.empty() ? "" : ";") + Frame.Function).str();
    Stacks[Names] += S.Cycles;
  }
  for (const auto &[Names, Cycles] : Stacks)
    Out << Names << ' ' << Cycles << '\n';
}
