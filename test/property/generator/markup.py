"""Marked-up source text, which yields both the analyzed copy and the instrumented one."""

import re
from dataclasses import dataclass

OPEN, PART, CLOSE = "\x01", "\x02", "\x03"
# Ends a sum that a mutation may put off by one.
SLIP = "\x04"
# Encloses text that only the instrumented copy has.
UNSEEN = "\x05"
# Starts a line that no mutation may touch.
FIXED = "\x06"

SPELLINGS = {
    "[]": "{0}[{1}]", "at": "{0}.at({1})", "*": "*{0}", "*+": "*({0} + ({1}))",
    "front": "{0}.front()", "back": "{0}.back()",
}
INNERMOST = re.compile(f"{OPEN}([^{OPEN}{CLOSE}]*){CLOSE}")
LOOP_HEAD = re.compile(r"(for|while|do)\b.*\{$")
# Starts the loop that stands for the recursion in the loop form.
OWN_LOOP = "while (!("


@dataclass(frozen=True)
class Site:
    """An access. Its line counts from 0 within the program, its column from 1."""
    line: int
    column: int
    text: str
    # Which of the function's intervals the position is held against.
    interval: int


def access(base, index="0", form="[]", interval=0):
    return OPEN + PART.join([form, str(interval), base, str(index)]) + CLOSE


def unseen(text):
    return UNSEEN + text + UNSEEN


def fixed(lines):
    return [FIXED + line for line in lines]


def indented(lines):
    depth = 0
    for line in lines:
        line = line.replace(FIXED, "").replace(SLIP, "")
        yield "  " * (depth - line.startswith("}")) + line
        depth += line.count("{") - line.count("}")


def plain(line):
    def spell(found):
        form, _, base, index = found[1].split(PART)
        return SPELLINGS[form].format(base, index)

    line = re.sub(f"{UNSEEN}.*?{UNSEEN}", "", line)
    while OPEN in line:
        line = INNERMOST.sub(spell, line)
    return line


def accesses_in(line):
    """Yields where each access starts and ends, inner ones first."""
    starts = []
    for at, letter in enumerate(line):
        if letter == OPEN:
            starts.append(at)
        elif letter == CLOSE:
            yield starts.pop(), at + 1


def render(lines):
    """Returns the plain lines, the instrumented lines and the sites that the probes number."""
    analyzed, compiled, sites = [], [], []
    for number, line in enumerate(indented(lines)):
        analyzed.append(plain(line))
        numbers = {}
        for start, end in accesses_in(line):
            column = plain(line[:start] + "\0" + line[end:]).index("\0") + 1
            numbers[start] = len(sites)
            interval = int(line[start:end].split(PART)[1])
            sites.append(Site(number, column, plain(line[start:end]), interval))
        for start in sorted(numbers, reverse=True):
            line = f"{line[:start + 1]}{numbers[start]}{PART}{line[start + 1:]}"
        while OPEN in line:
            line = INNERMOST.sub(probe, line)
        line = line.replace(UNSEEN, "")
        if LOOP_HEAD.match(line.strip()):
            line += " LAP;" if line.strip().startswith(OWN_LOOP) else " probe_step();"
        compiled.append(line)
    return analyzed, compiled, sites


def probe(found):
    site, form, interval, base, index = found[1].split(PART)
    if form == "back":
        index = f"(long){base}.size() - 1"
    return f"PROBE({site}, {interval}, {int(form == '[]')}, {base}, {index})"
