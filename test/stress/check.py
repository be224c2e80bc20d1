"""Runs vintv on very large programs: it must end in 1 GB, with a report that is still true."""

import argparse
import json
import os
import re
import resource
import subprocess
import sys
import tempfile
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import inputs

MOST_MB = 1024
GOAL_S = 10
LIMIT = re.compile("budget|too large")
SAFE, FAULTY = "low + 0", "high + 1"


@dataclass
class Outcome:
    status: int
    output: str
    errors: str
    wall_s: float
    cpu_s: float
    peak_mb: float


def contain():
    """Ends a run that has got away, long after it has failed the test."""
    resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
    resource.setrlimit(resource.RLIMIT_DATA, (8 << 30, 8 << 30))


def analyze(vintv, text):
    with tempfile.TemporaryDirectory() as scratch:
        source, output, errors = (Path(scratch, name) for name in ("large.cpp", "out", "err"))
        source.write_text(text)
        with output.open("w") as out, errors.open("w") as err:
            start = time.monotonic()
            process = subprocess.Popen([vintv, "--format=json", source, "--", "-std=c++20"],
                                       stdout=out, stderr=err, preexec_fn=contain)
            _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        return Outcome(process.returncode, output.read_text(), errors.read_text(),
                       time.monotonic() - start, usage.ru_utime + usage.ru_stime,
                       usage.ru_maxrss / 1024)


def accesses_of(report):
    return [access for function in report["functions"] for access in function["accesses"]]


def complaints_about(outcome, target):
    if outcome.peak_mb > MOST_MB:
        yield f"takes {outcome.peak_mb:.0f} MB"
    if outcome.status not in (0, 1):
        yield f"exit {outcome.status}: {outcome.errors[:300]}"
        return
    report = json.loads(outcome.output)
    accesses = accesses_of(report)
    if outcome.status != bool(report["diagnostics"]):
        yield "the exit status does not match the report"
    verdicts = [access["bounds"] for access in accesses if access["text"] == f"v[{target}]"]
    if not verdicts:
        yield f"v[{target}] is not in the report"
    if target == FAULTY:
        is_open = any(function["open_calls"] for function in report["functions"])
        if "proved" in verdicts or "conditional" in verdicts and not is_open:
            yield f"false proof of v[{target}]"
        return
    for warning in report["diagnostics"]:
        yield f"false warning: {warning['message']}"
    # Only their size makes these programs hard.
    reasons = {access["reason"] or "" for access in accesses if access["bounds"] != "proved"}
    for reason in [reason for reason in sorted(reasons) if not LIMIT.search(reason)][:3]:
        yield f"not proved, and no limit is named: {reason}"


def summary(outcome):
    if outcome.status not in (0, 1):
        return "no report"
    counts = Counter(access["bounds"] for access in accesses_of(json.loads(outcome.output)))
    return ", ".join(f"{count} {verdict}" for verdict, count in sorted(counts.items()))


def text_of(name, target):
    return "\n".join(["#include <vector>", *inputs.ALL[name](), ""]).replace("TARGET", target)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=f"of {', '.join(inputs.ALL)} (default: all)")
    parser.add_argument("--vintv", default="build/bin/vintv")
    parser.add_argument("--bench", action="store_true", help="also print times and peak memory")
    parser.add_argument("--show", action="store_true", help="only print the programs")
    options = parser.parse_args()
    if unknown := set(options.names) - set(inputs.ALL):
        parser.error(f"no such input: {', '.join(sorted(unknown))}")
    failures = 0
    for name in options.names or inputs.ALL:
        if options.show:
            print(text_of(name, SAFE), end="")
            continue
        for label, target in ((name, SAFE), (f"{name}, faulty", FAULTY)):
            outcome = analyze(options.vintv, text_of(name, target))
            cost = (f"{outcome.wall_s:6.1f} s {outcome.cpu_s:6.1f} s CPU {outcome.peak_mb:5.0f} MB"
                    f"  {'(over the goal) ' * (outcome.cpu_s > GOAL_S)}")
            print(f"{label:26}{cost * options.bench}{summary(outcome)}", flush=True)
            for complaint in complaints_about(outcome, target):
                failures += 1
                print(f"  FAILED: {complaint}")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
