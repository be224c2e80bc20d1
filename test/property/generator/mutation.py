"""The slips that people make: one too many or too few, the wrong comparison, a guard left out."""

import re

from .markup import FIXED, SLIP, UNSEEN

NEIGHBOURS = {"<": ["<=", "!="], "<=": ["<"], ">": [">=", "=="], ">=": [">", "=="],
              "==": ["!="], "!=": ["<="]}


def slips_in(line):
    for found in re.finditer(f"( [-+] 1)?{SLIP}", line):
        for change in [""] * 2 if found[1] else [" + 1", " - 1"]:
            yield line[:found.start()] + change + line[found.end():]
    for found in re.finditer(r"(?<= )([<>]=?|[=!]=)(?= )", line):
        for other in NEIGHBOURS[found[0]]:
            yield line[:found.start()] + other + line[found.end():]
    if re.fullmatch(r"if \(.*\) (return 0|break);", line):
        yield ";"


def mutate(rng, lines):
    slips = [(number, changed) for number, line in enumerate(lines)
             if FIXED not in line and UNSEEN not in line for changed in slips_in(line)]
    number, changed = rng.choice(slips)
    lines[number] = changed
