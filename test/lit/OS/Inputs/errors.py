"""Provokes every error of the OS, and checks its code and the message on the screen.

Usage: errors.py FOLDER FLAG...     Each flag is a run of its own.
"""
import re
import subprocess
import sys
from pathlib import Path

# `n` is a zero that the compiler cannot know, and `s` is a full string of two characters.
FAULTS = {
    0: ["Sys.error(0)"],
    1: ["Sys.wait(n - 1)"],
    2: ["Array.new(n)"],
    3: ["Memory.poke(24575, 1 / n)"],
    4: ["Math.sqrt(n - 1)"],
    5: ["Memory.alloc(n - 1)"],
    6: ["Memory.poke(24575, Memory.alloc(n + 32767))", "Memory.deAlloc(Main.keep(Memory.alloc(n + 15000)))"],
    7: ["Screen.drawPixel(n + 512, 0)", "Screen.drawPixel(0, n - 1)"],
    8: ["Screen.drawLine(n - 1, 0, 0, 0)", "Screen.drawLine(0, 0, 0, n + 256)"],
    9: ["Screen.drawRectangle(n + 1, 0, 0, 0)", "Screen.drawRectangle(0, n + 1, 0, 0)",
        "Screen.drawRectangle(0, 0, n + 512, 0)"],
    12: ["Screen.drawCircle(0, n + 256, 0)"],
    13: ["Screen.drawCircle(500, 100, n + 12)", "Screen.drawCircle(100, 100, n + 32767)"],
    14: ["String.new(n - 1)"],
    15: ["s.charAt(n + 2)", "s.charAt(n + ~32767)"],
    16: ["s.setCharAt(n - 1, 0)", "s.setCharAt(n + 2, 0)"],
    17: ["s.appendChar(n)"],
    18: ["s.eraseLastChar(); do s.eraseLastChar(); do s.eraseLastChar()"],
    19: ["s.setInt(n - 10)", "s.setInt(n + 100)"],
    20: ["Output.moveCursor(n + 23, 0)", "Output.moveCursor(0, n - 1)"],
    42: ["Sys.error(42)"],
    -7: ["Sys.error(n - 7)"],
}


def run(folder, flag, call):
    Path(folder).mkdir(exist_ok=True)
    Path(folder, "Main.jack").write_text(f"""class Main {{
        function int keep(int block) {{ do Memory.poke(24575, block); return block; }}
        function void main() {{
            var int n; var String s;
            let n = Memory.peek(24575); let s = "ab"; do {call}; return; }} }}""")
    done = subprocess.run(["jackc", "run", "-w", flag, folder, f"-screenshot={folder}/screen.pbm"],
                          capture_output=True, text=True, stdin=subprocess.DEVNULL)
    return done, Path(folder, "screen.pbm").read_bytes()


folder, *flags = sys.argv[1:]
for code, calls in FAULTS.items():
    _, message = run(folder, "-engine=vm", f'Output.printString("ERR{code}")')
    for call in calls:
        for flag in flags:
            done, screen = run(folder, flag, call)
            assert done.returncode == 2 and re.search(rf"Sys.error.{code}\)", done.stderr), (call, flag, done)
            assert screen == message, (call, flag, "the screen differs")
