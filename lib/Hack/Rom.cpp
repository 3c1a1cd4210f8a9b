//===- Rom.cpp - A ROM's two file formats -----------------------------------------------------===//
#include "jackc/Hack/Text.h"
#include "jackc/Support/LineScanner.h"
#include "jackc/Support/Platform.h"

#include "llvm/Support/Endian.h"
#include "llvm/Support/MemoryBuffer.h"

using namespace jackc;
using namespace jackc::hack;
using llvm::StringRef;
using llvm::Twine;

static constexpr unsigned WordBits = 16;

static uint16_t parseWord(llvm::ArrayRef<StringRef> Line, Diagnostics &Diags) {
  StringRef Digits = Line[0];
  uint16_t Word = 0;
  if (StringRef Rest = Digits.ltrim("01"); !Rest.empty())
    Diags.error(startOf(Rest), "expected a binary digit, not " + quoted(Rest));
  else if (Digits.size() != WordBits || Digits.getAsInteger(2, Word))
    Diags.error(startOf(Digits), "a word has 16 binary digits, not " + Twine(Digits.size()));
  else if (Line.size() > 1)
    Diags.error(startOf(Line[1]), "expected one word on each line");
  return Word;
}

Rom hack::parseRom(const SourceFile &Source, Context &Ctx) {
  Rom Code;
  LineScanner Scanner(Source.Text, Ctx.Diags);
  for (auto Line = Scanner.nextLine(); !Line.empty(); Line = Scanner.nextLine()) {
    if (Code.Words.size() == RomWords) {
      Ctx.Diags.error(startOf(Line[0]), "the ROM is full: it holds " + Twine(RomWords) + " words");
      break;
    }
    Code.Words.push_back(parseWord(Line, Ctx.Diags));
  }
  return Code;
}

Rom hack::readBinaryRom(StringRef Path, Context &Ctx) {
  auto Refuse = [&](const Twine &Reason) {
    Ctx.Diags.error({}, "cannot read '" + Path + "': " + Reason);
    return Rom();
  };
  auto File = llvm::MemoryBuffer::getFile(Path, /*IsText=*/false, /*RequiresNullTerminator=*/false);
  if (!File)
    return Refuse(File.getError().message());
  StringRef Bytes = (*File)->getBuffer();
  if (Bytes.size() % 2)
    return Refuse("its " + Twine(Bytes.size()) + " bytes are not a whole number of 16-bit words");
  if (Bytes.size() / 2 > RomWords)
    return Refuse("it has " + Twine(Bytes.size() / 2) + " words, and the ROM " + Twine(RomWords));

  Rom Code;
  for (; !Bytes.empty(); Bytes = Bytes.drop_front(2))
    Code.Words.push_back(llvm::support::endian::read16be(Bytes.data()));
  return Code;
}

void hack::printRom(const Rom &Code, llvm::raw_ostream &Out) {
  for (uint16_t Word : Code.Words) {
    for (unsigned Bit = WordBits; Bit-- > 0;)
      Out << (Word >> Bit & 1 ? '1' : '0');
    Out << '\n';
  }
}

void hack::writeBinaryRom(const Rom &Code, llvm::raw_ostream &Out) {
  for (uint16_t Word : Code.Words)
    Out << static_cast<char>(Word >> 8) << static_cast<char>(Word);
}
