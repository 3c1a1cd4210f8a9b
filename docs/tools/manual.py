"""manual.py JACKC FOLDER: writes the manual page and the bash completion into the folder."""
import sys
from pathlib import Path
from string import Template

from options import Command, Option, output_of, read_commands

HERE = Path(__file__).parent


def roff(text: str) -> str:
    return "\\&" + text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq")


def describe_options(options: list[Option]) -> list[str]:
    lines = []
    for previous, option in zip([None, *options], options):
        if previous is None or previous.group != option.group:
            lines.append(f'.SS "{roff(option.group)}"')
        lines += [".TP", f'.B "{roff(option.spelling())}"', roff(option.meaning)]
        for choice, meaning in option.choices.items():
            lines += [".RS", ".TP 12", f'.B "{roff(choice)}"', roff(meaning), ".RE"]
    return lines


def describe_command(command: Command, compiling: Command) -> list[str]:
    shared = [option for option in command.options if command.name and option in compiling.options]
    lines = [f'.SH "{command.name.upper() or "COMPILE"}"', roff(command.purpose)]
    if shared:
        names = ", ".join(f"-{option.name}" for option in shared)
        lines += [".PP", roff(f"It also takes these options of compiling: {names}.")]
    lines += describe_options([option for option in command.options if option not in shared])
    return [*lines, '.SS "Example"', ".nf", *map(roff, command.examples), ".fi"]


def manual_page(commands: list[Command], version: str) -> str:
    sections = [line for command in commands for line in describe_command(command, commands[0])]
    return Template((HERE / "jackc.1.in").read_text()).substitute(
        version=version,
        synopsis="\n.br\n".join(roff(command.usage) for command in commands),
        commands="\n".join(sections))


def completion(commands: list[Command]) -> str:
    flags, choices = [], []
    for command in commands:
        name = command.name or "compile"
        words = [f"-{option.name}" + ("=" if option.value and not option.is_value_optional
                                      and not option.is_prefix else "")
                 for option in command.options]
        flags.append(f"    {name}) echo '{' '.join(words)}' ;;")
        choices += [f"    {name}:-{option.name}) echo '{' '.join(option.choices)}' ;;"
                    for option in command.options if option.choices]
    return ((HERE / "jackc.bash.in").read_text()
            .replace("@SUBCOMMANDS@", " ".join(command.name for command in commands[1:]))
            .replace("@FLAGS@", "\n".join(flags))
            .replace("@CHOICES@", "\n".join(choices)))


def main(jackc: str, folder: Path) -> None:
    commands = read_commands(jackc)
    folder.mkdir(exist_ok=True)
    (folder / "jackc.1").write_text(manual_page(commands, output_of(jackc, "-version").strip()))
    (folder / "jackc.bash").write_text(completion(commands))


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
