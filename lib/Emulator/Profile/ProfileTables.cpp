//===- ProfileTables.cpp - A profile for people to read ---------------------------------------===//
#include "jackc/Emulator/Profile.h"

#include "llvm/Support/Format.h"
#include "llvm/Support/Path.h"

#include <cinttypes>

using namespace jackc;
using namespace jackc::emu;
using llvm::StringRef;

/// Two columns: the cycles, and their share of \p All.
static auto share(uint64_t Cycles, uint64_t All) {
  return llvm::format("%12" PRIu64 " %5.1f%%", Cycles, 100.0 * Cycles / All);
}

static std::string callsOf(const FunctionCost &Cost) {
  if (!Cost.WasInlined)
    return std::to_string(Cost.Calls);
  return Cost.Calls ? std::to_string(Cost.Calls) + "+inlined" : "inlined";
}

static void printFunctions(const Profile &P, size_t Rows, llvm::raw_ostream &Out) {
  uint64_t All = P.cycles(), Rest = All;
  std::vector<FunctionCost> Costs = P.byFunction();
  Out << "        self              total                  calls  function\n";
  for (const FunctionCost &Cost : llvm::ArrayRef<FunctionCost>(Costs).take_front(Rows)) {
    Out << share(Cost.Self, All) << share(Cost.Total, All) << llvm::right_justify(callsOf(Cost), 15)
        << "  " << Cost.Name << '\n';
    Rest -= Cost.Self;
  }
  if (Costs.size() > Rows)
    (Out << share(Rest, All)).indent(36) << '(' << Costs.size() - Rows << " more)\n";
}

static void printLines(const Profile &P, const SourceManager &Sources, size_t Rows,
                       llvm::raw_ostream &Out) {
  uint64_t All = P.cycles();
  std::vector<LineCost> Costs = P.byLine(Sources);
  llvm::erase_if(Costs, [](const LineCost &Cost) { return Cost.WithOS == 0; });
  if (Costs.empty())
    return;
  Out << "\n        self        with the OS         line\n";
  for (const LineCost &Cost : llvm::ArrayRef<LineCost>(Costs).take_front(Rows)) {
    Position Where = Sources.position(Cost.Loc);
    std::string Name =
        (llvm::sys::path::filename(Where.Path) + ":" + llvm::Twine(Where.Line)).str();
    StringRef Text = Sources.lineAt(Cost.Loc).trim();
    Out << share(Cost.Self, All) << share(Cost.WithOS, All) << "  " << llvm::left_justify(Name, 17)
        << ' ' << Text << '\n';
  }
}

void emu::printProfile(const Profile &P, const SourceManager &Sources, unsigned Rows,
                       llvm::raw_ostream &Out) {
  Out << "Profile of " << P.cycles() << " cycles\n\n";
  printFunctions(P, Rows ? Rows : SIZE_MAX, Out);
  printLines(P, Sources, Rows ? Rows : SIZE_MAX, Out);
}
