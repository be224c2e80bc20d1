"""Holds a JSON report against the `//:` marks of its source: expect.py SOURCE < REPORT.

On an access: `proved`, `conditional`, `violated`, `unknown`, or one of the GROUPS, each with
optional words from the reason; `interval` and one of those, or `null`.
On a function: `is` and each interval's shape and convention, or `none`; `needs` and its contract.
Marks on one line are joined by `;`.
"""

import json
import re
import sys

GROUPS = {"open": {"unknown", "violated"}, "unproved": {"conditional", "unknown", "violated"}}


def verdict_problem(accesses, claim, wanted, words):
    if not accesses:
        return "no access"
    seen = [access[claim] or "null" for access in accesses]
    if wanted in ("proved", "null"):
        return None if set(seen) == {wanted} else f"{claim} {seen}: {accesses[0]['reason']}"
    allowed = GROUPS.get(wanted, {wanted})
    if any(a[claim] in allowed and words in (a["reason"] or "") for a in accesses):
        return None
    return f"{claim} {seen}: {[access['reason'] for access in accesses]}"


def problem(report, line, mark):
    word, _, rest = mark.partition(" ")
    functions = [each for each in report["functions"] if each["line"] == line]
    accesses = [a for each in report["functions"] for a in each["accesses"] if a["line"] == line]
    if word == "is":
        pairs = [pair for each in functions for pair in each["intervals"]]
        seen = ", ".join(f"{pair['shape']} {pair['convention']}" for pair in pairs) or "none"
        return None if seen == rest else seen
    if word == "needs":
        seen = sorted(need for each in functions for need in each["requires"])
        return None if seen == sorted(rest.split(", ")) else str(seen)
    if word == "interval":
        return verdict_problem(accesses, "interval", rest, "")
    return verdict_problem(accesses, "bounds", word, rest)


def main():
    report = json.load(sys.stdin)
    with open(sys.argv[1], encoding="utf-8") as source:
        marks = [
            (line, mark.strip())
            for line, text in enumerate(source, 1)
            for marked in re.findall(r"//: (.*)", text)
            for mark in marked.split(";")
        ]
    failures = [(line, mark, seen) for line, mark in marks if (seen := problem(report, line, mark))]
    for line, mark, seen in failures:
        print(f"{sys.argv[1]}:{line}: expected '{mark}', found {seen}")
    return 1 if failures or not marks else 0


sys.exit(main())
