//===- TerminalKeys.cpp - From a terminal's bytes to presses and releases ---------------------===//
#include "TerminalKeys.h"

#include "jackc/Display/Keys.h"

#include "llvm/ADT/STLExtras.h"

#include <utility>

using namespace jackc::display;
using namespace std::chrono_literals;
using llvm::StringRef;

/// Longer than the gap between a held key's repeats, and shorter than a double letter takes.
constexpr auto HoldTime = 100ms;
/// An Escape that nothing follows for this long is the key itself.
constexpr auto EscapeTime = 30ms;
constexpr char Escape = '\x1b';

/// Parameters are fields with subfields: in "97;5:3", (1, 1) is 3.
static unsigned parameter(StringRef Parameters, unsigned Field, unsigned Subfield,
                          unsigned Default) {
  while (Field--)
    Parameters = Parameters.split(';').second;
  Parameters = Parameters.split(';').first;
  while (Subfield--)
    Parameters = Parameters.split(':').second;
  Parameters.split(':').first.getAsInteger(10, Default);
  return Default;
}

/// The key of `ESC [ Number Final`, or 0.
static uint16_t keyOfSequence(unsigned Number, char Final) {
  constexpr unsigned KeypadEnter = 57414;
  // clang-format off
  static constexpr uint16_t ByNumber[] = {
      0, key::Home, key::Insert, key::Delete, key::End, key::PageUp, key::PageDown, key::Home,
      key::End, 0, 0, key::F1, key::F1 + 1, key::F1 + 2, key::F1 + 3, key::F1 + 4, 0,
      key::F1 + 5, key::F1 + 6, key::F1 + 7, key::F1 + 8, key::F1 + 9, 0, key::F1 + 10, key::F12};
  constexpr llvm::StringLiteral Letters = "ABCDFHPQRS";
  static constexpr uint16_t ByLetter[] = {
      key::Up, key::Down, key::Right, key::Left, key::End, key::Home,
      key::F1, key::F1 + 1, key::F1 + 2, key::F1 + 3};
  // clang-format on

  if (Final == '~')
    return Number < std::size(ByNumber) ? ByNumber[Number] : 0;
  if (Final == 'u' && Number == KeypadEnter)
    return key::NewLine;
  if (Final == 'u')
    return Number <= INT8_MAX ? keyOfByte(Number).value_or(0) : 0;
  return Letters.contains(Final) ? ByLetter[Letters.find(Final)] : 0;
}

std::vector<Event> TerminalKeys::decode(StringRef Bytes, Clock::time_point Now) {
  Time = Now;
  if (!Bytes.empty())
    LastByte = Now;
  Unfinished += Bytes;
  StringRef Rest = Unfinished;
  while (size_t Used = decodeOne(Rest))
    Rest = Rest.drop_front(Used);
  Unfinished = Rest.str();

  if (Now - TappedAt >= HoldTime)
    endTap();
  return std::exchange(Events, {});
}

/// Returns how many bytes it has used: 0 if it needs more.
size_t TerminalKeys::decodeOne(StringRef Bytes) {
  if (Bytes.empty())
    return 0;
  bool MayGoOn = Time - LastByte < EscapeTime;
  if (Bytes.startswith("\x1b[") || Bytes.startswith("\x1bO")) {
    size_t Final = Bytes.find_if([](char C) { return C >= '@' && C <= '~'; }, 2);
    if (Final == StringRef::npos)
      return MayGoOn ? 0 : Bytes.size();
    decodeSequence(Bytes.slice(2, Final), Bytes[Final]);
    return Final + 1;
  }
  if (Bytes.size() == 1 && Bytes.front() == Escape && MayGoOn)
    return 0;
  decodeByte(Bytes.front());
  return 1;
}

void TerminalKeys::decodeByte(unsigned char Byte) {
  if (std::optional<uint16_t> Key = keyOfByte(Byte))
    tap(*Key);
  else if (std::optional<Event> Command = controlEvent(Byte + 'a' - 1))
    Events.push_back(*Command);
}

void TerminalKeys::decodeSequence(StringRef Parameters, char Final) {
  constexpr unsigned ReleasesFlag = 2, ControlFlag = 4;
  enum Action : unsigned { Press = 1, Repeat, Release };
  if (Final == 'u' && Parameters.consume_front("?")) {
    ReportsReleases = parameter(Parameters, 0, 0, 0) & ReleasesFlag;
    return;
  }

  unsigned Number = parameter(Parameters, 0, 0, 1);
  unsigned Modifiers = parameter(Parameters, 1, 0, 1) - 1;
  unsigned Does = parameter(Parameters, 1, 1, Press);
  uint16_t Key = keyOfSequence(parameter(Parameters, 2, 0, Number), Final);
  // Shift may be let go first, so a release is matched by the key and not by its text.
  unsigned Name = Number << 8 | Final;
  auto *Down = llvm::find_if(Held, [&](auto Entry) { return Entry.first == Name; });

  if (Does == Release && Down != Held.end()) {
    Events.push_back({Event::Kind::KeyUp, Down->second});
    Held.erase(Down);
  } else if (Does == Press && Final == 'u' && Modifiers & ControlFlag) {
    if (std::optional<Event> Command = controlEvent(Number))
      Events.push_back(*Command);
  } else if (Does == Press && Key && !ReportsReleases) {
    tap(Key);
  } else if (Does == Press && Key && Down == Held.end()) {
    Events.push_back({Event::Kind::KeyDown, Key});
    Held.emplace_back(Name, Key);
  }
}

void TerminalKeys::tap(uint16_t Key) {
  // Repeats come spaced out; the same character twice at once was pasted.
  bool IsPasted = TappedAt == Time && Key <= key::BackSpace;
  if (Key != Tapped || IsPasted) {
    endTap();
    Events.push_back({Event::Kind::KeyDown, Key});
  }
  Tapped = Key;
  TappedAt = Time;
}

void TerminalKeys::endTap() {
  if (Tapped)
    Events.push_back({Event::Kind::KeyUp, std::exchange(Tapped, 0)});
}
