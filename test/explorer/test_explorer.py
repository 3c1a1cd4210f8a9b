"""test_explorer.py JACKC: uses the explorer as a reader would. Exits with 77 if there is no Chromium."""
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from browser import Browser, find_chromium

JACKC = str(Path(sys.argv.pop(1)).resolve())
MARKUP = "</script><img src=x onerror=alert(1)><!-- &amp; {{title}}"
MAIN = f"""class Main {{
    function void main() {{
        var int i, sum;
        while (i < 500) {{
            let sum = sum + Main.lowByte(i);
            let i = i + 1;
        }}
        do Output.printInt(sum + (2 + 3));
        do Output.printString("{MARKUP}");
        return;
    }}

    function int lowByte(int x) {{
        return x & 255;
    }}
}}
"""


class Explorer(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.scratch = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.program = cls.scratch / "<b>Sums"
        cls.program.mkdir()
        # The last line is no UTF-8.
        (cls.program / "Main.jack").write_bytes(MAIN.encode() + b"// \xff\xfe\n")
        cls.page = Browser()
        cls.addClassCleanup(cls.page.close)

    def explore(self, *flags, source=None, fragment=""):
        output = self.scratch / "page.html"
        subprocess.run([JACKC, "-w", "-emit=html", *flags, source or self.program, "-o", output], check=True)
        self.page.open(output, fragment)
        return self.page

    def tearDown(self):
        errors, self.page.errors = self.page.errors, []
        self.assertEqual(errors, [])

    def test_choosing(self):
        page = self.explore("-passes=lift")
        self.assertEqual(page.texts("#purpose b"), ["Main.main"])
        page.point(".function", "Main.lowByte", click=True)
        self.assertEqual(page.texts("#vm .line")[0], "function Main.lowByte 0")
        self.assertEqual(len(page.texts("#source .line")), 3)
        page.press("[")
        self.assertEqual(page.texts("#purpose b"), ["Main.main"])
        page.press("/", *"printint", "Enter")
        self.assertEqual(page.texts("#purpose b"), ["Output.printInt"])

    def test_pointing_lights_relatives_in_every_column(self):
        page = self.explore("-passes=lift")
        page.point("#source .line", "let i = i + 1")
        self.assertEqual(page.texts("#vm .lit"),
                         ["push local 0 // i", "push constant 1", "add", "pop local 0 // i"])
        for column in ("ast", "ssa", "asm", "rom"):
            self.assertTrue(page.texts(f"#{column} .lit"), column)
        page.point("#vm .line", "call Main.lowByte")
        self.assertEqual(page.texts("#ast .lit"), ["+ call Main.lowByte"])
        self.assertIn("Main.lowByte(i)", *page.texts("#source .lit"))

    def test_inlined_code_leads_to_both_lines(self):
        page = self.explore("-passes=inline-small", fragment="#Main.lowByte")
        page.point("#vm .line", "and")
        self.assertRegex(*page.texts("#ssa .lit"), r"= and %i\S*, 255")
        page.point("#asm .link", "", click=True)
        page.point("#source .line", "return x & 255")
        page.point("#asm .lit", "")
        self.assertIn("Main.lowByte (Main.jack:14), inlined into Main.main (Main.jack:5)", *page.texts("#status"))

    def test_stepping(self):
        page = self.explore("-passes=vm-fold")
        page.press("ArrowLeft", "ArrowLeft", "ArrowLeft")
        self.assertRegex(page.texts("#purpose")[0], r"Main.main after vm-fold: \w+")
        self.assertEqual(page.texts("#vm .removed"), ["push constant 2", "push constant 3", "add"])
        self.assertEqual(page.texts("#vm .added"), ["push constant 5"])
        page.press("ArrowRight")
        self.assertEqual(page.texts(".pane.current h2"), ["Assemblyafter translate"])

    def test_the_diffs_add_up_to_the_real_code(self):
        page = self.explore("-O2")
        shown = page.evaluate('[...units.values()].flatMap(u => u.final.get("asm") ?? []).map(l => l.text)')
        real = subprocess.check_output([JACKC, "-w", "-emit=asm", self.program, "-o", "-"], text=True)
        self.assertEqual(sorted(shown), sorted(real.splitlines()))

    def test_keyboard_alone(self):
        page = self.explore("-O0")
        page.press(*["ArrowDown"] * 4)
        self.assertIn("call Main.lowByte 1", page.texts("#vm .lit"))
        page.press("Tab", "Tab", "ArrowDown", "ArrowDown", "ArrowDown", "Enter")
        self.assertEqual(page.texts("#purpose b"), ["Main.lowByte"])
        page.press("2")
        self.assertEqual(page.texts("#ast"), [])
        background = "getComputedStyle(document.body).backgroundColor"
        before = page.evaluate(background)
        page.press("t")
        self.assertNotEqual(page.evaluate(background), before)

    def test_graph_symbols_and_sizes(self):
        page = self.explore("-O0")
        page.press("g")
        self.assertEqual([len(page.texts(part)) for part in (".block", "path", ".loop")], [4, 4, 1])
        page.press("s")
        self.assertEqual(page.texts("#symbols td"), ["i", "int", "local", "0", "sum", "int", "local", "1"])
        page.press("r")
        rom = subprocess.check_output([JACKC, "-w", "-O0", self.program, "-o", "-"])
        self.assertIn(f"{len(rom.split()):,} of 32,768 words", page.texts("#map h2")[0])

    def test_heat(self):
        page = self.explore("-O0", "-profile")
        self.assertEqual([bool(heat) for heat in page.texts("#source .heat")[1:5]], [False, True, True, True])

    def test_markup_stays_text(self):
        page = self.explore("-O0")
        self.assertIn(MARKUP, "".join(page.texts("#source .line")))
        self.assertIn(MARKUP, "".join(page.texts("#ast .line")))
        self.assertEqual(page.texts("h1"), ["<b>Sums"])
        self.assertEqual(page.texts("img, h1 b"), [])

    def test_every_view_of_other_inputs(self):
        inputs = {"Bare.vm": "push constant 1\nlabel L\ngoto L\n", "Loop.asm": "(L)\n@L\n0;JMP\n", "Empty.asm": ""}
        for name, text in inputs.items():
            with self.subTest(name):
                (self.scratch / name).write_text(text)
                page = self.explore(source=self.scratch / name)
                self.assertEqual(bool(page.texts("#rom .line")), bool(text))
                page.press("g", "ArrowLeft", "ArrowLeft", "s", "r", "]", "c")


if __name__ == "__main__":
    if not find_chromium():
        sys.exit(77)
    unittest.main()
