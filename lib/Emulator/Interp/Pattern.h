//===- Pattern.h - Sequences of instructions, known at compile time ---------------------------===//
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace jackc::emu::interp {

/// Instructions that follow each other in the ROM. It is written as assembly, with a bare `@` for
/// any A-instruction: "@ AM=M-1 D=M".
class Pattern {
public:
  static constexpr unsigned MaxLength = 16;
  static constexpr uint16_t AnyAddress = 0;

  constexpr Pattern() = default;
  constexpr Pattern(const char *Assembly) {
    for (std::string_view Rest = Assembly; !Rest.empty();) {
      std::string_view Instruction = takeUntil(Rest, ' ');
      append(Instruction == "@" ? AnyAddress : assemble(Instruction));
    }
  }

  constexpr void append(uint16_t Word) { Words[Length++] = Word; }
  constexpr unsigned size() const { return Length; }
  constexpr uint16_t operator[](unsigned Index) const { return Words[Index]; }

private:
  static constexpr std::string_view takeUntil(std::string_view &Text, char Separator) {
    std::string_view Head = Text.substr(0, Text.find(Separator));
    Text.remove_prefix(Head.size() < Text.size() ? Head.size() + 1 : Head.size());
    return Head;
  }

  /// The `a` and `c` bits, read off the shape of the formula.
  static constexpr unsigned computeBits(std::string_view Formula) {
    constexpr std::pair<std::string_view, unsigned> Shapes[] = {
        {"0", 052},   {"1", 077},   {"-1", 072},  {"D", 014},   {"Y", 060},   {"!D", 015},
        {"!Y", 061},  {"-D", 017},  {"-Y", 063},  {"D+1", 037}, {"Y+1", 067}, {"D-1", 016},
        {"Y-1", 062}, {"D+Y", 002}, {"D-Y", 023}, {"Y-D", 007}, {"D&Y", 000}, {"D|Y", 025}};
    char Shape[3] = {};
    for (size_t I = 0; I < Formula.size(); ++I)
      Shape[I] = Formula[I] == 'A' || Formula[I] == 'M' ? 'Y' : Formula[I];
    size_t Row = 0;
    while (Shapes[Row].first != std::string_view(Shape, Formula.size()))
      ++Row;
    return has(Formula, 'M') << 6 | Shapes[Row].second;
  }

  static constexpr uint16_t assemble(std::string_view Text) {
    constexpr std::string_view Jumps = "    JGT JEQ JGE JLT JNE JLE JMP";
    std::string_view To = has(Text, '=') ? takeUntil(Text, '=') : "";
    std::string_view Formula = takeUntil(Text, ';');
    return 0xE000 | computeBits(Formula) << 6 | has(To, 'A') << 5 | has(To, 'D') << 4 |
           has(To, 'M') << 3 | Jumps.find(Text) / 4;
  }

  static constexpr bool has(std::string_view Text, char Letter) {
    return Text.find(Letter) != std::string_view::npos;
  }

  std::array<uint16_t, MaxLength> Words{};
  unsigned Length = 0;
};

} // namespace jackc::emu::interp
