//===- Expression.cpp - Evaluate what the user types ------------------------------------------===//
// It evaluates as it parses. The first problem is kept, and the rest of the text is dropped.
#include "Expression.h"

#include "jackc/Support/Failure.h"

#include "llvm/ADT/StringExtras.h"

using namespace jackc;
using namespace jackc::debug;
using llvm::StringRef;
using llvm::Twine;

namespace {

struct Operator {
  StringRef Spelling;
  int (*Apply)(int X, int Y);
  StringRef Type;
};

class Evaluator {
public:
  Evaluator(StringRef Text, const Scope &Names) : Rest(Text), Names(Names) {}

  llvm::Expected<Value> all() {
    constexpr size_t LongestText = 1000; // Bounds the recursion.
    Value Result = Rest.size() > LongestText ? fail("the expression is too long") : expression();
    if (!Rest.trim().empty())
      fail("cannot make sense of '" + Rest.trim() + "'");
    if (!Problem.empty())
      return failure(Problem);
    return Result;
  }

private:
  Value expression();
  Value term();
  Value primary();
  Value number();
  Value named();
  Value field(const Value &Object, StringRef Path);

  static Value constant(int Number, StringRef Type = {}) { return {uint16_t(Number), Type, {}}; }
  Value fail(const Twine &Message) {
    if (Problem.empty())
      Problem = Message.str();
    Rest = {};
    return {};
  }
  Value checked(llvm::Expected<Value> Result) {
    return Result ? *Result : fail(llvm::toString(Result.takeError()));
  }
  bool accept(StringRef Token) {
    Rest = Rest.ltrim();
    return Rest.consume_front(Token);
  }
  Value enclosed(StringRef Closer) {
    Value Inner = expression();
    return accept(Closer) ? Inner : fail("expected '" + Closer + "'");
  }
  /// With its dots, as in assembly.
  StringRef word() {
    StringRef Word =
        Rest.take_while([](char C) { return llvm::isAlnum(C) || StringRef("_.$:").contains(C); });
    Rest = Rest.drop_front(Word.size());
    return Word;
  }

  StringRef Rest;
  const Scope &Names;
  std::string Problem;
};

} // namespace

/// The longer spellings come first.
static const Operator Operators[] = {
    {"==", [](int X, int Y) { return -int(X == Y); }, "boolean"},
    {"!=", [](int X, int Y) { return -int(X != Y); }, "boolean"},
    {"<=", [](int X, int Y) { return -int(X <= Y); }, "boolean"},
    {">=", [](int X, int Y) { return -int(X >= Y); }, "boolean"},
    {"=", [](int X, int Y) { return -int(X == Y); }, "boolean"},
    {"<", [](int X, int Y) { return -int(X < Y); }, "boolean"},
    {">", [](int X, int Y) { return -int(X > Y); }, "boolean"},
    {"+", [](int X, int Y) { return X + Y; }, {}},
    {"-", [](int X, int Y) { return X - Y; }, {}},
    {"*", [](int X, int Y) { return X * Y; }, {}},
    {"/", [](int X, int Y) { return X / Y; }, {}},
    {"&", [](int X, int Y) { return X & Y; }, {}},
    {"|", [](int X, int Y) { return X | Y; }, {}},
};

Value Evaluator::expression() {
  Value Left = term();
  while (true) {
    const Operator *Op =
        llvm::find_if(Operators, [&](const Operator &Each) { return accept(Each.Spelling); });
    if (Op == std::end(Operators))
      return Left;
    Value Right = term();
    if (Op->Spelling == "/" && Right.Word == 0)
      return fail("division by zero");
    Left = constant(Op->Apply(wrap(Left.Word), wrap(Right.Word)), Op->Type);
  }
}

Value Evaluator::term() {
  if (accept("-"))
    return constant(-term().Word);
  if (accept("~"))
    return constant(~term().Word);
  if (accept("*"))
    return checked(Names.at(term().Word));
  if (accept("&")) {
    std::optional<uint16_t> Address = term().Address;
    return Address ? constant(*Address) : fail("only a word of RAM has an address");
  }
  Value Result = primary();
  while (true) {
    if (accept("["))
      Result = checked(Names.at(Result.Word + enclosed("]").Word));
    else if (accept("."))
      Result = field(Result, word());
    else
      return Result;
  }
}

Value Evaluator::primary() {
  if (accept("("))
    return enclosed(")");
  if (Rest.size() >= 3 && Rest[0] == '\'' && Rest[2] == '\'')
    return constant(std::exchange(Rest, Rest.drop_front(3))[1], "char");
  if (Rest.empty())
    return fail("expected a value");
  return llvm::isDigit(Rest.front()) ? number() : named();
}

Value Evaluator::number() {
  StringRef Digits = word();
  uint16_t Number = 0;
  bool HasPrefix = Digits.startswith("0x") || Digits.startswith("0b");
  if (Digits.getAsInteger(HasPrefix ? 0 : 10, Number))
    return fail("'" + Digits + "' is not a 16-bit number");
  return constant(Number);
}

/// The longest part of `a.b.c` that is a name, and then fields.
Value Evaluator::named() {
  StringRef Name = word();
  if (Name.empty())
    return fail("expected a value before '" + Rest + "'");
  if (Name == "true" || Name == "false" || Name == "null")
    return constant(-int(Name == "true"), Name == "null" ? "" : "boolean");
  if (Names.isSegment(Name) && accept("[")) {
    uint16_t Index = enclosed("]").Word;
    std::optional<Value> Entry = Names.segmentEntry(Name, Index);
    return Entry ? *Entry : fail("there is no " + Name + "[" + Twine(wrap(Index)) + "]");
  }
  for (StringRef Head = Name; Head.contains('.');) {
    llvm::Expected<Value> Whole = Names.lookUp(Head);
    if (Whole)
      return field(*Whole, Name.substr(Head.size() + 1));
    llvm::consumeError(Whole.takeError());
    Head = Head.rsplit('.').first;
  }
  auto [Variable, Fields] = Name.split('.');
  bool IsClass =
      !Fields.empty() && Names.Known.Program.VM && Names.Known.Program.VM->findFile(Variable);
  llvm::Expected<Value> Object = Names.lookUp(IsClass ? Name : Variable);
  return field(checked(std::move(Object)), Fields);
}

/// \p Path is field names joined by dots, or empty for the object itself.
Value Evaluator::field(const Value &Object, StringRef Path) {
  if (Path.empty())
    return Object;
  auto [Name, Further] = Path.split('.');
  for (const NamedValue &Field : Names.fieldsOf(Object))
    if (Field.Name == Name)
      return Object.Word ? field(Field.Is, Further) : fail("the " + Object.Type + " is null");
  return fail((Object.Type.empty() ? "that" : Object.Type) + " has no field '" + Name + "'");
}

llvm::Expected<Value> debug::evaluate(StringRef Text, const Scope &Names) {
  return Evaluator(Text, Names).all();
}
