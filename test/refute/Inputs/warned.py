"""Holds warnings against the marks of their source: warned.py SOURCE [MARK...] < REPORT.

A scenario is a namespace. It must draw a warning exactly if its first line has one of the marks,
by default `warns`.
"""

import json
import re
import sys


def main():
    marks = set(sys.argv[2:] or ["warns"])
    with open(sys.argv[1], encoding="utf-8") as source:
        lines = source.read().splitlines()
    starts = {number: found for number, line in enumerate(lines, 1)
              if (found := re.match(r"namespace (\w+) \{(?: // (\w+))?", line))}
    wanted = {found[1] for found in starts.values() if found[2] in marks}
    seen = {starts[max(number for number in starts if number <= each["line"])][1]
            for each in json.load(sys.stdin)["diagnostics"]}
    return "\n".join([f"no warning in {name}" for name in sorted(wanted - seen)]
                     + [f"a warning in {name}" for name in sorted(seen - wanted)]) or 0


if __name__ == "__main__":
    sys.exit(main())
