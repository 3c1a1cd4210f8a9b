"""check_transcripts.py PAGE FILE: saves the page's Jack block as FILE, and runs its console blocks.

A line of `...` stands for any lines. Counts, shares, addresses and the OS's line numbers may differ.
"""
import re
import subprocess
import sys
from pathlib import Path


def steady(text):
    text = re.sub(r"\d+ +\d+\.\d%|(?<=@)\d+|\d+(?= cycles)|(?<=cycles )\d+", "N", text)
    text = re.sub(r"(N +N) +\S+ +(?=\w+\.\w+$)", r"\1 ", text, flags=re.M)
    text = re.sub(r"(<os>/\w+\.jack):\d+", r"\1", text)
    return "".join(" ".join(line.split()) + "\n" for line in text.splitlines())


def check(command, shown):
    typed = "".join(re.findall(r"^\(jackc\) (.*\n)", shown, re.M))
    printed = subprocess.run(command, shell=True, input=typed, text=True,
                             stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout
    pattern = ".*".join(map(re.escape, re.split(r"^\.\.\.\n", steady(shown), flags=re.M)))
    if not re.fullmatch(pattern, steady(printed), re.S):
        sys.exit(f"$ {command}\nprints\n{printed}\nbut the page shows\n{shown}")
    print("ok:", command)


page = Path(sys.argv[1]).read_text()
Path(sys.argv[2]).write_text(re.search(r"```jack\n(.*?)```", page, re.S)[1])
for block in re.findall(r"```console\n(.*?)```", page, re.S):
    for entry in re.split(r"^\$ ", block, flags=re.M)[1:]:
        check(*entry.split("\n", 1))
