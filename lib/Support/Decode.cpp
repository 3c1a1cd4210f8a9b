//===- Decode.cpp - Text files as people really save them -------------------------------------===//
// Decoding never fails: a comment may hold any bytes, and parsers report the strange characters
// that stand elsewhere.
#include "Decode.h"

#include "llvm/Support/ConvertUTF.h"

using namespace jackc;
using llvm::StringRef;

namespace {

constexpr char32_t Substitute = 0x1A;
constexpr char32_t NoBreakSpace = 0xA0;
constexpr char32_t ByteOrderMark = 0xFEFF;
constexpr char32_t Replacement = 0xFFFD;

/// Takes characters, and keeps them as clean UTF-8.
class TextBuilder {
public:
  explicit TextBuilder(bool KeepNoBreakSpaces) : KeepNoBreakSpaces(KeepNoBreakSpaces) {}

  void add(char32_t Code) {
    bool EndsCrLf = Code == '\n' && Previous == '\r';
    Previous = Code;
    if (EndsCrLf || Code == ByteOrderMark)
      return;
    if (Code == '\r')
      Code = '\n';
    else if (Code == 0)
      Code = Substitute;
    else if (Code == NoBreakSpace && !KeepNoBreakSpaces)
      Code = ' ';
    encode(Code);
  }

  std::string take() { return std::move(Text); }

private:
  void encode(char32_t Code) {
    if (Code < 0x80) {
      Text.push_back(static_cast<char>(Code));
      return;
    }
    char Bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
    char *End = Bytes;
    if (llvm::ConvertCodePointToUTF8(Code, End))
      Text.append(Bytes, End);
    else
      encode(Replacement);
  }

  bool KeepNoBreakSpaces;
  char32_t Previous = 0;
  std::string Text;
};

} // namespace

static char32_t fromWindows1252(unsigned char Byte) {
  // The rest of that code page agrees with Unicode.
  static constexpr char16_t From0x80[] = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD"
                                         u"\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  return Byte < 0xA0 ? From0x80[Byte - 0x80] : Byte;
}

/// A byte that is not UTF-8 most likely comes from an editor on Windows.
static void decodeUtf8(StringRef Bytes, TextBuilder &Text) {
  const llvm::UTF8 *Next = Bytes.bytes_begin(), *End = Bytes.bytes_end();
  while (Next != End) {
    const llvm::UTF8 *After = Next + 1;
    llvm::UTF32 Code = *Next;
    if (Code >= 0x80) {
      After = Next;
      if (llvm::convertUTF8Sequence(&After, End, &Code, llvm::strictConversion) !=
          llvm::conversionOK) {
        Code = fromWindows1252(*Next);
        After = Next + 1;
      }
    }
    Text.add(Code);
    Next = After;
  }
}

static void decodeUtf16(StringRef Bytes, bool IsBigEndian, TextBuilder &Text) {
  size_t Units = Bytes.size() / 2;
  auto UnitAt = [&](size_t Index) -> char32_t {
    const unsigned char *Pair = Bytes.bytes_begin() + 2 * Index;
    return IsBigEndian ? Pair[0] << 8 | Pair[1] : Pair[1] << 8 | Pair[0];
  };
  for (size_t I = 0; I < Units; ++I) {
    char32_t Code = UnitAt(I);
    if ((Code & 0xFC00) == 0xD800 && I + 1 < Units && (UnitAt(I + 1) & 0xFC00) == 0xDC00)
      Code = 0x10000 + ((Code & 0x3FF) << 10) + (UnitAt(++I) & 0x3FF);
    Text.add(Code);
  }
}

/// Without a mark, UTF-16 shows by the zero in the high byte of its first two characters.
static bool hasZeroHighBytes(StringRef Bytes, unsigned High) {
  unsigned Low = 1 - High;
  return Bytes.size() >= 4 && !Bytes[High] && !Bytes[High + 2] && Bytes[Low] && Bytes[Low + 2];
}

std::string jackc::decodeText(StringRef Bytes, bool KeepNoBreakSpaces) {
  TextBuilder Text(KeepNoBreakSpaces);
  if (Bytes.startswith("\xFF\xFE") || hasZeroHighBytes(Bytes, 1))
    decodeUtf16(Bytes, /*IsBigEndian=*/false, Text);
  else if (Bytes.startswith("\xFE\xFF") || hasZeroHighBytes(Bytes, 0))
    decodeUtf16(Bytes, /*IsBigEndian=*/true, Text);
  else
    decodeUtf8(Bytes, Text);
  return Text.take();
}
