"""Runs random drawing calls through jackc, and compares the screen with a model of the OS.

Usage: model.py shapes|text FOLDER FONT FLAG...     Each flag is a run of its own.
"""
import random
import subprocess
import sys
from pathlib import Path


class Model:
    """Has the methods of Screen and Output, written pixel by pixel."""

    def __init__(self, font):
        bands = [[row.split() for row in band.splitlines()[1:]] for band in font.split("\n\n")]
        self.glyphs = dict(enumerate((glyph for band in bands for glyph in zip(*band)), 32))
        self.pixels = [[0] * 512 for _ in range(256)]
        self.ink, self.cursor = 1, 0

    def setColor(self, color):
        self.ink = int(color != 0)

    def clearScreen(self):
        self.pixels = [[0] * 512 for _ in range(256)]

    def drawPixel(self, x, y):
        self.pixels[y][x] = self.ink

    def drawRectangle(self, x1, y1, x2, y2):
        for y in range(y1, y2 + 1):
            self.pixels[y][x1:x2 + 1] = [self.ink] * (x2 + 1 - x1)

    def drawLine(self, x1, y1, x2, y2):
        steep = abs(y2 - y1) > abs(x2 - x1)
        (a1, b1), (a2, b2) = sorted([(y1, x1), (y2, x2)] if steep else [(x1, y1), (x2, y2)])
        n, m = a2 - a1, abs(b2 - b1)
        for k in range(n + 1):
            a, b = a1 + k, b1 + (2 * k * m + n) // (2 * n or 1) * (1 if b2 > b1 else -1)
            self.drawPixel(*((b, a) if steep else (a, b)))

    def drawCircle(self, x, y, r):
        for v in range(-r, r + 1):
            for u in range(-r, r + 1):
                if u * u + v * v - max(abs(u), abs(v)) < r * r or u == v == 0:
                    self.drawPixel(x + u, y + v)

    def fill_cell(self, rows):
        row, column = divmod(self.cursor, 64)
        for y in range(11):
            line = (rows[y] if y < len(rows) else "").ljust(8)
            self.pixels[11 * row + 1 + y][8 * column:8 * column + 8] = [int(c == "#") for c in line]

    def move_to(self, cell):
        self.cursor = cell % (23 * 64)

    def moveCursor(self, row, column):
        self.move_to(64 * row + column)
        self.fill_cell([])

    def println(self):
        self.move_to((self.cursor | 63) + 1)

    def backSpace(self):
        self.move_to(self.cursor - 1)
        self.fill_cell([])

    def printChar(self, code):
        if code == 128:
            return self.println()
        if code == 129:
            return self.backSpace()
        glyph = self.glyphs.get(code)
        self.fill_cell(["", ""] + [".." + row for row in glyph] if glyph else ["######"] * 9)
        self.move_to(self.cursor + 1)

    def printInt(self, value):
        for c in str(value):
            self.printChar(ord(c))


def shapes(rng):
    yield "Screen.drawRectangle", 0, 0, 511, 255
    yield "Screen.clearScreen",
    yield "Screen.drawCircle", 384, 128, 127
    yield "Screen.drawRectangle", 3, 200, 500, 255
    for reach in [511] * 10 + [70] * 40 + [20] * 60 + [3] * 50:
        x1, y1 = rng.choice([0, 511, *rng.sample(range(512), 20)]), rng.choice([0, 255, *rng.sample(range(256), 20)])
        x2 = rng.randint(max(x1 - reach, 0), min(x1 + reach, 511))
        y2 = rng.randint(max(y1 - reach, 0), min(y1 + reach, 255))
        yield "Screen.setColor", rng.choice([0, 0, -1, 2])
        yield rng.choice([
            ("Screen.drawRectangle", min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2)),
            ("Screen.drawCircle", x1, y1, min(rng.randint(0, reach), x1, y1, 511 - x1, 255 - y1))])
        yield "Screen.setColor", rng.choice([0, -1])
        yield "Screen.drawLine", x1, y1, x2, y2
        yield rng.choice([("Screen.drawLine", x1, y2, x2, y2), ("Screen.drawLine", x2, y1, x2, y2)])
        yield "Screen.drawPixel", x2, y1


def text(rng):
    yield "Screen.drawRectangle", 0, 0, 511, 130
    yield "Output.backSpace",
    yield "Output.printInt", -32768
    for code in [*range(32, 127)] * 2:  # An odd count, so each falls in both halves of a word.
        yield "Output.printChar", code
    for _ in range(150):
        yield "Output.moveCursor", rng.choice([22, *range(5, 23)]), rng.choice([0, 1, 62, 63, rng.randrange(64)])
        for _ in range(2):
            yield rng.choice([("Output.println",), ("Output.backSpace",),
                              ("Output.printInt", rng.randint(-32767, 32767) // rng.choice([1, 30, 4000])),
                              ("Output.printChar", rng.choice([0, 10, 31, 32, 127, 128, 129, 130, -5]))])


def main():
    kind, folder, font, *flags = sys.argv[1:]
    model, lines = Model(Path(font).read_text()), []
    for name, *arguments in {"shapes": shapes, "text": text}[kind](random.Random(1)):
        getattr(model, name.split(".")[1])(*arguments)
        lines.append(f"do {name}({', '.join(map(str, arguments))});".replace("-32768", "~32767"))
    Path(folder).mkdir(exist_ok=True)
    Path(folder, "Main.jack").write_text("class Main { function void main() {\n%s\nreturn; } }\n" % "\n".join(lines))
    wanted = "".join(str(pixel) for row in model.pixels for pixel in row)
    for flag in flags:
        subprocess.run(["jackc", "run", flag, folder, f"-screenshot={folder}/screen.pbm"],
                       check=True, stdout=subprocess.DEVNULL)
        got = "".join(f"{byte:08b}" for byte in Path(folder, "screen.pbm").read_bytes()[-16384:])
        wrong = [(at % 512, at // 512) for at in range(len(got)) if got[at] != wanted[at]]
        assert not wrong, f"{flag}: {len(wrong)} wrong pixels, from {wrong[:5]}"


main()
