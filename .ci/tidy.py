#!/usr/bin/env python3
"""tidy.py BUILD FILE...: runs clang-tidy on C++ files, many at a time.

Nearly all of clang-tidy's time goes into the headers of LLVM and the standard library. So files
that can stand in one translation unit are checked as one, and the headers are read once for all.
"""
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LARGEST_BATCH = 24

# clang-format puts whatever is private to a file at the start of a line.
PRIVATE_NAME = re.compile(
    r"^(?:(?:class|struct|enum class|enum|using) (?!namespace)(\w+)\b(?!::)"
    r"|(?:template <.*> )?(?:static|constexpr|const) [^=;{]*?(\w+)(?:\(|\[|\{|;| =))", re.M)
# Every pass has one of these, and nothing refers to it, so it can be renamed.
REGISTRATION = re.compile(r"^static (?:\w+::)?Register\w+\s+(\w+)", re.M)
USING = re.compile(r"^using namespace (?:jackc::)?(\w+);", re.M)


@dataclass
class Batch:
    flags: list[str]
    namespaces: set[str]
    names: set[str] = field(default_factory=set)
    files: list[Path] = field(default_factory=list)


def read_flags(build: Path) -> dict[Path, list[str]]:
    """Each file's options that bear on what it means."""
    flags = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        flags[Path(entry["file"]).resolve()] = [
            word for before, word in zip(words, words[1:])
            if word.startswith(("-I", "-D", "-isystem", "-std")) or before == "-isystem"]
    return flags


def make_batches(files: list[Path], flags: dict[Path, list[str]]) -> list[Batch]:
    batches: list[Batch] = []
    for path in files:
        text = path.read_text()
        own = Batch(flags.get(path, []), set(USING.findall(text)) - {"jackc"})
        names = {a or b for a, b in PRIVATE_NAME.findall(text)} - set(REGISTRATION.findall(text))
        home = next((b for b in batches
                     if own.flags and (b.flags, b.namespaces) == (own.flags, own.namespaces)
                     and len(b.files) < LARGEST_BATCH and not b.names & names), own)
        if home is own:
            batches.append(own)
        home.names |= names
        home.files.append(path)
    return sorted(batches, key=lambda batch: -len(batch.files))


def joined(files: list[Path]) -> str:
    lines = []
    for number, path in enumerate(files):
        renamed = set(REGISTRATION.findall(path.read_text()))
        lines += [f"#define {name} {name}{number}" for name in renamed]
        lines += [f'#include "{path}" // NOLINT(bugprone-suspicious-include)']
        lines += [f"#undef {name}" for name in renamed]
    return "\n".join(lines) + "\n"


def tidy(*arguments: object) -> str:
    """The findings; empty if there are none."""
    command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}",
               f"--header-filter=^{re.escape(str(ROOT))}/", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return "" if done.returncode == 0 else done.stdout or done.stderr


def check(build: Path, flags: list[str], files: list[Path]) -> str:
    if len(files) == 1:
        return tidy("-p", build, files[0])
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        unit.write(joined(files))
        unit.flush()
        findings = tidy(unit.name, "--", *flags)
    if "[clang-diagnostic-error]" not in findings:
        return findings
    # Two of the files clash after all.
    half = len(files) // 2
    return check(build, flags, files[:half]) + check(build, flags, files[half:])


def main() -> int:
    build = Path(sys.argv[1])
    batches = make_batches([Path(name).resolve() for name in sys.argv[2:]], read_flags(build))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        findings = "".join(pool.map(lambda batch: check(build, batch.flags, batch.files), batches))
    print(findings, end="")
    return int(bool(findings))


if __name__ == "__main__":
    sys.exit(main())
