//===- LiveKeysTest.cpp - From fingers to the keyboard register, on a made-up clock -----------===//
#include "../../../lib/Display/KeyQueue.h"
#include "../../../lib/Display/TerminalKeys.h"
#include "jackc/Display/Keys.h"

#include <catch2/catch.hpp>

using namespace jackc::display;

static Clock::time_point at(int Milliseconds) {
  return Clock::time_point(std::chrono::milliseconds(1000 + Milliseconds));
}

/// "+a -a" for a press and its release, and "!" for a command.
static std::string decode(TerminalKeys &Keys, llvm::StringRef Bytes, int Milliseconds) {
  std::string Text;
  for (const Event &E : Keys.decode(Bytes, at(Milliseconds))) {
    Text += Text.empty() ? "" : " ";
    Text += E.What == Event::Kind::KeyDown ? "+" + nameOfKey(E.Key)
            : E.What == Event::Kind::KeyUp ? "-" + nameOfKey(E.Key)
                                           : "!";
  }
  return Text;
}

TEST_CASE("a plain terminal's key is held while it repeats") {
  TerminalKeys Keys;
  CHECK(decode(Keys, "\x1b[D", 0) == "+left");
  CHECK(decode(Keys, "\x1b[D\x1b[D", 60) == "");
  CHECK(decode(Keys, "", 120) == "");
  CHECK(decode(Keys, "", 170) == "-left");
  CHECK(decode(Keys, "11", 200) == "+1 -1 +1");
  CHECK(decode(Keys, "\x03", 210) == "!");
}

TEST_CASE("every special key has its sequence") {
  const char *Sequences[] = {"\r",       "\x7f",     "\x1b[D",   "\x1bOA",   "\x1b[C",
                             "\x1b[B",   "\x1b[1~",  "\x1b[F",   "\x1b[5~",  "\x1b[6~",
                             "\x1b[2~",  "\x1b[3~",  "\x1b[27u", "\x1bOP",   "\x1bOQ",
                             "\x1bOR",   "\x1bOS",   "\x1b[15~", "\x1b[17~", "\x1b[18~",
                             "\x1b[19~", "\x1b[20~", "\x1b[21~", "\x1b[23~", "\x1b[24~"};
  for (uint16_t Key = key::NewLine; Key <= key::F12; ++Key) {
    TerminalKeys Keys;
    CHECK(decode(Keys, Sequences[Key - key::NewLine], 0) == "+" + nameOfKey(Key));
  }
}

TEST_CASE("an Escape waits for the rest of a sequence") {
  TerminalKeys Keys;
  CHECK(decode(Keys, "\x1b", 0) == "");
  CHECK(decode(Keys, "[A", 16) == "+up");
  CHECK(decode(Keys, "\x1b", 200) == "-up");
  CHECK(decode(Keys, "", 240) == "+escape");
}

TEST_CASE("real releases are used where the terminal reports them") {
  TerminalKeys Keys;
  CHECK(decode(Keys, "\x1b[?27u\x1b[57441;2u\x1b[47;2;63u", 0) == "+?");
  CHECK(decode(Keys, "\x1b[47;2:2;63u\x1b[57441;1:3u", 900) == "");
  CHECK(decode(Keys, "\x1b[D\x1b[47;1:3u", 2000) == "+left -?");
  CHECK(decode(Keys, "\x1b[1;1:3D\x1b[99;5u\x1b[99;5:3u", 3000) == "-left !");
}

TEST_CASE("the newest key wins, and each change lasts long enough to be seen") {
  KeyQueue Queue;
  Queue.press('A');
  Queue.press('B');
  Queue.release('B');
  std::vector<std::pair<int, uint16_t>> Changes;
  for (int Now = 0; Now < 1000; ++Now)
    if (std::optional<uint16_t> Key = Queue.nextChange(at(Now)))
      Changes.emplace_back(Now, *Key);
  CHECK(Changes == decltype(Changes){{0, 'A'}, {60, 0}, {85, 'B'}, {145, 0}, {170, 'A'}});
}
