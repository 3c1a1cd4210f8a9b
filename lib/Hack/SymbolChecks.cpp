//===- SymbolChecks.cpp - Mistakes with the symbols of hand-written assembly ------------------===//
// Any unknown symbol is a new variable, so the official assemblers let every typo pass in silence.
#include "SymbolChecks.h"

#include "jackc/Hack/Symbols.h"
#include "jackc/Support/LineScanner.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace jackc;
using namespace jackc::hack;
using llvm::StringRef;

namespace {

class SymbolChecker {
public:
  explicit SymbolChecker(Context &Ctx) : Ctx(Ctx) {}

  void defineLabel(const Inst &Label);
  void checkUse(const Inst &Use, bool IsJumpedTo, bool IsAccessed);
  void noteStore(const Inst &Use) { Stored.insert(Use.Name); }

private:
  bool looksLikeArithmetic(StringRef Name) const;
  void warnIfUnportable(const Inst &I);

  Context &Ctx;
  llvm::StringMap<SourceLoc> Labels;
  llvm::StringMap<StringRef> LabelsByUpperCase;
  llvm::StringSet<> Stored;
  llvm::StringSet<> Reported;
};

} // namespace

void SymbolChecker::warnIfUnportable(const Inst &I) {
  if (!isPortableSymbol(I.Name) && Reported.insert(I.Name).second)
    Ctx.Diags.warning("asm-symbol", Ctx.locationOf(I.From),
                      "the web IDE refuses the symbol " + quoted(I.Name) +
                          "; use letters, digits and '_ . $ :', with no digit first");
}

void SymbolChecker::defineLabel(const Inst &Label) {
  SourceLoc Loc = Ctx.locationOf(Label.From);
  if (predefinedAddress(Label.Name))
    return Ctx.Diags.error(Loc, quoted(Label.Name) + " is predefined, so it cannot be a label");
  if (auto [First, IsNew] = Labels.try_emplace(Label.Name, Loc); !IsNew) {
    Ctx.Diags.error(Loc, "label " + quoted(Label.Name) + " is defined twice");
    Ctx.Diags.note(First->second, "the first definition is here");
  }
  LabelsByUpperCase[Label.Name.upper()] = Label.Name;
  warnIfUnportable(Label);
}

/// True of `SCREEN+32` and `i-1`, but not of `my-count`.
bool SymbolChecker::looksLikeArithmetic(StringRef Name) const {
  size_t Operator = Name.find_first_of("+-*");
  if (Operator == StringRef::npos)
    return false;
  StringRef Left = Name.take_front(Operator);
  return Left.empty() || predefinedAddress(Left) || Labels.count(Left) ||
         llvm::all_of(Name.substr(Operator + 1), llvm::isDigit);
}

void SymbolChecker::checkUse(const Inst &Use, bool IsJumpedTo, bool IsAccessed) {
  StringRef Name = Use.Name;
  if (Labels.count(Name) || predefinedAddress(Name) || Reported.count(Name))
    return;
  SourceLoc Loc = Ctx.locationOf(Use.From);
  std::string Upper = Name.upper();
  StringRef Label = LabelsByUpperCase.lookup(Upper);
  // `@end` beside `(END)` is a variable on purpose if it is stored to and used as one.
  bool IsUsedAsVariable = Stored.count(Name) && IsAccessed && !IsJumpedTo;

  if (llvm::isDigit(Name[0]))
    Ctx.Diags.error(Loc, quoted(Name) + " is neither a decimal number nor a symbol");
  else if (looksLikeArithmetic(Name))
    Ctx.Diags.error(Loc, "an A-instruction holds one number or one symbol, and cannot compute " +
                             quoted(Name));
  else if (predefinedAddress(Upper) || (!Label.empty() && !IsUsedAsVariable))
    Ctx.Diags.warning("asm-case", Loc,
                      quoted(Name) + " is a new variable, as case matters; did you mean " +
                          (Label.empty() ? quoted(Upper) : "the label " + quoted(Label)) + "?");
  else if (IsJumpedTo)
    Ctx.Diags.warning("asm-jump-to-variable", Loc,
                      "there is no label " + quoted(Name) +
                          ", so this jumps to a variable's address");
  else
    return warnIfUnportable(Use);
  Reported.insert(Name);
}

void hack::checkSymbols(llvm::ArrayRef<Inst> Code, Context &Ctx) {
  SymbolChecker Checker(Ctx);
  auto After = [&](size_t I) { return I + 1 < Code.size() ? Code[I + 1] : Inst(); };
  for (size_t I = 0; I < Code.size(); ++I) {
    if (Code[I].isLabel())
      Checker.defineLabel(Code[I]);
    else if (Code[I].What == Inst::Kind::Symbol && After(I).writesM())
      Checker.noteStore(Code[I]);
  }
  for (size_t I = 0; I < Code.size(); ++I)
    if (Code[I].What == Inst::Kind::Symbol)
      Checker.checkUse(Code[I], After(I).isJump(), After(I).readsM() || After(I).writesM());
}
