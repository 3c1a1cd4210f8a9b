"""Writes a Jack program that fills RAM from 8000 on with rows of small constants.

usage: rows.py BITS
"""
import random
import sys

largest = 2 ** int(sys.argv[1]) - 1
dice = random.Random(1)
# All ones would read as a rest, and all zeros as the end.
values = [largest] * 32 + [0] * 32 + [dice.randint(0, largest) for _ in range(236)]
print("class Main { function void main() { var Array row; let row = Memory.peek(7000);")
for index, value in enumerate(values):
    print(f"let row[{index + (index > 280)}] = {value};")
print("return; } }")
