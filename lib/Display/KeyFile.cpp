//===- KeyFile.cpp - Keys that are played on exact cycles -------------------------------------===//
#include "jackc/Display/KeyFile.h"

#include "jackc/Support/LineScanner.h"
#include "jackc/Support/Spelling.h"

#include "llvm/ADT/StringExtras.h"

using namespace jackc;
using namespace jackc::display;
using llvm::StringRef;

constexpr llvm::StringLiteral FormatVersion = "1";

namespace {

class KeyFileParser {
public:
  explicit KeyFileParser(Diagnostics &Diags) : Diags(Diags) {}

  bool parseLine(StringRef Line);

  std::vector<emu::KeyEvent> Events;
  KeyCase Case = KeyCase::Upper;

private:
  bool parseVersion(StringRef Version);
  bool parseCase(StringRef Name);
  bool parseEvent(StringRef Count, StringRef Name);
  bool error(StringRef At, const llvm::Twine &Message, StringRef Fix = {}) {
    reportWithFix(Diags, At, Message, Fix);
    return false;
  }

  Diagnostics &Diags;
};

} // namespace

static bool isBlankOrComment(StringRef Text) { return Text.empty() || Text.front() == '#'; }

bool KeyFileParser::parseLine(StringRef Line) {
  if (isBlankOrComment(Line.ltrim()))
    return true;
  auto [First, AfterFirst] = llvm::getToken(Line);
  auto [Second, Rest] = llvm::getToken(AfterFirst);
  if (Second.empty())
    return error(AfterFirst, "expected a cycle count and then a key, as in '5000 q'");
  if (!isBlankOrComment(Rest.ltrim()))
    return error(Rest.trim(), "expected one event on a line, but found " + quoted(Rest.trim()));
  if (First == "version")
    return parseVersion(Second);
  if (First == "case")
    return parseCase(Second);
  return parseEvent(First, Second);
}

bool KeyFileParser::parseVersion(StringRef Version) {
  return Version == FormatVersion || error(Version, "this jackc reads key files of version " +
                                                        FormatVersion + ", not " + quoted(Version));
}

bool KeyFileParser::parseCase(StringRef Name) {
  if (Name != "upper" && Name != "typed")
    return error(Name, "expected 'upper' or 'typed', but found " + quoted(Name));
  Case = Name == "upper" ? KeyCase::Upper : KeyCase::Typed;
  return true;
}

bool KeyFileParser::parseEvent(StringRef Count, StringRef Name) {
  uint64_t Cycle = 0;
  if (Count.getAsInteger(10, Cycle))
    return error(Count, "expected a cycle count, but found " + quoted(Count));
  if (!Events.empty() && Cycle < Events.back().Cycle)
    return error(Count, "events must be in order, but the one before is at cycle " +
                            llvm::Twine(Events.back().Cycle));
  std::optional<uint16_t> Key = keyNamed(Name);
  if (!Key)
    return error(Name, "unknown key " + quoted(Name) + "; give a character, a name or 'release'",
                 closestSpelling(Name, keyNames()));
  Events.push_back({Cycle, *Key});
  return true;
}

std::optional<std::vector<emu::KeyEvent>>
display::parseKeyFile(StringRef Text, std::optional<KeyCase> Case, Diagnostics &Diags) {
  KeyFileParser Parser(Diags);
  for (StringRef Line : llvm::split(Text, '\n'))
    if (!Parser.parseLine(Line))
      return std::nullopt;
  for (emu::KeyEvent &Event : Parser.Events)
    Event.Key = inCase(Event.Key, Case.value_or(Parser.Case));
  return std::move(Parser.Events);
}

std::string display::printKeyFile(llvm::ArrayRef<emu::KeyEvent> Events) {
  std::string Text = ("version " + FormatVersion + "\n").str();
  if (llvm::any_of(Events, [](emu::KeyEvent E) { return inCase(E.Key, KeyCase::Upper) != E.Key; }))
    Text += "case typed\n";
  for (const emu::KeyEvent &Event : Events)
    Text += std::to_string(Event.Cycle) + ' ' + nameOfKey(Event.Key) + '\n';
  return Text;
}
