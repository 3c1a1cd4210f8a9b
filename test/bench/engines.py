#!/usr/bin/env python3
"""Times jackc's ROM engines beside hackref.c and hack2c.py, and prints the tables of docs/engines.md.

Every time is that of a whole process, in user and system CPU seconds. Every ratio is the median of
several pairs of runs that follow each other.
"""
import argparse
import os
import random
import re
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

NATIVE_CYCLES = 5_000_000_000
INTERPRETED_CYCLES = 800_000_000
PLAIN_CYCLES = 100_000_000
START_UP_CYCLES = 10_000_000
TANGLE_CYCLES = 100_000_000

Command = list[object]


@dataclass
class Run:
    cycles: int
    seconds: float
    megabytes: float

    @property
    def rate(self) -> float:
        return self.cycles / self.seconds


def call(*command: object) -> str:
    return subprocess.run([str(word) for word in command], check=True, text=True,
                          stdout=subprocess.PIPE).stdout


def measure(command: Command, cycles: int) -> Run:
    words = [str(word) for word in command]
    with subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True) as child:
        assert child.stdout
        output = child.stdout.read()
        usage = os.wait4(child.pid, 0)[2]
    ran = re.search(r"^cycles (\d+)$", output, re.MULTILINE)
    if not ran or int(ran[1]) < cycles:
        sys.exit(f"{' '.join(words)} stopped early:\n{output}")
    return Run(int(ran[1]), usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def tangle() -> str:
    """A full ROM that jumps to random addresses and stores through pointers: the JIT's worst case."""
    dice = random.Random(1)
    lines: list[str] = []
    while len(lines) < 32768:
        # Every fourth word is a safe place to land.
        for _ in range(7):
            lines += [f"@{dice.randrange(17, 64)}", "MD=D+M", "@8191", "D=D&A"]
            lines += ["@2048", "A=D+A", "MD=D+M", "D=D+1"]
        lines += ["@15", "MD=M+1", "@16", "MD=D+M"]
        lines += ["@32764", "A=D&A", "D=0", "0;JMP"]
    return "\n".join(lines)


def endless(assembly: str) -> str:
    """Resets the computer where it would halt, so that a short program is a steady load."""
    labels_and_two_words = r"(\(sys\.halt\)(?:\s*\(.*\))*)\s*\S.*\s*\S.*"
    return re.sub(labels_and_two_words, r"\1\n@0\n0;JMP", assembly, flags=re.IGNORECASE)


def with_table_entries_named(assembly: str) -> str:
    """hack2c.py can jump only where some `@x 0;JMP` does, so add a dead one for each table entry."""
    lines: list[str] = []
    dead_jumps: list[str] = []
    in_table = False
    for line in map(str.strip, assembly.splitlines()):
        if line.startswith("("):
            in_table = line.startswith("($table.")
        elif in_table and line.startswith("@"):
            dead_jumps += [f"@entry.{len(lines)}", "0;JMP"]
            lines.append(f"(entry.{len(lines)})")
        lines.append(line)
    return "\n".join(lines + dead_jumps)


class Bench:
    def __init__(self, options: argparse.Namespace, scratch: Path) -> None:
        self.jackc: Path = options.jackc
        self.shared: Path = options.shared
        self.pairs: int = options.pairs
        self.scratch = scratch
        self.hackref = scratch / "hackref"
        call("cc", "-O2", "-o", self.hackref, self.shared / "tools/hackref.c")

    def assemble(self, assembly: str) -> Path:
        source, rom = self.scratch / "rom.asm", self.scratch / "rom.hack"
        source.write_text(assembly)
        call(self.jackc, "-w", "-emit=hack", "-o", rom, source)
        return rom

    def ours(self, engine: str, rom: Path, cycles: int) -> Run:
        return measure([self.jackc, "run", "-display=none", "-summary", f"-engine={engine}",
                        f"-max-cycles={cycles}", rom], cycles)

    def plain(self, rom: Path, cycles: int) -> Run:
        return measure([self.hackref, rom, "--lenient", "--max", cycles], cycles)

    def compile_ahead(self, rom: Path) -> Path:
        source, program = self.scratch / "ahead.c", self.scratch / "ahead"
        source.write_text(call(sys.executable, self.shared / "tools/hack2c.py", rom))
        call("cc", "-O2", "-o", program, source)
        return program

    def race(self, name: str, assembly: str) -> None:
        rom = self.assemble(with_table_entries_named(endless(assembly)))
        ahead = self.compile_ahead(rom)
        native = [(self.ours("jit", rom, NATIVE_CYCLES), measure([ahead, NATIVE_CYCLES], NATIVE_CYCLES))
                  for _ in range(self.pairs)]
        portable = [(self.ours("interp", rom, INTERPRETED_CYCLES), self.plain(rom, PLAIN_CYCLES))
                    for _ in range(self.pairs)]
        print(f"| {name} | {describe(native)} | {describe(portable)} | "
              f"{max(ours.megabytes for ours, _ in native):.0f} |", flush=True)

    def start_up(self, assembly: str) -> None:
        rom = self.assemble(assembly)
        runs = [(self.ours("jit", rom, START_UP_CYCLES), self.plain(rom, START_UP_CYCLES))
                for _ in range(5 * self.pairs)]
        print(f"Pong.asm for {START_UP_CYCLES:,} cycles: the JIT takes "
              f"{1000 * statistics.median(ours.seconds for ours, _ in runs):.0f} ms, "
              f"and is {ratio(runs):.2f} times as fast as hackref.c")

    def worst_case(self) -> None:
        run = self.ours("jit", self.assemble(tangle()), TANGLE_CYCLES)
        print(f"A full ROM of random jumps: {run.megabytes:.0f} MB, {run.rate / 1e6:,.0f} million a second")


def ratio(pairs: list[tuple[Run, Run]]) -> float:
    return statistics.median(ours.rate / theirs.rate for ours, theirs in pairs)


def describe(pairs: list[tuple[Run, Run]]) -> str:
    return f"{statistics.median(ours.rate for ours, _ in pairs) / 1e6:,.0f} | {ratio(pairs):.2f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jackc", type=Path, default=ROOT / "build/jackc")
    parser.add_argument("--shared", type=Path, default=ROOT.parent / "shared",
                        help="the folder with tools/, marathon/, bench/ and course/")
    parser.add_argument("--pairs", type=int, default=3, help="pairs of runs for each ratio")
    parser.add_argument("--only", default="", metavar="REGEX", help="the rows of the table to measure")
    options = parser.parse_args()
    if not (options.shared / "tools/hack2c.py").is_file():
        sys.exit(f"{options.shared} lacks tools/hack2c.py: name the right folder with --shared")

    pong = (options.shared / "course/06/pong/Pong.asm").read_text()
    programs = [options.shared / "marathon", *sorted(p for p in (options.shared / "bench").iterdir() if p.is_dir())]
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options, Path(scratch))
        print("| ROM | JIT, million/s | against hack2c.py | interpreter, million/s | against hackref.c | JIT, MB |")
        print("|---|--:|--:|--:|--:|--:|")
        if re.search(options.only, "Pong.asm"):
            bench.race("Pong.asm", pong)
        for level in ("-O1", "-O2"):
            for program in programs:
                if re.search(options.only, name := f"{program.name} {level}"):
                    bench.race(name, call(options.jackc, level, "-emit=asm", "-o", "-", program))
        print()
        bench.start_up(pong)
        bench.worst_case()


if __name__ == "__main__":
    main()
