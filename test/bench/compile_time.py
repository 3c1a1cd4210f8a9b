#!/usr/bin/env python3
"""compile_time.py JACKC [PROGRAM...]: prints the table of compile times in docs/figures.md.

Beside the programs that are named, it compiles generated ones of three shapes, each at two sizes.
"""
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

RUNS = 9
LOCALS = "var int i, a, b, c, d, e; let a = Keyboard.keyPressed();"
dice = random.Random(1)


def place() -> str:
    return dice.choice([*"abcde", "total", f"table[{dice.randrange(50)}]", "table[a & 31]"])


def assignment() -> str:
    value = dice.choice([f"{place()} + {place()}", f"({place()} - {dice.randrange(99)}) & {place()}",
                         f"{place()} * {dice.randrange(2, 9)}", f"Math.max({place()}, {place()})"])
    return f"let {place()} = {value};"


def logic(commands: int) -> str:
    statements = [dice.choice([f"if ({place()} < {place()}) {{ {assignment()} }}",
                               f"let i = 0; while (i < a) {{ {assignment()} let i = i + 1; }}",
                               *[assignment()] * 4]) for _ in range(commands // 13)]
    return "\n".join([LOCALS, *statements, "let total = a + b + c + d + e;"])


def function(name: str, body: str) -> str:
    return f"function void {name}() {{ {body} return; }}\n"


def one_function(commands: int) -> str:
    return function("work", logic(commands))


def many_functions(commands: int) -> str:
    names = [f"part{number}" for number in range(commands // 150)]
    return "".join(function(name, logic(130)) for name in names) + \
        function("work", "".join(f"do Main.{name}();" for name in names))


def one_table(commands: int) -> str:
    entries = (f"let table[{index}] = {dice.randrange(32768)};" for index in range(commands // 8))
    return function("work", "\n".join(entries))


def write_program(folder: Path, functions: str) -> None:
    main = "let table = Array.new(8000); do Main.work(); do Memory.poke(16384, table[total]);"
    folder.mkdir()
    (folder / "Main.jack").write_text(
        f"class Main {{ static int total; static Array table;\n{functions}{function('main', main)}}}")


def measure(command: list[str]) -> tuple[float, float]:
    """The median milliseconds of the whole process, and its peak megabytes."""
    times, peak = [], 0
    for _ in range(RUNS):
        start = time.perf_counter()
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as child:
            _, status, usage = os.wait4(child.pid, 0)
        times.append((time.perf_counter() - start) * 1000)
        if status:
            sys.exit(f"{' '.join(command)} failed")
        peak = max(peak, usage.ru_maxrss)
    return statistics.median(times), peak / 1024


def report(jackc: str, name: str, program: Path) -> None:
    start = [jackc, "-w", str(program), "-o", "-"]
    commands = subprocess.run([*start, "-emit=vm"], check=True, capture_output=True).stdout.count(b"\n")
    to_vm, _ = measure([*start, "-emit=vm"])
    to_rom, megabytes = measure([*start, "-O2"])
    print(f"| {name} | {commands:,} | {to_vm:.0f} | {to_rom:.0f} | {megabytes:.0f} |")


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    jackc, *programs = sys.argv[1:]
    print("| Program | VM commands | ms to `vm` | ms to a ROM at `-O2` | MB |\n|---|--:|--:|--:|--:|")
    for program in map(Path, programs):
        report(jackc, program.name, program)
    shapes: list[Callable[[int], str]] = [one_function, many_functions, one_table]
    with tempfile.TemporaryDirectory() as scratch:
        for shape in shapes:
            for commands in (3_000, 30_000):
                folder = Path(scratch) / f"{shape.__name__}{commands}"
                write_program(folder, shape(commands))
                report(jackc, shape.__name__.replace("_", " "), folder)


if __name__ == "__main__":
    main()
