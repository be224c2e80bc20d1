"""Runs --fix on a file of scenarios, and holds each edited one to its purpose for real.

A scenario is `namespace NAME { // PURPOSE: OUTCOME` with a function `run`. The purpose is a check
in Inputs/purposes.h. The outcome is `fixed`, `left` for a fault that must not be edited, or
`correct` for code that must not be edited and meets its purpose as it is.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

SCENARIO = re.compile(r"^namespace (\w+) \{ // (\w+): (\w+)$(.*?)^\} // namespace", re.M | re.S)


def main():
    vintv, original = sys.argv[1], Path(sys.argv[2]).read_text()
    problems, checks = [], []
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "scenarios.cpp")
        source.write_text(original)
        if subprocess.run([vintv, "--fix", source], capture_output=True).returncode != 1:
            return "vintv did not end with findings"
        edited = source.read_text()
        for before, after in zip(SCENARIO.findall(original), SCENARIO.findall(edited), strict=True):
            name, purpose, outcome, _ = before
            if (before != after) != (outcome == "fixed"):
                problems.append(f"{name}: {'edited' if before != after else 'not fixed'}")
            if before != after or outcome == "correct":
                checks.append(f'check("{name}", purposes::{purpose}, {name}::run);')
        source.write_text(f'{edited}#include "purposes.h"\nint main() {{ {" ".join(checks)} }}\n')
        subprocess.run(["clang++", "-std=c++20", "-w", "-D_GLIBCXX_ASSERTIONS",
                        f"-I{Path(__file__).with_name('Inputs')}", source,
                        "-o", f"{folder}/driver"], check=True)
        problems += subprocess.run([f"{folder}/driver"], stdout=subprocess.PIPE, text=True,
                                   check=True).stdout.splitlines()
    return "\n".join(problems) or 0


sys.exit(main())
