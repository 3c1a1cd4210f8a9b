//===- LineScanner.cpp - The words of a line-oriented language --------------------------------===//
#include "jackc/Support/LineScanner.h"

#include "jackc/Support/Spelling.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/raw_ostream.h"

using namespace jackc;
using llvm::StringRef;

std::string jackc::quoted(StringRef Word) {
  constexpr size_t Longest = 60;
  StringRef Shown = Word.take_front(Longest);
  const llvm::UTF8 *Begin = Shown.bytes_begin();
  std::string Text = "'";
  llvm::raw_string_ostream Out(Text);
  if (llvm::isLegalUTF8String(&Begin, Shown.bytes_end()))
    Out << Shown;
  else
    llvm::printEscapedString(Shown, Out);
  Out << (Word.size() > Longest ? "...'" : "'");
  return Text;
}

void jackc::reportWithFix(Diagnostics &Diags, StringRef Word, const llvm::Twine &Message,
                          StringRef Replacement) {
  if (Replacement.empty())
    return Diags.error(startOf(Word), Message);
  Diags.error(startOf(Word), Message + didYouMean(Replacement), FixIt::replace(Word, Replacement));
}

/// The bytes of the blank at the start of \p Text. Code pasted from a page has no-break spaces.
static size_t blankLength(StringRef Text) {
  if (Text.bytes_begin()[0] <= ' ')
    return 1;
  return Text.startswith("\xC2\xA0") ? 2 : 0;
}

/// Returns whether a line ended inside the comment.
bool LineScanner::skipBlockComment() {
  size_t End = Rest.find("*/", 2);
  if (End == StringRef::npos)
    Diags.error(startOf(Rest), "this comment has no closing '*/'");
  StringRef Comment = End == StringRef::npos ? Rest : Rest.take_front(End + 2);
  Rest = Rest.drop_front(Comment.size());
  return Comment.contains('\n');
}

void LineScanner::skipColourCode() {
  Diags.error(startOf(Rest), "this is a terminal's colour code; save the text without colours");
  Rest = Rest.drop_front(2).ltrim("0123456789;");
  Rest.consume_front("m");
}

size_t LineScanner::stringLength() {
  size_t End = std::min(Rest.find_first_of("\"\n", 1), Rest.size());
  if (Rest.substr(End).startswith("\""))
    return End + 1;
  Diags.error(startOf(Rest), "this text has no closing '\"' on its line");
  return End;
}

StringRef LineScanner::takeWord() {
  auto EndsWord = [&](StringRef Text) {
    return Text.empty() || blankLength(Text) || Punctuation.contains(Text[0]) ||
           Text.startswith("//") || Text.startswith("/*");
  };
  size_t Length = 1;
  if (Rest[0] == '"' && Punctuation.contains('"'))
    Length = stringLength();
  else if (!Punctuation.contains(Rest[0]))
    while (!EndsWord(Rest.drop_front(Length)))
      ++Length;
  StringRef Word = Rest.take_front(Length);
  Rest = Rest.drop_front(Length);
  return Word;
}

llvm::ArrayRef<StringRef> LineScanner::nextLine() {
  Words.clear();
  while (!Rest.empty() && !(Words.empty() && Diags.hasTooManyErrors())) {
    bool EndsLine = Rest[0] == '\n';
    if (Rest.startswith("\x1B["))
      skipColourCode();
    else if (size_t Blank = blankLength(Rest))
      Rest = Rest.drop_front(Blank);
    else if (Rest.startswith("//"))
      Rest = Rest.substr(Rest.find('\n'));
    else if (Rest.startswith("/*"))
      EndsLine = skipBlockComment();
    else
      Words.push_back(takeWord());
    if (EndsLine && !Words.empty())
      break;
  }
  return Words;
}
