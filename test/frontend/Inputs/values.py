"""Checks the cases of one file (see cases.h) against real runs and vintv.

usage: values.py VINTV SCRATCH SOURCE [COMPILER_FLAGS...]
"""

import json
import re
import subprocess
import sys
from pathlib import Path

CASE = re.compile(r"^(PROVED|KNOWN|RUNS|SOUND)\((\w+),")
# The verdicts that each level allows for the true value, and for a wrong one.
ALLOWED = {
    "PROVED": ({"proved"}, {"violated"}),
    "KNOWN": ({"proved"}, {"violated", "unknown"}),
    "RUNS": ({"proved", "unknown"}, {"violated"}),
    "SOUND": ({"proved", "unknown"}, {"violated", "unknown"}),
}


def run_natively(scratch, source, flags):
    compiler = "clang" if source.suffix == ".c" else "clang++"
    subprocess.run(
        [compiler, "-DNATIVE", "-w", *flags, source, "-o", scratch], check=True
    )
    subprocess.run([scratch], check=True, stdout=subprocess.DEVNULL)


def judge(vintv, source, flags, skew):
    """The accesses that vintv lists."""
    command = [vintv, "--format=json", source, "--", f"-DSKEW={skew}", *flags]
    done = subprocess.run(command, stdout=subprocess.PIPE, check=False)
    if done.returncode not in (0, 1):
        sys.exit(f"vintv exited with {done.returncode}: {done.stdout.decode()}")
    functions = json.loads(done.stdout)["functions"]
    return [access for each in functions for access in each["accesses"]]


def problems_in(cases, accesses, skew):
    probes = {a["line"]: a for a in accesses if a["text"].startswith("probe[")}
    for line, (level, name) in cases.items():
        probe = probes.get(line, {"bounds": "missing", "reason": ""})
        if probe["bounds"] not in ALLOWED[level][skew]:
            which = "a wrong" if skew else "the true"
            yield f"{name}: {which} value is {probe['bounds']} ({probe['reason']})"
    for access in accesses:
        if access["bounds"] == "violated" and not access["text"].startswith("probe["):
            yield f"line {access['line']}: false warning on {access['text']}"


def main(vintv, scratch, path, *flags):
    source = Path(path)
    flags = [f"-I{Path(__file__).parent}", *flags]
    cases = {
        number: found.groups()
        for number, line in enumerate(source.read_text().splitlines(), 1)
        if (found := CASE.match(line))
    }
    run_natively(scratch, source, flags)
    problems = [
        problem
        for skew in (0, 1)
        for problem in problems_in(cases, judge(vintv, source, flags, skew), skew)
    ]
    if problems or not cases:
        sys.exit("\n".join(problems) or "no cases")


if __name__ == "__main__":
    main(*sys.argv[1:])
