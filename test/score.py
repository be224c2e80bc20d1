#!/usr/bin/env python3
"""Grades an analyzer on corpus cases (corpus/README.md), and lists each case that falls short."""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

CORPUS = Path(__file__).resolve().parent / "corpus"
FAULTS = ("out-of-bounds", "interval-escape", "no-progress")
EXPECTATIONS = ("safe", "quiet", "not-proved", *FAULTS)
SHAPES = ("VINTV", "VINTV2", "two-ended", "split")
MARKS = ("in", "if", "out", "blame", *SHAPES)
TIME_LIMIT_S = 30
RATES = ("proved", "found", "blame", "shapes")
DEFECTS = ("false proofs", "false alarms", "failures")
# What counts as a peer's report of a bounds or recursion fault.
PEER_FINDINGS = {
    "clang-analyzer": r"\[clang-analyzer-|infinite-recursion",
    "cppcheck": r"OutOfBounds|negativeIndex|negativeContainerIndex|arrayIndexThenCheck",
    "gcc": r"-Warray-bounds|-Wstringop-over|out-of-bounds|infinite-recursion",
}


@dataclass
class Case:
    path: Path
    expect: str
    options: list[str]
    marks: dict[int, list[str]]
    blind_text: str

    @property
    def name(self) -> str:
        return f"{self.path.parent.name}/{self.path.name}"

    @property
    def is_c(self) -> bool:
        return self.path.suffix == ".c"

    @property
    def standard(self) -> str:
        return "-std=c17" if self.is_c else "-std=c++20"

    def lines_marked(self, mark: str) -> list[int]:
        return [line for line, words in self.marks.items() if mark in words]


def read(path: Path) -> Case:
    text = path.read_text()
    header = re.match(r"// expect: (\S+)(?: with (.+))?\n// about: .+\n", text)
    if not header or header[1] not in EXPECTATIONS:
        raise SystemExit(f"{path}: needs '// expect: KIND' and '// about: ...' as its first lines")
    marks: dict[int, list[str]] = {}
    blind = ["", ""]
    for number, line in enumerate(text.splitlines()[2:], start=3):
        if line.startswith("#ifdef DRIVER"):
            break
        code, _, words = line.partition("//!")
        if words:
            marks[number] = words.split()
            if set(marks[number]) - set(MARKS):
                raise SystemExit(f"{path}:{number}: unknown mark in '{words.strip()}'")
        blind.append(code.rstrip())
    return Case(path, header[1], (header[2] or "").split(), marks, "\n".join(blind) + "\n")


def find(places: list[Path]) -> list[Case]:
    files = [
        file
        for place in places or [CORPUS]
        for file in (sorted(place.rglob("*")) if place.is_dir() else [place])
        if file.suffix in (".c", ".cpp")
    ]
    if not files:
        raise SystemExit("no cases found")
    return [read(file.resolve()) for file in files]


@dataclass
class Grade:
    tried: Counter[str] = field(default_factory=Counter)
    hits: Counter[str] = field(default_factory=Counter)
    complaints: list[str] = field(default_factory=list)

    def rate(self, name: str, met: bool, complaint: str) -> None:
        self.tried[name] += 1
        self.hits[name] += met
        if not met:
            self.complaints.append(complaint)

    def defect(self, name: str, complaint: str) -> None:
        self.hits[name] += 1
        self.complaints.append(complaint)


def command(options: argparse.Namespace, case: Case, file: str) -> list[str]:
    return {
        "vintv": [options.vintv, "--format=json", *case.options, file, "--", case.standard],
        "clang-analyzer": [
            "clang-tidy-22", "--quiet", "--allow-enabling-analyzer-alpha-checkers",
            "--checks=-*,clang-diagnostic-infinite-recursion,clang-analyzer-core.*,"
            "clang-analyzer-security.ArrayBound,clang-analyzer-alpha.unix.cstring.OutOfBounds",
            file, "--", case.standard, "-Winfinite-recursion",
        ],
        "cppcheck": ["cppcheck", "-q", "--enable=warning", "--inconclusive", file],
        "gcc": ["gcc", case.standard, "-O2", "-Wall", "-Warray-bounds=2", "-fanalyzer", "-S",
                "-o", os.devnull, file],
    }[options.tool]  # fmt: skip


def grade_peer(case: Case, warned: bool, grade: Grade) -> None:
    if case.expect in FAULTS:
        grade.rate("found", warned, "missed")
    elif warned and case.expect != "not-proved":
        grade.defect("false alarms", "false alarm")


def grade_verdicts(case: Case, report: dict[str, Any], grade: Grade) -> None:
    accesses = [access for function in report["functions"] for access in function["accesses"]]

    def proved(line: int, claim: str, *also: str) -> bool:
        verdicts = [a[claim] for a in accesses if a["line"] == line and a[claim] is not None]
        return bool(verdicts) and set(verdicts) <= {"proved", *also}

    if case.expect == "safe" and (case.lines_marked("in") or case.lines_marked("if")):
        open_lines = [line for line in case.lines_marked("in") if not proved(line, "bounds")]
        open_lines += [n for n in case.lines_marked("if") if not proved(n, "bounds", "conditional")]
        grade.rate("proved", not open_lines, f"not proved: lines {open_lines}")
    # Only the first fault of a run is certain, so one unproved `out` line acquits the analyzer.
    claim = "interval" if case.expect == "interval-escape" else "bounds"
    faulty_lines = case.lines_marked("out")
    if faulty_lines and all(proved(line, claim) for line in faulty_lines):
        grade.defect("false proofs", f"FALSE PROOF: lines {faulty_lines}")
    endings = {each["termination"] for each in report["functions"] if each["intervals"]}
    if case.expect == "no-progress" and endings == {"proved"}:
        grade.defect("false proofs", "FALSE PROOF of termination")


def grade_diagnostics(case: Case, report: dict[str, Any], grade: Grade) -> None:
    checks = {diagnostic["check"] for diagnostic in report["diagnostics"]}
    if case.expect not in FAULTS:
        if checks and case.expect != "not-proved":
            grade.defect("false alarms", f"FALSE ALARM: {sorted(checks)}")
        return
    if case.expect == "interval-escape" and "vintv-out-of-bounds" in checks:
        grade.defect("false alarms", "FALSE ALARM: vintv-out-of-bounds")
    wanted = f"vintv-{case.expect}"
    accepted = {wanted, "vintv-suspicious-count"} if case.expect == "out-of-bounds" else {wanted}
    lines = {d["line"] for d in report["diagnostics"] if d["check"] in accepted}
    grade.rate("found", bool(lines), f"missed {wanted}")
    if lines and (culprits := set(case.lines_marked("blame"))):
        complaint = f"blamed lines {sorted(lines)}, not {sorted(culprits)}"
        grade.rate("blame", lines <= culprits, complaint)


def grade_shapes(case: Case, report: dict[str, Any], grade: Grade) -> None:
    for line, words in case.marks.items():
        if wanted := [word for word in words if word in SHAPES]:
            seen = [
                [interval["shape"] for interval in function["intervals"]]
                for function in report["functions"]
                if function["line"] == line and function["intervals"]
            ]
            met = bool(seen) and all(shapes == wanted for shapes in seen)
            grade.rate("shapes", met, f"line {line}: shape {seen}, not {wanted}")


def grade_case(options: argparse.Namespace, case: Case) -> Grade:
    grade = Grade()
    with tempfile.TemporaryDirectory() as scratch:
        file = f"input{case.path.suffix}"
        Path(scratch, file).write_text(case.blind_text)
        try:
            ran = subprocess.run(
                command(options, case, file), cwd=scratch, capture_output=True, text=True,
                errors="replace", timeout=TIME_LIMIT_S,
            )  # fmt: skip
        except subprocess.TimeoutExpired:
            grade.defect("failures", f"no answer in {TIME_LIMIT_S} s")
            return grade
    if options.tool != "vintv":
        warned = re.search(PEER_FINDINGS[options.tool], ran.stdout + ran.stderr)
        grade_peer(case, bool(warned), grade)
        return grade
    try:
        report = json.loads(ran.stdout)
        if ran.returncode != (1 if report["diagnostics"] else 0):
            raise ValueError("the exit status does not match the report")
        for part in (grade_verdicts, grade_diagnostics, grade_shapes):
            part(case, report, grade)
    except (ValueError, KeyError, TypeError) as error:
        grade.defect("failures", f"exit {ran.returncode}, {error!r}: {ran.stderr[:200]}")
    return grade


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("places", nargs="*", type=Path, help="cases or folders (default: all)")
    parser.add_argument("--tool", choices=["vintv", *PEER_FINDINGS], default="vintv")
    parser.add_argument("--vintv", type=Path, default=CORPUS.parents[1] / "build/bin/vintv")
    parser.add_argument("--at-least", type=float, default=100, metavar="PERCENT",
                        help="exit 1 if a rate is lower, or on any defect")  # fmt: skip
    options = parser.parse_args()
    options.vintv = os.path.abspath(options.vintv)
    if options.tool == "vintv" and not os.access(options.vintv, os.X_OK):
        parser.error("no vintv executable: build it, or name it with --vintv")
    return options


def main() -> int:
    options = parse_options()
    corpus = find(options.places)
    tried: Counter[str] = Counter()
    hits: Counter[str] = Counter()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for case, grade in zip(corpus, pool.map(lambda c: grade_case(options, c), corpus)):
            tried += grade.tried
            hits += grade.hits
            for complaint in grade.complaints:
                print(f"{case.name}: {complaint}")
    rates = [f"{name} {hits[name]}/{tried[name]}" for name in RATES if tried[name]]
    defects = [f"{name} {hits[name]}" for name in DEFECTS]
    cpu_s = os.times().children_user + os.times().children_system
    print(f"{options.tool} on {len(corpus)} cases: {', '.join(rates + defects)}, cpu {cpu_s:.1f} s")
    too_low = any(100 * hits[name] < options.at_least * tried[name] for name in RATES)
    return 1 if too_low or any(hits[name] for name in DEFECTS) else 0


if __name__ == "__main__":
    sys.exit(main())
