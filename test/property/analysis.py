"""Runs the analyzer on many programs in one file, and gives each its own part of the report."""

import json
import os
import re
import subprocess
from dataclasses import dataclass, field

from generator.program import prelude

# Only ends a run that hangs; nothing is held to a time.
PATIENCE_S = 300


@dataclass
class Report:
    """Lines count from 0 within the program, like those of its sites."""
    functions: list = field(default_factory=list)
    diagnostics: list = field(default_factory=list)
    failure: str = ""


def source_of(programs):
    lines = prelude(programs[0].is_c) + [line for each in programs for line in each.analyzed]
    return "\n".join(lines) + "\n"


def flags(is_c):
    return ["-std=gnu17" if is_c else "-std=gnu++20", "-w"]


def analyze(vintv, programs, folder):
    is_c = programs[0].is_c
    path = folder / ("analyzed.c" if is_c else "analyzed.cpp")
    path.write_text(source_of(programs))
    command = [*vintv, "--format=json", path, "--", *flags(is_c)]
    try:
        ran = subprocess.run(command, capture_output=True, text=True, errors="replace",
                             timeout=PATIENCE_S)
        if ran.returncode in (0, 1):
            return divide(json.loads(ran.stdout), programs)
        failure = f"exit {ran.returncode}: {ran.stderr[:400]}"
    except subprocess.TimeoutExpired:
        failure = f"no answer in {PATIENCE_S} s"
    if len(programs) == 1:
        return [Report(failure=failure)]
    half = len(programs) // 2
    reports = analyze(vintv, programs[:half], folder) + analyze(vintv, programs[half:], folder)
    if not any(report.failure for report in reports):
        reports[0].failure = f"only in one file with the next {len(programs) - 1}: {failure}"
    return reports


def reproduces(vintv, program, warning, folder):
    """Whether the warning's reproducer fails for real, or None if it has none."""
    path = folder / ("alone.c" if program.is_c else "alone.cpp")
    path.write_text(source_of([program]))
    shown = folder / f"shown-{program.seed}"
    subprocess.run([*vintv, f"--reproducer={shown}", path, "--", *flags(program.is_c)],
                   capture_output=True, timeout=PATIENCE_S)
    script = shown / f"alone-{warning['line'] + len(prelude(program.is_c)) + 1}" / "run.sh"
    if not script.exists():
        return None
    ran = subprocess.run(["sh", script], capture_output=True, text=True, errors="replace",
                         env={**os.environ, "CC": "clang-22", "CXX": "clang++-22",
                              "ASAN_OPTIONS": "detect_leaks=0:handle_abort=1:symbolize=0"},
                         stdin=subprocess.DEVNULL, timeout=PATIENCE_S)
    return bool(re.search(r"Sanitizer|runtime error|Assertion '|timeout: sending", ran.stderr))


def divide(whole, programs):
    reports, start = [], len(prelude(programs[0].is_c)) + 1
    for program in programs:
        def own(items):
            return [{**item, "line": item["line"] - start} for item in items
                    if 0 <= item["line"] - start < len(program.analyzed)]

        functions = [{**each, "accesses": own(each["accesses"]),
                      "open_calls": own(each["open_calls"])}
                     for each in own(whole["functions"])]
        reports.append(Report(functions, own(whole["diagnostics"])))
        start += len(program.analyzed)
    return reports
