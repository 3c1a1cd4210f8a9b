"""flags.py JACKC PAGE: checks that the page's tables have every option, and none that is gone.

An option of a subcommand stands in that subcommand's section, or in one of the shared sections if
compiling takes the same option.
"""
import re
import sys
from pathlib import Path

from options import read_commands


def documented_flags(page: str) -> dict[str, set[str]]:
    """By subcommand; those of compiling and the shared ones are under the empty name."""
    flags: dict[str, set[str]] = {}
    for section in page.split("\n## "):
        subcommand = re.match(r"`jackc (\w+)`", section)
        cells = re.findall(r"^\| (.*?) \| ", section, re.M)
        names = re.findall(r"`-(Wno-|[\w-]+)", " ".join(cells))
        flags.setdefault(subcommand[1] if subcommand else "", set()).update(names)
    return flags


def main(jackc: str, page: Path) -> int:
    documented = documented_flags(page.read_text())
    commands = read_commands(jackc)
    problems = []
    for command in commands:
        listed = documented.get(command.name, set())
        own = {option.name for option in command.options
               if not command.name or option not in commands[0].options}
        gone = listed - {option.name for option in command.options}
        problems += [f"{page} lacks jackc {command.name} -{name}" for name in sorted(own - listed)]
        problems += [f"{page} has jackc {command.name} -{name}, which is gone" for name in sorted(gone)]
    print(*problems, sep="\n", end="\n" if problems else "")
    return int(bool(problems))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2])))
