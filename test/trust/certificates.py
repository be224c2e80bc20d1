"""Has Z3 confirm the certificate of every proof, and reject certificates that were damaged."""

import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import smt
from reports import accesses_of, find_cases, name_of, option_parser, report_on

UNREACHED = "no run reaches it"
SUMMARY_CHECKS = ["call of", "postcondition", "invariant of fields"]


def confirm(scripts, counts):
    for name, script in scripts.items():
        answers, expected = smt.answers_to(script), len(smt.subjects_of_checks(script))
        counts.update(certificates=1, checks=expected)
        if answers != ["unsat"] * expected:
            yield f"{name}: Z3 answers {dict(Counter(answers))} to {expected} checks"


def satisfied_after(change, scripts):
    return set().union(*(smt.satisfied_subjects(change(script)) for script in scripts.values()))


def cover_accesses(case, report, checked, counts):
    """An access needs a check whose premises can hold, unless it is dead code."""
    lines = case.read_text().splitlines()
    for access in accesses_of(report):
        is_live = access["proof"] != UNREACHED or "//! in" in lines[access["line"] - 1]
        if access["bounds"] in ("proved", "conditional") and is_live:
            counts.update(accesses=1)
            if f"access {access['line']}:{access['column']}" not in checked:
                yield f"line {access['line']}: no check stands behind {access['text']}"


def cover_terminations(report, checked, counts):
    for function in report["functions"]:
        if function["termination"] in ("proved", "conditional"):
            counts.update(terminations=1)
            if f"termination of {function['name']}" not in checked:
                yield (f"line {function['line']}: no check stands behind the termination of "
                       f"{function['name']}")


def cover_summaries(scripts, checked, counts):
    """Each kind of check must be there with premises that can hold, and fail when damaged."""
    def has(subjects, kind):
        return any(subject.startswith(kind) for subject in subjects)

    rejected = {how: satisfied_after(spoil, scripts) for how, spoil in smt.CHECK_DAMAGES.items()}
    for kind in SUMMARY_CHECKS:
        if not has(checked, kind):
            yield f"no '{kind}' check"
            continue
        for how, subjects in rejected.items():
            counts.update(damaged=1)
            if not has(subjects, kind):
                yield f"Z3 accepts every '{kind}' check {how}"


def damage(scripts, counts):
    """Each kind of damage is done to one invariant after another, until Z3 objects.

    Not every one needs to be missed: a proof may hold invariants that no access depends on.
    """
    targets = [(script, name) for script in scripts.values() for name in smt.invariants_in(script)]
    for kind, spoil in smt.DAMAGES.items() if targets else ():
        counts.update(damaged=1)
        if not any("sat" in smt.answers_to(smt.rewritten(script, [name], spoil))
                   for script, name in targets):
            yield f"Z3 accepts every invariant made {kind}"


def check(options, case):
    with tempfile.TemporaryDirectory() as folder:
        report = report_on(options.vintv, case, [f"--certificate={folder}"])
        scripts = {path.name: path.read_text() for path in sorted(Path(folder).iterdir())}
    counts = Counter()
    checked = satisfied_after(smt.premises_only, scripts)
    complaints = [*confirm(scripts, counts), *cover_accesses(case, report, checked, counts),
                  *cover_terminations(report, checked, counts)]
    if options.summaries:
        complaints += cover_summaries(scripts, checked, counts)
    # Only where all is proved is some invariant sure to be needed.
    verdicts = {access["bounds"] for access in accesses_of(report)}
    if options.damage and verdicts == {"proved"}:
        complaints += damage(scripts, counts)
    return counts, complaints


def main():
    parser = option_parser(__doc__)
    parser.add_argument("--damage", action="store_true", help="also try damaged invariants")
    parser.add_argument("--summaries", action="store_true",
                        help="require checks of calls, postconditions and fields, and damage them")
    options = parser.parse_args()
    cases = find_cases(options)
    totals = Counter()
    with ThreadPoolExecutor(options.jobs) as pool:
        for case, (counts, complaints) in zip(cases, pool.map(lambda c: check(options, c), cases)):
            totals += counts + Counter(complaints=len(complaints))
            for complaint in complaints:
                print(f"{name_of(case)}: {complaint}", flush=True)
    print(f"{len(cases)} cases, {totals['certificates']} certificates, {totals['checks']} checks, "
          f"{totals['accesses']} accesses, {totals['terminations']} terminations, "
          f"{totals['damaged']} damaged proofs; {totals['complaints']} complaints")
    is_empty = not totals["accesses"] or options.damage and not totals["damaged"]
    return 1 if totals["complaints"] or is_empty else 0


if __name__ == "__main__":
    sys.exit(main())
