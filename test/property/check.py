"""Holds vintv's verdicts on random programs against their runs under sanitizers."""

import argparse
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import analysis
import runs
from contracts import Contracts
from generator.program import generate, generate_plain
from judge import Judgement

# The standard headers cost more than a program does, so programs share a file.
BATCH_SIZE = 40


def judge_batch(vintv, driver, programs):
    with tempfile.TemporaryDirectory() as scratch:
        reports = analysis.analyze(vintv, programs, Path(scratch))
        contracts = list(map(Contracts, programs, reports))
        executable = runs.Executable(programs, contracts, driver, Path(scratch))
        samples = executable.ask(f"sample {number} {program.largest_size}"
                                 for number, program in enumerate(programs))
        requests = {}
        for number, (program, report) in enumerate(zip(programs, reports)):
            for position, warning in enumerate(report.diagnostics):
                witness = warning["witness"]
                if witness and witness["entry"] == program.entry:
                    inputs = runs.replay_request(witness["inputs"])
                    requests[number, position] = f"replay {number} {inputs}"
                elif witness and program.shows_entry:
                    warning["reproduces"] = analysis.reproduces(vintv, program, warning,
                                                                Path(scratch))
        replays = dict(zip(requests, executable.ask(requests.values())))
    return [
        Judgement(program, report, contracts[number], samples[number],
                  [replays.get((number, position)) for position in range(len(report.diagnostics))])
        for number, (program, report) in enumerate(zip(programs, reports))]


def batches(programs):
    for is_c in (False, True):
        alike = [program for program in programs if program.is_c == is_c]
        for start in range(0, len(alike), BATCH_SIZE):
            yield alike[start:start + BATCH_SIZE]


def print_judgement(judgement, with_shortfalls):
    program = judgement.program
    for remark in judgement.defects[:3] + judgement.shortfalls * with_shortfalls:
        print(f"seed {program.seed}: {remark}")
    if judgement.defects:
        for number, line in enumerate(program.analyzed, start=1):
            print(f"{number:4} | {line}")
    sys.stdout.flush()


def print_totals(counts):
    print(f"{counts['programs']} programs, {counts['not spotted']} with no interval function seen")
    print(f"found: {counts['found']} of {counts['faulty']} faulty programs")
    print(f"proved: {counts['proved']} of {counts['no fault seen']} with no fault seen")
    print(f"held against runs: {counts['bounds proofs tried']} bounds proofs, "
          f"{counts['interval proofs tried']} interval proofs, {counts['warnings confirmed']} "
          f"warnings ({counts['warnings not checked']} more could not be checked)")
    print(f"conditional verdicts: {counts['conditionals tried']} held against runs that keep the "
          f"contract, {counts['conditionals not reached']} not reached by such a run, "
          f"{counts['conditionals dropped']} dropped for a term that cannot be evaluated")
    print(f"termination: {counts['termination proved']} proved, "
          f"{counts['termination conditional']} conditional, "
          f"{counts['termination violated']} violated")
    print(f"programs with defects: {counts['defective']}")


def parse_options():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1, help="of the first program")
    parser.add_argument("--count", type=int, default=100, help="how many programs")
    parser.add_argument("--long", dest="count", action="store_const", const=10000,
                        help="the same as --count=10000")
    parser.add_argument("--plain", action="store_true",
                        help="generate plain loops, grids and index arrays, for --scope=all")
    parser.add_argument("--scope", help="passed on to vintv")
    parser.add_argument("-j", "--jobs", type=int, default=2)
    parser.add_argument("--at-least", type=float, default=0, metavar="PERCENT",
                        help="fail if a smaller share is found, or proved")
    parser.add_argument("--conditionals", type=int, default=0, metavar="COUNT",
                        help="fail if fewer conditional verdicts are held against runs")
    parser.add_argument("--shortfalls", action="store_true",
                        help="also list missed faults and unproved accesses")
    parser.add_argument("--show", type=int, metavar="SEED", help="only print this program")
    parser.add_argument("vintv", nargs="*", default=["build/bin/vintv"], help="the command")
    return parser.parse_args()


def main():
    options = parse_options()
    make = generate_plain if options.plain else generate
    if scope := "all" if options.plain else options.scope:
        options.vintv = [*options.vintv, f"--scope={scope}"]
    if options.show is not None:
        print(analysis.source_of([make(options.show)]), end="")
        return 0
    counts = Counter()
    with tempfile.TemporaryDirectory() as scratch, ProcessPoolExecutor(options.jobs) as pool:
        judge = partial(judge_batch, options.vintv, runs.build_driver(Path(scratch)))
        seeds = range(options.seed, options.seed + options.count)
        for batch in pool.map(judge, batches([make(seed) for seed in seeds])):
            for judgement in batch:
                print_judgement(judgement, options.shortfalls)
                counts += judgement.counts + Counter(defective=bool(judgement.defects))
    print_totals(counts)
    # An analyzer that says nothing is never wrong.
    is_quiet = any(100 * counts[part] < options.at_least * counts[whole]
                   for part, whole in (("found", "faulty"), ("proved", "no fault seen")))
    if is_quiet:
        print(f"less than {options.at_least:g}% was found or proved")
    is_unchecked = counts["conditionals tried"] < options.conditionals
    if is_unchecked:
        print(f"fewer than {options.conditionals} conditional verdicts were held against runs")
    return 1 if counts["defective"] or is_quiet or is_unchecked else 0


if __name__ == "__main__":
    sys.exit(main())
