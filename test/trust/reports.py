"""Finds corpus cases, and gets vintv's report on one."""

import argparse
import json
import subprocess
from pathlib import Path

CORPUS = Path(__file__).resolve().parent.parent / "corpus"


def option_parser(description):
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("places", nargs="*", type=Path, default=[CORPUS],
                        help="cases or folders (default: the corpus)")
    parser.add_argument("--vintv", default="build/bin/vintv")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take every Nth case")
    parser.add_argument("-j", "--jobs", type=int, default=2)
    return parser


def find_cases(options, suffixes=(".c", ".cpp")):
    cases = [file for place in options.places
             for file in (sorted(place.rglob("*")) if place.is_dir() else [place])
             if file.suffix in suffixes]
    if not cases:
        raise SystemExit("no cases found")
    return cases[::options.every]


def name_of(case):
    return f"{case.parent.name}/{case.name}"


def report_on(vintv, case, options=(), flags=()):
    standard = "-std=c17" if case.suffix == ".c" else "-std=c++20"
    own = case.read_text().partition("\n")[0].partition(" with --")[2]
    options = [*options, *(f"--{own}".split() if own else [])]
    ran = subprocess.run([vintv, "--format=json", *options, case, "--", standard, *flags],
                         capture_output=True, text=True, errors="replace")
    if ran.returncode not in (0, 1):
        raise SystemExit(f"{name_of(case)} {' '.join(flags)}: exit {ran.returncode}\n{ran.stderr}")
    return json.loads(ran.stdout)


def accesses_of(report):
    return [access for function in report["functions"] for access in function["accesses"]]
