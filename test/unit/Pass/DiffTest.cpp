//===- DiffTest.cpp - Diffs are right, and as short as can be ---------------------------------===//
#include "jackc/Pass/Diff.h"

#include <catch2/catch.hpp>

#include <random>

using namespace jackc;
using Texts = std::vector<std::string>;

static Section sectionOf(const Texts &Lines, const char *Name = "f") {
  Section Code{Name, {}};
  for (const std::string &Text : Lines)
    Code.Lines.push_back({Text, Origin::None, {}});
  return Code;
}

static std::string marksOf(const Texts &Old, const Texts &New, IR Form = IR::VM) {
  std::string Marks;
  for (Edit Step : diff(sectionOf(Old), sectionOf(New), Form))
    Marks += static_cast<char>(Step);
  return Marks;
}

static size_t longestCommon(const Texts &Old, const Texts &New) {
  std::vector Best(Old.size() + 1, std::vector<size_t>(New.size() + 1));
  for (size_t X = 0; X < Old.size(); ++X)
    for (size_t Y = 0; Y < New.size(); ++Y)
      Best[X + 1][Y + 1] =
          Old[X] == New[Y] ? Best[X][Y] + 1 : std::max(Best[X][Y + 1], Best[X + 1][Y]);
  return Best.back().back();
}

TEST_CASE("a diff of random lines keeps a longest common subsequence") {
  std::mt19937 Random(GENERATE(range(0, 200)));
  Texts Old(Random() % 12), New(Random() % 12);
  for (Texts *Lines : {&Old, &New})
    for (std::string &Text : *Lines)
      Text = std::to_string(Random() % 3);

  size_t X = 0, Y = 0, Kept = 0;
  for (char Mark : marksOf(Old, New)) {
    if (Mark == ' ')
      REQUIRE(Old.at(X) == New.at(Y));
    Kept += Mark == ' ';
    X += Mark != '+';
    Y += Mark != '-';
  }
  CHECK(X == Old.size());
  CHECK(Y == New.size());
  CHECK(Kept == longestCommon(Old, New));
}

TEST_CASE("lines that have nothing in common are all replaced, however many") {
  CHECK(marksOf(Texts(5000, "a"), Texts(5000, "b")) ==
        std::string(5000, '-') + std::string(5000, '+'));
}

TEST_CASE("renumbering in SSA is no change, but another operand is") {
  Texts Old = {"b0:", "  %0 = neg %x", "  %1 = not %x", "  %2 = add %1, 1", "  return %2"};
  CHECK(marksOf(Old, {"b0:", "  %0 = not %x", "  %1 = add %0, 1", "  return %1"}, IR::SSA) ==
        " -   ");
  CHECK(marksOf(Old, {"b0:", "  %0 = not %x", "  %1 = add %0, 1", "  return %0"}, IR::SSA) ==
        " -  -+");
}

TEST_CASE("functions are matched by name, whatever their order") {
  Listing Old = {sectionOf({"1"}, "same"), sectionOf({"2"}, "gone"), sectionOf({"3"}, "changed")};
  Listing New = {sectionOf({"4"}, "changed"), sectionOf({"5"}, "new"), sectionOf({"1"}, "same")};
  Texts Names;
  for (const Change &C : changesBetween(Old, New))
    Names.push_back(C.name());
  CHECK(Names == Texts{"changed", "new", "gone"});
}
