#!/usr/bin/env python3
"""Prints the table in docs/os.md: the cycles that one call of an OS function takes.

Usage: os_cycles.py JACKC

Each figure is the difference between 200 calls and 100, less the loop's own cycles. The arguments
are offset by `n`, a zero that the compiler cannot know, so nothing is folded.
"""
import re
import subprocess
import sys
import tempfile
from pathlib import Path

LEVELS = ["-O2", "-Os"]
CASES = {
    "`100 * -57`": "let r = (n + 100) * (n - 57);",
    "`12345 * 321`": "let r = (n + 12345) * (n + 321);",
    "`1000 / 37`": "let r = (n + 1000) / (n + 37);",
    "`30000 / 7`": "let r = (n + 30000) / (n + 7);",
    "`Math.sqrt(20000)`": "let r = Math.sqrt(n + 20000);",
    "`alloc(4)` and `deAlloc`": "let r = Memory.alloc(n + 4); do Memory.poke(8001, r); do Memory.deAlloc(r);",
    "`printChar` of `A`": "do Output.printChar(n + 65);",
    "`drawPixel`": "do Screen.drawPixel(n + 300, n + 100);",
    "`drawLine`, 100 by 40": "do Screen.drawLine(n + 5, n + 5, n + 104, n + 44);",
    "`drawLine`, vertical, 100": "do Screen.drawLine(n + 5, n + 5, n + 5, n + 104);",
    "`drawRectangle`, 8 by 8": "do Screen.drawRectangle(n + 12, n + 5, n + 19, n + 12);",
    "`drawRectangle`, 200 by 100": "do Screen.drawRectangle(n + 5, n + 5, n + 204, n + 104);",
    "`drawCircle`, radius 30": "do Screen.drawCircle(n + 100, n + 100, n + 30);",
    "`clearScreen`": "do Screen.clearScreen();",
}


def run(level: str, statement: str, calls: int) -> int:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "Main.jack").write_text(f"""class Main {{ function void main() {{
            var int calls, n, r;
            let calls = Memory.peek(8000);
            while (calls > 0) {{
                let n = Keyboard.keyPressed(); let r = n; {statement}
                do Memory.poke(24575, r); let calls = calls - 1; }}
            return; }} }}""")
        summary = subprocess.run([sys.argv[1], "run", "-w", "-summary", level, f"-set=8000={calls}", folder],
                                 check=True, capture_output=True, text=True, stdin=subprocess.DEVNULL).stdout
    return int(re.findall(r"^cycles (\d+)", summary, re.M)[0])


def cycles(level: str, statement: str) -> int:
    return (run(level, statement, 200) - run(level, statement, 100)) // 100


def main() -> None:
    empty = {level: cycles(level, "") for level in LEVELS}
    rows = {name: [cycles(level, statement) - empty[level] for level in LEVELS] for name, statement in CASES.items()}
    rows["start-up, with the whole font"] = [run(level, CASES["`printChar` of `A`"], 0) for level in LEVELS]
    print("| Cycles | " + " | ".join(f"`{level}`" for level in LEVELS) + " |\n|---|---:|---:|")
    for name, figures in rows.items():
        print(f"| {name} | " + " | ".join(f"{figure:,}" for figure in figures) + " |")


if __name__ == "__main__":
    main()
