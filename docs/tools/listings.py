"""listings.py [--update] BUILD PAGE...: keeps the commands and listings of the docs true.

Each page is acted out from top to bottom in a scratch folder, with BUILD's jackc on the PATH.

  A `console` block has commands after `$ `, and each is followed by exactly what it prints.
  `<!-- file: PATH -->` before a block saves that block as a file.
  `<!-- copy: PATH from SOURCE -->` does so too, and the block must be that file of the project.

Without --update, shows how each page differs from the truth, and exits with 1 if any does.
"""
import argparse
import difflib
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
BLOCK = re.compile(r"^(?:<!-- (?:file|copy): (?P<path>\S+)(?: from (?P<source>\S+))? -->\n)?"
                   r"```(?P<language>\w*)\n(?P<text>.*?)^```$", re.M | re.S)


class Rehearsal:
    def __init__(self, build: Path, scratch: Path) -> None:
        self.build, self.scratch = build, scratch
        self.prefix = scratch / ".installed"
        self.environment = {**os.environ, "PATH": f"{build}{os.pathsep}{os.environ['PATH']}",
                            "CMAKE_PREFIX_PATH": str(self.prefix)}

    def run(self, command: str) -> str:
        if command.startswith("cmake") and not self.prefix.exists():
            subprocess.run(["cmake", "--install", self.build, "--prefix", self.prefix],
                           check=True, stdout=subprocess.DEVNULL)
        done = subprocess.run(command, shell=True, cwd=self.scratch, env=self.environment, text=True,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, check=False)
        if done.returncode:
            sys.exit(f"$ {command}\n{done.stdout}failed with status {done.returncode}")
        return done.stdout

    def true_block(self, block: re.Match[str]) -> str:
        text = (PROJECT / block["source"]).read_text() if block["source"] else block["text"]
        if block["path"]:
            path = self.scratch / block["path"]
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text)
        elif block["language"] == "console":
            commands = [line[2:] for line in text.splitlines() if line.startswith("$ ")]
            text = "".join(f"$ {command}\n{self.run(command)}" for command in commands)
        if without_times(text) == without_times(block["text"]):
            return block[0]
        return block[0][:block.start("text") - block.start()] + text + "```"


def without_times(text: str) -> str:
    """In a table of `jackc bench`, a row's last number is a time, which no two runs share."""
    return re.sub(r" +\d+\.\d+( +halt)?$", "", text, flags=re.M) if "$ jackc bench" in text else text


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--update", action="store_true")
    parser.add_argument("build", type=Path)
    parser.add_argument("pages", type=Path, nargs="+")
    options = parser.parse_args()

    is_stale = False
    for page in options.pages:
        old = page.read_text()
        with tempfile.TemporaryDirectory() as scratch:
            new = BLOCK.sub(Rehearsal(options.build.resolve(), Path(scratch)).true_block, old)
        if options.update:
            page.write_text(new)
        elif new != old:
            is_stale = True
            sys.stdout.writelines(difflib.unified_diff(
                old.splitlines(True), new.splitlines(True), str(page), "what jackc prints now"))
            print("Run `./dev docs`, and read the text around the listings that change.")
    return int(is_stale)


if __name__ == "__main__":
    sys.exit(main())
