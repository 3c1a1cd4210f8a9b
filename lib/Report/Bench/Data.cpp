//===- Data.cpp - The results as programs read them: JSON and CSV -----------------------------===//
#include "jackc/Report/Measurement.h"

#include "../Embedding.h"

#include "jackc/Support/Failure.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/ScopedPrinter.h"

using namespace jackc;
using namespace jackc::report;
using namespace llvm;

namespace {
/// One value of a row, in no more digits than it means. Unset where there is none.
struct Field {
  StringRef Key;
  std::optional<std::string> Value;
  bool IsText = false;
};
} // namespace

static std::vector<Field> fieldsOf(const Measurement &Row, Measurements All) {
  auto Text = [](StringRef Key, const std::string &Value) {
    return Field{Key, Value.empty() ? std::nullopt : std::optional(Value), true};
  };
  auto Number = [](StringRef Key, std::optional<double> Value, int Decimals) {
    return Field{Key,
                 Value ? std::optional(to_string(format("%.*f", Decimals, *Value))) : std::nullopt};
  };
  Ratios R = ratiosOf(Row, All);
  return {Text("program", Row.Program),
          Text("pipeline", Row.Pipeline),
          Number("rom_words", Row.RomWords, 0),
          Number("cycles", Row.Cycles, 0),
          Number("compile_ms", Row.CompileMs, 3),
          Text("stop", Row.Stop),
          Text("baseline", Row.Baseline),
          Number("words_ratio", R.Words, 6),
          Number("cycles_ratio", R.Cycles, 6),
          Text("without", Row.LeftOut),
          Text("problem", Row.Problem)};
}

void report::printJson(Measurements All, raw_ostream &Out) {
  Out << '[';
  ListSeparator Comma(",");
  for (const Measurement &Row : All) {
    Out << Comma << "\n  ";
    json::OStream Json(Out);
    Json.object([&] {
      Json.attribute("version", JsonVersion);
      for (const Field &F : fieldsOf(Row, All)) {
        Json.attributeBegin(F.Key);
        if (F.Value && F.IsText)
          Json.value(asUnicode(*F.Value));
        else
          Json.rawValue(F.Value.value_or("null"));
        Json.attributeEnd();
      }
    });
  }
  Out << "\n]\n";
}

/// A spreadsheet would run text that starts like a formula; `-O2` is one, to it. A leading
/// apostrophe keeps it text, but would spoil the name for scripts, so our own flags go without.
static std::string csvText(StringRef Text) {
  bool IsFlag = Text.startswith("-O") || Text.startswith("-passes=");
  bool IsFormula = Text.find_first_of("=+-@\t\r") == 0 && !(IsFlag && !Text.contains('('));
  if (!IsFormula && Text.find_first_of(",\"\n\r") == StringRef::npos)
    return Text.str();
  std::string Quoted = IsFormula ? "\"'" : "\"";
  for (char C : Text)
    Quoted.append(C == '"' ? 2 : 1, C);
  return Quoted + '"';
}

void report::printCsv(Measurements All, raw_ostream &Out) {
  interleave(
      fieldsOf({}, {}), Out, [&](const Field &F) { Out << F.Key; }, ",");
  Out << '\n';
  for (const Measurement &Row : All) {
    ListSeparator Comma(",");
    for (const Field &F : fieldsOf(Row, All))
      Out << Comma << (F.IsText ? csvText(F.Value.value_or("")) : F.Value.value_or(""));
    Out << '\n';
  }
}

static Expected<Measurement> parseRow(const json::Value &Value) {
  const json::Object *Object = Value.getAsObject();
  if (!Object || !Object->getInteger("version") || !Object->getString("program") ||
      !Object->getString("pipeline") || !Object->getNumber("compile_ms"))
    return failure("it needs a version, a program, a pipeline and compile_ms");
  if (int64_t Version = *Object->getInteger("version"); Version > JsonVersion)
    return failure("it has version " + Twine(Version) + ", from a later jackc");

  auto Text = [&](StringRef Key) {
    auto Found = Object->getString(Key);
    return Found ? Found->str() : "";
  };
  auto Count = [&](StringRef Key) {
    auto Found = Object->getInteger(Key);
    return Found ? std::optional(*Found) : std::nullopt;
  };
  return Measurement{Text("program"),
                     Text("pipeline"),
                     Text("baseline"),
                     Text("without"),
                     Count("rom_words"),
                     Count("cycles"),
                     *Object->getNumber("compile_ms"),
                     Text("stop"),
                     Text("problem")};
}

/// LLVM's parser recurses without a limit, and our files are two levels deep.
static bool isNestedDeeply(StringRef Text) {
  constexpr int MaxDepth = 100;
  int Depth = 0;
  bool InString = false;
  for (size_t At = 0; At < Text.size() && Depth <= MaxDepth; ++At) {
    char C = Text[At];
    InString ^= C == '"';
    At += InString && C == '\\';
    if (!InString)
      Depth += (C == '[' || C == '{') - (C == ']' || C == '}');
  }
  return Depth > MaxDepth;
}

Expected<std::vector<Measurement>> report::parseJson(StringRef Text) {
  if (isNestedDeeply(Text))
    return failure("it is nested too deeply");
  Expected<json::Value> Root = json::parse(Text);
  if (!Root)
    return Root.takeError();
  if (!Root->getAsArray())
    return failure("it is no array of rows");
  std::vector<Measurement> Rows;
  for (const json::Value &Value : *Root->getAsArray()) {
    Expected<Measurement> Row = parseRow(Value);
    if (!Row)
      return failure("row " + Twine(Rows.size() + 1) + ": " + toString(Row.takeError()));
    Rows.push_back(std::move(*Row));
  }
  return Rows;
}
