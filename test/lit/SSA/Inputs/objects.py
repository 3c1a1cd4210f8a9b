"""Runs random programs of small objects at -O2 and -Os, and compares them with the VM engine.

usage: objects.py FOLDER FIRST_SEED COUNT

Each program uses only a few of the ways to reach a field, so that some of its objects stay private
to the points-to analysis and others do not, and some are forgotten when the next is made.
"""
import pathlib
import random
import subprocess
import sys

CLASSES = "ABCD"
FIELDS = 4
TRICKS = 15


class Writer:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.tricks = {c: self.random.sample(range(TRICKS), self.random.choice([0, 1, 1, 2, 3]))
                       for c in CLASSES}

    def object(self, c):
        return self.random.choice([f"{c.lower()}1", f"{c.lower()}2", f"Main.get{c}()"])

    def variable(self, c):
        return c.lower() + self.random.choice("12")

    def value(self, depth=2):
        r = self.random
        c = r.choice(CLASSES)
        if depth and r.random() < 0.5:
            return f"({self.value(depth - 1)} {r.choice('+-&|<>=')} {self.value(depth - 1)})"
        field = f"{self.variable(c)}.get{r.randrange(FIELDS)}()"
        return r.choice([field, field, field, "i", "hash", str(r.choice([0, 1, 7, 32767])),
                         f"({self.object(c)} = {self.object(r.choice(CLASSES))})"])

    def trick(self, c):
        r = self.random
        o, k, v = self.variable(c), r.randrange(FIELDS), self.value()
        other = self.variable(r.choice(CLASSES))
        holder = self.variable(r.choice(CLASSES.replace(c, "")))
        return [
            f"let p = {o}; let p[{v} & 3] = {self.value()};",
            f"let p = {o} + 3; let p[{k} - 3] = {v};",
            f"let {o} = {c}.new({v});",
            f"let p = {o}; if ({v}) {{ let p = {other}; }} let p[{k}] = i;",
            f"let p = {other}; let p[({o} - {other}) + {k}] = {v};",
            f"do Memory.poke(9000, {o}); do Memory.poke(Memory.peek(9000) + {k}, {v});",
            f"let p = null; if ({v}) {{ let p = {o}; }} if (~(p = null)) {{ let p[{k}] = i; }}",
            f"let box[i & 1] = {o}; let p = box[i & 1]; let p[{k}] = {v};",
            f"let p = {c}.new({v}); let hash = hash + p[{k}]; do Memory.deAlloc(p);",
            f"do Main.renew{c}({v});",
            f"let {c.lower()}1 = {c}.new({v}); let {c.lower()}2 = {c.lower()}1;",
            f"let p = {o}; do Main.renew{c}({v}); let hash = hash + p[{k}];",
            f"let hash = hash + Main.outlive{c}({o}, {v});",
            f"do {holder}.keep{c}({o}); do Main.renew{c}({v}); "
            f"let p = {holder}.kept{c}(); let hash = hash + p[{k}];",
            f"do {holder}.keep{c}({o}); let p = {holder}.kept{c}(); let p[{k}] = i; "
            f"do Main.renew{c}({v});",
        ][r.choice(self.tricks[c])]

    def statements(self, depth, callees):
        r = self.random
        lines = []
        for _ in range(r.randint(2, 5)):
            c, kind = r.choice(CLASSES), r.randrange(8)
            if kind == 0 and depth:
                lines.append(f"if ({self.value()}) {{ {self.statements(depth - 1, callees)} }}")
            elif kind == 1 and depth == 2:
                lines.append(f"let i = 0; while (i < {r.randint(1, 20)}) {{ "
                             f"{self.statements(1, [])} let i = i + 1; }}")
            elif kind == 2 and callees:
                lines.append(f"do Main.{r.choice(callees)}({self.value()});")
            elif kind < 5 and self.tricks[c]:
                lines.append(self.trick(c))
            else:
                lines.append(f"do {self.variable(c)}.set{r.randrange(FIELDS)}({self.value()});")
            lines.append(f"let hash = ((hash + hash) + hash) + {self.value()};")
        return "\n".join(lines)

    def plain_class(self, c):
        fields = range(FIELDS)
        starts = "".join(f"let f{k} = {self.random.choice(['x', k])}; " for k in fields)
        return (f"class {c} {{ field int {', '.join(f'f{k}' for k in fields)};\n"
                + "".join(f"field {o} my{o};\n" for o in CLASSES) +
                f"constructor {c} new(int x) {{ {starts}return this; }}\n"
                + "".join(f"method int get{k}() {{ return f{k}; }}\n"
                          f"method void set{k}(int x) {{ let f{k} = x; return; }}\n"
                          for k in fields)
                + "".join(f"method {o} kept{o}() {{ return my{o}; }}\n"
                          f"method void keep{o}({o} x) {{ let my{o} = x; return; }}\n"
                          for o in CLASSES) + "}\n")

    def main_class(self):
        text, start, steps = "class Main { static int hash; static Array box;\n", "", []
        for c in CLASSES:
            o = c.lower()
            text += f"static {c} {o}1, {o}2;\n"
            second = self.random.choice([f"{o}1", f"{o}1", f"{c}.new(9)"])
            start += f"let {o}1 = {c}.new(5); let {o}2 = {second};\n"
        for c in CLASSES:
            o = c.lower()
            follow = self.random.choice(["", "", "", "if (x & 1)"])
            follow = f"{follow} {{ let {o}2 = {o}1; }}" if follow else f"let {o}2 = {o}1;"
            text += (f"function {c} get{c}() {{ return {self.variable(c)}; }}\n"
                     f"function void renew{c}(int x) {{ let {o}1 = {c}.new(x); {follow} return; }}\n"
                     f"function int outlive{c}({c} old, int x) {{\n"
                     f"do Main.renew{c}(x); return old.get0(); }}\n")
        for name in ["step0", "step1", "step2"]:
            text += (f"function void {name}(int i) {{ var Array p;\n"
                     f"{self.statements(2, steps)} return; }}\n")
            steps.append(name)
        return text + (f"function void main() {{ var int i; var Array p; let box = Array.new(2);\n"
                       f"{start}do Main.step2(1); {self.statements(2, steps)} do a1.set0(1);\n"
                       f"do Memory.deAlloc(a1); do Memory.poke(8000, hash); return; }} }}\n")


def run(folder, *options):
    done = subprocess.run(["jackc", "run", folder, "-w", "-dump-ram=8000", *options], check=True,
                          capture_output=True, text=True, stdin=subprocess.DEVNULL)
    return done.stdout, done.stderr


def main():
    folder, first, count = pathlib.Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
    folder.mkdir(parents=True, exist_ok=True)
    made_static = 0
    for seed in range(first, first + count):
        writer = Writer(seed)
        for c in CLASSES:
            (folder / f"{c}.jack").write_text(writer.plain_class(c))
        (folder / "Main.jack").write_text(writer.main_class())
        expected, _ = run(folder, "-engine=vm")
        for level in ["-O2", "-Os"]:
            result, remarks = run(folder, level, "-Rpass=static-objects")
            if result != expected:
                sys.exit(f"seed {seed} at {level}: {result.strip()}, not {expected.strip()}")
        made_static += remarks.count("remark:")
    print(f"{count} programs agree; {made_static} objects were made static")


main()
