//===- Tables.cpp - Data in a ROM that cannot be read -----------------------------------------===//
// A table is code that adds up the differences between its entries:
//
//   @2  D=D-A      5
//   @8  D=D+A      7
//   @back  0;JMP  -1
//
// Entered at any line with -1 in D, it leaves that entry in D, for two words an entry. An entry
// that is -1 jumps back at once, so the time to fetch one is its distance from the next -1.
#include "Backend.h"
#include "Labels.h"

#include "jackc/Support/Platform.h"

using namespace jackc::hack;

namespace jackc::backend {

static constexpr llvm::StringLiteral Back = "$fetched";

static Routine emitTable(const ssa::Table &Entries, llvm::StringRef Label) {
  constexpr Origin None = Origin::None;
  std::vector<Inst> Backward;
  int16_t Following = -1;
  // Whether the lines that follow negate what they are entered with.
  bool Negates = false;
  auto AddLine = [&](int16_t Entry) {
    int16_t Step = wrap(Negates ? Following - Entry : Entry - Following);
    Following = Entry;
    if (Entry == -1) {
      Backward.insert(Backward.end(), {Inst::jump(Comp::Zero, Jump::JMP, None), //
                                       Inst::symbol(Back, None)});
      Negates = false;
    } else if (Step == INT16_MIN) {
      // No A-instruction holds this step, but 32766 - D makes it from -1.
      Backward.insert(Backward.end(), {Inst::compute(Dest::D, Comp::AMinusD, None),
                                       Inst::number(INT16_MAX - 1, None)});
      Negates = !Negates;
    } else {
      Backward.insert(Backward.end(),
                      {Inst::compute(Dest::D, Step < 0 ? Comp::DMinusA : Comp::DPlusA, None),
                       Inst::number(std::abs(Step), None)});
    }
  };
  if (Entries.empty() || Entries.back() != -1)
    AddLine(-1);
  for (int16_t Entry : llvm::reverse(Entries))
    AddLine(Entry);
  Backward.push_back(Inst::label(Label, None));

  Routine Table;
  Table.Name = Label;
  Table.Code.assign(Backward.rbegin(), Backward.rend());
  return Table;
}

std::vector<Routine> emitTables(llvm::ArrayRef<ssa::Table> Tables, const llvm::BitVector &IsUsed,
                                Context &Ctx) {
  std::vector<Routine> Routines;
  for (unsigned Index : IsUsed.set_bits())
    Routines.push_back(emitTable(Tables[Index], tableLabel(Ctx, Index)));
  if (Routines.empty())
    return Routines;

  Routine &Return = Routines.emplace_back();
  Return.Name = Back;
  Return.Code = {Inst::label(Back, Origin::None),
                 Inst::number(FetchReturn, Origin::None, "return address"),
                 Inst::compute(Dest::A, Comp::M, Origin::None),
                 Inst::jump(Comp::Zero, Jump::JMP, Origin::None)};
  return Routines;
}

} // namespace jackc::backend
