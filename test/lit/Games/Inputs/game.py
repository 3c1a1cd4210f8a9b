"""Writes a Jack program in one of the shapes that published Hack games have.

Usage: game.py SHAPE FOLDER [METHODS]

Every program draws all its results, so equal screens mean equal behaviour, and then prints "done".
"""
import random
import sys
from collections.abc import Callable
from pathlib import Path

Classes = dict[str, str]
rng = random.Random(7)


def literal(value: int) -> str:
    return "~32767" if value == -32768 else str(value)


def word() -> str:
    return literal(rng.randint(-32768, 32767))


def routine(head: str, lines: list[str], variables: str = "", result: str = "") -> str:
    body = [variables] * bool(variables) + lines + [f"return {result};"]
    return f"    {head} {{\n" + "".join(f"        {line}\n" for line in body) + "    }\n"


def jack_class(name: str, *members: str) -> Classes:
    return {name: f"class {name} {{\n" + "\n".join(members) + "}\n"}


def tables(count: int, entries: int) -> Classes:
    """Level maps and sine tables: `let t[7] = 123;` by the thousand, 8 commands each."""
    values: list[Callable[[], str]] = [word, lambda: str(rng.randrange(256)), lambda: rng.choice("0001")]
    return jack_class("Tables", *(
        routine(f"function Array table{n}()",
                [f"let t = Array.new({entries});"] + [f"let t[{i}] = {values[n % 3]()};" for i in range(entries)],
                "var Array t;", "t")
        for n in range(count)))


def sprites(count: int) -> Classes:
    """As the course's bitmap editor writes them, about 6.5 commands a row."""
    return jack_class("Sprites", *(
        routine(f"function void draw{n}(int location)",
                ["let base = 16384 + location;"] +
                [f"do Memory.poke(base + {32 * row}, {word()});" for row in range(16)],
                "var int base;")
        for n in range(count)))


def operand() -> str:
    return rng.choice(["x", "y", "speed", "a", "b", "score", f"map[{rng.choice('xyab')} & 63]",
                       str(rng.randrange(300))])


def expression() -> str:
    return rng.choice([f"{operand()} + {operand()}", f"({operand()} - {operand()}) + {operand()}",
                       f"({operand()} * {rng.randrange(3, 200)}) + a", f"({operand()} * b) / 64",
                       f"({operand()} & {rng.randrange(4096)}) - b"])


def rule() -> str:
    """One piece of game logic, of about 25 commands."""
    target = rng.choice(["x", "y", "speed", "a", "b", "map[a & 63]"])
    assign = f"let {target} = {expression()};"
    return rng.choice([
        f"if ({operand()} {rng.choice('<>')} {operand()}) {{ {assign} }} else {{ let score = score + {operand()}; }}",
        f"if (({operand()} > {operand()}) & ~(speed = {operand()})) {{ {assign} }}",
        f"let i = {operand()} & 3; while (i > 0) {{ {assign} let i = i - 1; }}",
        f"{assign} do Screen.drawPixel(a & 511, (b & 63) + 150);"])


def actor(methods: int, rules: int) -> Classes:
    return jack_class(
        "Actor", "    static int score;\n    field int x, y, speed;\n    field Array map;\n",
        routine("constructor Actor new(Array level)",
                ["let map = level; let x = map[1]; let y = map[2]; let speed = map[3];"], result="this"),
        *(routine(f"method int step{n}(int a)", ["let b = a + score;"] + [rule() for _ in range(rules)],
                  "var int b, i;", "((a + b) + x) + y") for n in range(methods)))


def game(table_count: int, entries: int, sprite_count: int, methods: int, rules: int) -> Classes:
    frame = [f"let state = hero.step{n}(state) + other.step{n}(frame); do Main.show(state);" for n in range(methods)]
    main = [f"let t = Tables.table{n}(); do Main.showAll(t, {entries});" for n in range(table_count)]
    main += [f"do Sprites.draw{n}({2560 + n // 32 * 512 + n % 32} + Keyboard.keyPressed());"
             for n in range(sprite_count)]
    main += ["let hero = Actor.new(t); let other = Actor.new(Tables.table0());",
             "while (frame < 3) {", *frame, "let frame = frame + 1; }", 'do Output.moveCursor(22, 0);',
             'do Output.printString("done");']
    return tables(table_count, entries) | sprites(sprite_count) | actor(methods, rules) | jack_class(
        "Main", "    static int shown;\n",
        routine("function void main()", main, "var Array t; var Actor hero, other; var int frame, state;"),
        routine("function void show(int value)", ["do Memory.poke(16384 + shown, value); let shown = shown + 1;"]),
        routine("function void showAll(Array t, int count)",
                ["while (count > 0) { let count = count - 1; do Main.show(t[count]); }"]))


def own_os() -> Classes:
    return {path.stem: path.read_text() for path in (Path(__file__).parent / "OwnOS").glob("*.jack")}


SHAPES: dict[str, Callable[[], Classes]] = {
    "tables-and-sprites": lambda: game(6, 230, 56, 33, 10),
    "long-function": lambda: game(1, 64, 0, 1, 240),
    "too-much-logic": lambda: game(6, 300, 32, int(sys.argv[3]), 10),
    "own-os": lambda: game(3, 64, 4, 8, 10) | own_os(),
}

if __name__ == "__main__":
    shape, folder = sys.argv[1], Path(sys.argv[2])
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in SHAPES[shape]().items():
        (folder / f"{name}.jack").write_text(text)
