"""Reads jackc's options from its -help, so that nothing that lists them can go stale."""
import re
import subprocess
from dataclasses import dataclass, field


@dataclass
class Option:
    name: str
    group: str
    meaning: str
    value: str = ""
    """What to write for the value; empty if it takes none."""
    is_value_optional: bool = False
    is_prefix: bool = False
    """The value follows the name directly, as in -Wno-NAME."""
    choices: dict[str, str] = field(default_factory=dict)

    def spelling(self) -> str:
        value = "|".join(self.choices) or self.value
        if not value or self.is_prefix:
            return f"-{self.name}{value}"
        return f"-{self.name}[={value}]" if self.is_value_optional else f"-{self.name}={value}"


@dataclass
class Command:
    name: str
    """Empty for compiling."""
    usage: str
    purpose: str
    options: list[Option]
    examples: list[str]


def output_of(jackc: str, *arguments: str) -> str:
    return subprocess.run([jackc, *arguments], check=True, capture_output=True, text=True).stdout


def parse_options(text: str) -> list[Option]:
    options: list[Option] = []
    group = ""
    for line in text.splitlines():
        if re.fullmatch(r"\S.*:", line):
            group = line[:-1]
        elif choice := re.fullmatch(r" +=(\S+) +- +(.*)", line):
            options[-1].choices[choice[1]] = choice[2]
        elif found := re.fullmatch(r" +--?([\w-]+)(\[?[= ]?)(?:<(.*?)>\]?)? +- (.*)", line):
            name, joint, value, meaning = found.groups("")
            # LLVM lists an option twice if its choice may be left out.
            is_repeated = bool(options) and options[-1].name == name
            if is_repeated:
                options.pop()
            options.append(Option(name, group, meaning, value, is_repeated or "[" in joint,
                                  bool(value) and not joint))
    return options


def read_command(jackc: str, name: str) -> Command:
    text, examples = output_of(jackc, *name.split(), "-help").split("\nExample:\n")
    usage, purpose = text.split("\n\n")[:2]
    return Command(name, usage.removeprefix("Usage: "), purpose, parse_options(text),
                   [line.strip() for line in examples.splitlines()])


def read_commands(jackc: str) -> list[Command]:
    """Compiling comes first."""
    listed = output_of(jackc, "-help").split("\n\n")[2].splitlines()[1:]
    return [read_command(jackc, name) for name in ["", *(line.split()[0] for line in listed)]]
