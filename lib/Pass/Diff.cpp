//===- Diff.cpp - What a pass did to a function -----------------------------------------------===//
// Lines are aligned by Myers's algorithm. SSA needs more, since removing one value renumbers all
// that follow: its lines are aligned without their numbers, the aligned definitions say which old
// name became which new one, and a line has changed only if it differs under that renaming.
#include "jackc/Pass/Diff.h"

#include "llvm/ADT/Hashing.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace jackc {
namespace {

using Keys = ArrayRef<hash_code>;
/// The indices of an old and a new line that go together.
using Pair = std::pair<int, int>;

/// Reach[D][K + D] is the furthest old line on diagonal K = old - new that D edits get to.
using Frontiers = std::vector<std::vector<int>>;

/// The diagonal from which the best path of \p D edits steps onto \p K.
int previousDiagonal(const Frontiers &Reach, int D, int K) {
  const std::vector<int> &Last = Reach[D - 1];
  bool Inserts = K == -D || (K != D && Last[K + D - 2] < Last[K + D]);
  return Inserts ? K + 1 : K - 1;
}

/// The old line at which the best path of \p D edits enters diagonal \p K.
int entryOf(const Frontiers &Reach, int D, int K) {
  if (D == 0)
    return 0;
  int From = previousDiagonal(Reach, D, K);
  return Reach[D - 1][From + D - 1] + (From < K);
}

std::vector<Pair> traceBack(const Frontiers &Reach, int K) {
  std::vector<Pair> Pairs;
  for (int D = Reach.size() - 1; D >= 0; --D) {
    for (int X = Reach[D][K + D] - 1, Entry = entryOf(Reach, D, K); X >= Entry; --X)
      Pairs.emplace_back(X, X - K);
    if (D > 0)
      K = previousDiagonal(Reach, D, K);
  }
  std::reverse(Pairs.begin(), Pairs.end());
  return Pairs;
}

/// A longest common subsequence, or none where the two differ too much for a diff to be of use.
std::vector<Pair> align(Keys Old, Keys New) {
  constexpr int MaxEdits = 2000;
  if (Old.empty() || New.empty())
    return {};
  int OldSize = Old.size(), NewSize = New.size();
  Frontiers Reach;
  for (int D = 0; D <= MaxEdits; ++D) {
    Reach.emplace_back(2 * D + 1);
    for (int K = -D; K <= D; K += 2) {
      int X = entryOf(Reach, D, K);
      while (X < OldSize && X - K < NewSize && Old[X] == New[X - K])
        ++X;
      Reach[D][K + D] = X;
      if (X == OldSize && X - K == NewSize)
        return traceBack(Reach, K);
    }
  }
  return {};
}

/// \p Text, with each value (`%sum.2`) and block (`b3`) replaced by what \p Rename makes of it.
std::string renamed(StringRef Text, function_ref<StringRef(StringRef)> Rename) {
  std::string Result;
  while (!Text.empty()) {
    StringRef Word = Text.take_front(std::max<size_t>(1, Text.find_first_of(" ,:()[]")));
    bool IsBlock = Word.size() > 1 && Word[0] == 'b' && isDigit(Word[1]);
    Result += IsBlock || Word[0] == '%' ? Rename(Word) : Word;
    Text = Text.drop_front(Word.size());
  }
  return Result;
}

std::vector<hash_code> keysOf(const Section &Code, IR Form, bool WithOrigins) {
  std::vector<hash_code> Hashes;
  auto Unnumbered = [](StringRef Name) { return Name.take_front(); };
  for (const Line &L : Code.Lines)
    Hashes.push_back(hash_combine(Form == IR::SSA ? renamed(L.Text, Unnumbered) : L.Text,
                                  WithOrigins ? L.From : Origin::None));
  return Hashes;
}

/// Origins tell one `add` from another. Between the lines that they align, the text alone decides.
std::vector<Pair> align(const Section &Old, const Section &New, IR Form) {
  std::vector<Pair> Anchors = align(keysOf(Old, Form, true), keysOf(New, Form, true));
  Anchors.emplace_back(Old.Lines.size(), New.Lines.size());
  std::vector<hash_code> OldKeys = keysOf(Old, Form, false), NewKeys = keysOf(New, Form, false);

  std::vector<Pair> Pairs;
  int OldStart = 0, NewStart = 0;
  for (auto [X, Y] : Anchors) {
    for (Pair P : align(Keys(OldKeys).slice(OldStart, X - OldStart),
                        Keys(NewKeys).slice(NewStart, Y - NewStart)))
      Pairs.emplace_back(OldStart + P.first, NewStart + P.second);
    Pairs.emplace_back(X, Y);
    OldStart = X + 1;
    NewStart = Y + 1;
  }
  Pairs.pop_back();
  return Pairs;
}

/// The value or block that an SSA line defines, if any.
StringRef definedBy(StringRef Text) {
  return Text.trim().take_until([](char C) { return C == ' ' || C == ':'; });
}

void dropChangedOperands(std::vector<Pair> &Pairs, const Section &Old, const Section &New) {
  StringMap<StringRef> NewNames;
  for (auto [X, Y] : Pairs)
    NewNames[definedBy(Old.Lines[X].Text)] = definedBy(New.Lines[Y].Text);
  auto Rename = [&](StringRef Name) { return NewNames.count(Name) ? NewNames[Name] : Name; };
  erase_if(Pairs, [&](Pair P) {
    return renamed(Old.Lines[P.first].Text, Rename) != New.Lines[P.second].Text;
  });
}

} // namespace

std::vector<Edit> diff(const Section &Old, const Section &New, IR Form) {
  std::vector<Pair> Pairs = align(Old, New, Form);
  if (Form == IR::SSA)
    dropChangedOperands(Pairs, Old, New);
  Pairs.emplace_back(Old.Lines.size(), New.Lines.size());

  std::vector<Edit> Edits;
  Pair Next = {0, 0};
  for (auto [X, Y] : Pairs) {
    Edits.insert(Edits.end(), X - Next.first, Edit::Remove);
    Edits.insert(Edits.end(), Y - Next.second, Edit::Insert);
    Edits.push_back(Edit::Keep);
    Next = {X + 1, Y + 1};
  }
  Edits.pop_back();
  return Edits;
}

void printDiff(const Section &Old, const Section &New, IR Form, raw_ostream &Out) {
  size_t X = 0, Y = 0;
  for (Edit Step : diff(Old, New, Form)) {
    Out << static_cast<char>(Step) << (Step == Edit::Remove ? Old.Lines[X] : New.Lines[Y]).Text
        << '\n';
    X += Step != Edit::Insert;
    Y += Step != Edit::Remove;
  }
}

std::vector<Change> changesBetween(const Listing &Old, const Listing &New) {
  static const Section Nothing;
  StringMap<const Section *> Unmatched;
  for (const Section &Before : Old)
    Unmatched[Before.Name] = &Before;

  std::vector<Change> Changes;
  for (const Section &After : New) {
    const Section *Before = Unmatched.lookup(After.Name);
    Unmatched.erase(After.Name);
    if (!After.hasSameText(Before ? *Before : Nothing))
      Changes.push_back({Before ? *Before : Nothing, After});
  }
  for (const Section &Before : Old)
    if (Unmatched.count(Before.Name) && !Before.Lines.empty())
      Changes.push_back({Before, Nothing});
  return Changes;
}

} // namespace jackc
